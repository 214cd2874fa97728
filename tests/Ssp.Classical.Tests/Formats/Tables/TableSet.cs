using System.Text;
using Ssp.Classical.Formats;
using Ssp.Classical.Formats.Tables;

namespace Ssp.Classical.Tests.Formats.Tables;

/// <summary>CSV files in memory, by name.</summary>
internal sealed class TableSet : Dictionary<string, string>
{
    /// <summary>One truck and two sites. The shipments are the test's own.</summary>
    public static TableSet With(string shipments) => new()
    {
        ["sites"] = "id,lat,lon\nA,57.7,12\nB,57.7,13",
        ["trucks"] = "id,capacity,depot,start,end\nt1,24,A,2026-03-23 06:00,2026-03-23 18:00",
        ["shipments"] = shipments,
    };

    public static TableSet Example()
    {
        var set = new TableSet();
        foreach (var path in Directory.GetFiles(Samples.Tables, "*.csv").Order(StringComparer.Ordinal))
        {
            set[Path.GetFileNameWithoutExtension(path)] = File.ReadAllText(path);
        }

        return set;
    }

    public TableSet And(string name, string? text)
    {
        Remove(name);
        if (text is not null)
        {
            Add(name, text);
        }

        return this;
    }

    public ImportedWeek Import(ImportOptions? options = null, Func<string, byte[]>? encode = null)
    {
        var import = new TableImport(options ?? new());
        var sheets = this.SelectMany(file => import.SheetsOf((encode ?? Encoding.UTF8.GetBytes)(file.Value), $"{file.Key}.csv"));
        return WeekTables.Build(import, [.. sheets], "tables");
    }

    public string Refusal(ImportOptions? options = null) => Samples.Refusal(() => Import(options));
}
