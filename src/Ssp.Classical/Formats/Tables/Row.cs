using Ssp.Classical.Formats.Sheets;

namespace Ssp.Classical.Formats.Tables;

/// <summary>A row of a table, read field by field. A cell that cannot be read is reported, and reads as empty.</summary>
internal sealed class Row(Table table, SheetRow cells, TableImport import)
{
    private const int LongestValue = 400;

    private static readonly string[] Blanks = ["-", "–", "—", "n/a", "na", "null", "none"];
    private static readonly string[] Yes = ["yes", "y", "true", "1", "x", "ja", "oui", "si", "sí", "wahr", "vrai", "sant"];
    private static readonly string[] No = ["no", "n", "false", "0", "nein", "nej", "nee", "non", "falsch", "faux", "falskt"];

    public Table Table => table;

    /// <summary>Whether anything has been reported on it. What follows from that fault need not be.</summary>
    public bool Faulty { get; private set; }

    public string PlaceOf(Field? field = null) =>
        table.PlaceOf(cells, field is null ? null : table.Fields.GetValueOrDefault(field));

    public void Report(Field? field, string cause)
    {
        Faulty = true;
        import.Problems.Add(PlaceOf(field), cause);
    }

    public Cell this[Field field] => table.Fields.TryGetValue(field, out var column) ? cells[column.Index] : Cell.Empty;

    public string? Text(Field field) => this[field].Text is { Length: > 0 } text
        && !(Blanks.Contains(text, StringComparer.OrdinalIgnoreCase) && (field.Measure != Measure.Text || text.Length == 1))
        ? text : null;

    /// <summary>Reports an empty cell.</summary>
    public string? Required(Field field)
    {
        if (Text(field) is null)
        {
            Report(field, $"the {field.Name} is needed, but is empty");
        }

        return Text(field);
    }

    /// <summary>Stands in for an empty cell, and has the user told.</summary>
    public T Default<T>(Field field, T value, string? described = null)
    {
        import.CountDefault($"{table.Kind.Name}: {field.Name}", described ?? $"{value} {Units.Usual(field.Measure)}".TrimEnd());
        return value;
    }

    /// <summary>The words of a list, in lower case so that two tables need not agree on it.</summary>
    public string[] Words(Field field) =>
        Text(field)?.ToLowerInvariant()
            .Split([',', ';', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    public bool Flag(Field field) => Read<bool>(field, text =>
        Yes.Contains(text.ToLowerInvariant())
            || (No.Contains(text.ToLowerInvariant()) ? false : throw new FormatException($"'{text}' is neither yes nor no")))
        ?? false;

    /// <summary>A number in the week's own unit.</summary>
    /// <param name="whole">What a percentage is a share of, where one makes sense.</param>
    public double? Number(Field field, double? whole = null) => Read<double>(field, text =>
    {
        if (field.Measure == Measure.Duration && NumberText.CompoundDuration(text) is { } minutes)
        {
            import.NoteIf(text.Count(letter => letter == ':') == 1, "a duration such as 1:30 is hours and minutes");
            return minutes;
        }

        var (digits, written) = NumberText.Split(text) ?? throw new FormatException($"'{text}' is not a number");
        var mark = this[field].IsNumber ? '.' : import.DecimalMark(digits, field, table.Sheet);
        var unit = written.Length > 0 ? written : table.Fields[field].Unit;
        return Convert(NumberText.Parse(digits, mark), field, unit, stated: written.Length > 0, whole);
    });

    /// <summary>Reads a cell that is not empty, and reports a <see cref="FormatException"/> against it.</summary>
    public T? Read<T>(Field field, Func<string, T> parse)
        where T : struct
    {
        try
        {
            return Text(field) switch
            {
                null => null,
                { Length: > LongestValue } => throw new FormatException($"is longer than the limit of {LongestValue} characters"),
                var text => parse(Cell.Narrow(text)),
            };
        }
        catch (FormatException error)
        {
            Report(field, error.Message);
            return null;
        }
    }

    private double Convert(double value, Field field, string? unit, bool stated, double? whole)
    {
        var key = unit is null ? "" : Heading.KeyOf(unit);
        if (Units.IsPercent(key) && whole is not null)
        {
            return value / 100 * whole.Value;
        }

        return field.Measure switch
        {
            _ when unit is null => value,
            Measure.Load when key.Length > 0 && !Units.IsPercent(key) && (!stated || Units.All.Contains(key)) =>
                import.InLoadUnit(value, key),
            Measure.Money when !stated || Units.IsCurrency(unit) => value,
            Measure.Coordinate when unit is "°" => value,
            Measure.Coordinate when stated && key is "n" or "e" or "s" or "w" && value >= 0 => key is "s" or "w" ? -value : value,
            Measure.Plain when !stated => value,
            _ when !stated && key is "" or "optional" or "required" or "hmm" or "hhmm" or "hhmmss" => value,
            Measure.Duration when Units.Factor(field.Measure, key) < 1 => value / 60,
            _ => value * Units.Factor(field.Measure, key) ?? throw new FormatException(
                $"'{unit}' is not a unit of the {field.Name}"
                + (Units.Usual(field.Measure) is { } usual ? $"; use {usual}" : "")),
        };
    }
}
