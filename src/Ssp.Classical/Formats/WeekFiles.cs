using Ssp.Classical.Fleet;
using Ssp.Classical.Formats.PublicSets;

namespace Ssp.Classical.Formats;

/// <summary>A week as it was read.</summary>
/// <param name="Plan">The current plan, where the input holds one.</param>
/// <param name="Notes">What the reader understood and assumed, for the user to see.</param>
internal sealed record ImportedWeek(Week Week, Plan? Plan, IReadOnlyList<string> Notes);

/// <summary>Reads a week in any format, which it recognises from the content.</summary>
public static class WeekFiles
{
    /// <summary>Reads <c>ssp-week/1</c>, VROOM input, a file of the public sets, a workbook or a folder of tables.</summary>
    /// <exception cref="InputException">It is not a week, or is ambiguous.</exception>
    public static Week Read(string path) => Import(path, new ImportOptions()).Week;

    internal static ImportedWeek Import(string path, ImportOptions options) =>
        InputException.NamingFile(path, () => Parse(InputFile.ReadBytes(path), path, options));

    internal static ImportedWeek Parse(byte[] bytes, string file, ImportOptions options)
    {
        _ = options;
        var text = InputFile.Decode(bytes, file);
        if (JsonFile.LooksLikeJson(text) || string.IsNullOrWhiteSpace(text))
        {
            using var document = JsonFile.ParseDocument(text, file);
            return new ImportedWeek(WeekJsonReader.Read(document.RootElement, file), null, []);
        }

        return new ImportedWeek(PublicSet.TryParse(text, file) ?? throw new InputException(file, "", "is not a week"), null, []);
    }
}
