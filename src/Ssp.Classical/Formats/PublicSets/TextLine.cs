using System.Globalization;

namespace Ssp.Classical.Formats.PublicSets;

/// <summary>A line of values with white space between them. One that cannot be read is noted, and reads as 0.</summary>
internal sealed class TextLine(int number, string text, ProblemList problems)
{
    public string Text { get; } = text;

    public string[] Words => field ??= Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The lines that are not blank.</summary>
    public static IEnumerable<TextLine> Of(string text, ProblemList problems)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return new TextLine(number, line.Trim(), problems);
            }
        }
    }

    public static bool IsNumber(string word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && ProblemList.IsInRange(value);

    public void Report(string cause) => problems.Add($"line {number}", cause);

    public bool Has(int count, string what)
    {
        if (Words.Length != count)
        {
            Report($"must hold {count} values ({what}), but holds {Words.Length}");
        }

        return Words.Length == count;
    }

    public double Number(int index, string what, double least = double.MinValue) => Number(Words[index], what, least);

    public double Number(string word, string what, double least)
    {
        if (IsNumber(word, out var value) && value >= least)
        {
            return value;
        }

        Report($"{what} must be a finite number{(least > double.MinValue ? $" of at least {least}" : "")}, but is '{word}'");
        return 0;
    }
}
