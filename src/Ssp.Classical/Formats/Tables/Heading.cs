using System.Text.RegularExpressions;
using Ssp.Classical.Formats.Sheets;

namespace Ssp.Classical.Formats.Tables;

/// <summary>A column's heading, with the ways to read it as a name and a unit: "Load (kg)", "load_kg", "LoadKg".</summary>
internal sealed partial class Heading
{
    private const int Longest = 200;

    private readonly List<(string Key, string? Unit)> readings = [];

    public Heading(string text)
    {
        Text = text;
        if (text.Length > Longest || !text.Any(char.IsLetter))
        {
            return;
        }

        text = Cell.Narrow(text);
        var bracket = Bracket().Match(text);
        var key = KeyOf(bracket.Success ? text.Remove(bracket.Index, bracket.Length) : text);
        Unit = bracket.Success ? KeyOf(bracket.Groups[1].Value) : null;
        readings.Add((KeyOf(text), Unit));
        readings.Add((key, Unit));

        // A unit of one letter must stand apart, or "service times" would be in seconds.
        var lastWord = KeyOf(LastWord().Match(text).Value);
        foreach (var unit in Units.All.Where(unit =>
            key.EndsWith(unit, StringComparison.Ordinal) && (unit.Length > 1 || unit == lastWord)))
        {
            var name = key[..^unit.Length];
            readings.Add((name, unit));
            readings.Add((name.EndsWith("in", StringComparison.Ordinal) ? name[..^2] : name, unit));
            Unit ??= unit == lastWord ? unit : null;
        }
    }

    public string Text { get; }

    /// <summary>The unit that it states plainly: in brackets, or as its last word.</summary>
    public string? Unit { get; }

    /// <summary>A name without its letter case, spaces and punctuation.</summary>
    public static string KeyOf(string text) =>
        string.Concat(text.Replace("%", "pct").Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static List<string> KeysOf(string names) => [.. names.Split(',').Select(KeyOf).Where(key => key.Length > 0)];

    /// <summary>The field that it names, how far down that field's synonyms it stands, and its unit.</summary>
    public (Field Field, int Rank, string? Unit)? Match(IReadOnlyList<Field> fields)
    {
        foreach (var (key, unit) in readings)
        {
            foreach (var field in fields)
            {
                if (field.Keys.TryGetValue(key, out var rank))
                {
                    // In "cost per km" the last word is part of the name, and a bare "minutes" is both name and unit.
                    return (field, rank, unit ?? (Units.Factor(field.Measure, Unit) is null ? null : Unit));
                }
            }
        }

        return null;
    }

    [GeneratedRegex(@"[(\[]([^)\]]*)[)\]]")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"[\p{L}%]+$")]
    private static partial Regex LastWord();
}
