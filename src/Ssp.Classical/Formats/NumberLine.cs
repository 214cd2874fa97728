using System.Globalization;

namespace Ssp.Classical.Formats;

/// <summary>A line of a text file of numbers, split at white space.</summary>
internal sealed record NumberLine(int Number, string[] Words)
{
    public string Place => $"line {Number}";

    /// <summary>Whether it is a remark: <c>#</c> or <c>%</c>, or qbsolv's <c>c</c>.</summary>
    public bool IsComment => Words[0][0] is '#' or '%' or 'c' or 'C';

    /// <summary>The lines that are not blank.</summary>
    public static List<NumberLine> Split(string text) =>
    [
        .. text.ReplaceLineEndings("\n").Split('\n')
            .Select((line, index) => new NumberLine(index + 1, line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
            .Where(line => line.Words.Length > 0),
    ];

    public int? Whole(int word, string what, int least, int most, ProblemList problems)
    {
        if (int.TryParse(Words[word], CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
        {
            return value;
        }

        problems.Add(Place, $"{what} must be a whole number from {least} to {most}, but is '{Shown(word)}'");
        return null;
    }

    public double? Real(int word, ProblemList problems)
    {
        // Far enough inside the instance's own range that sums and products of these stay in it.
        const double Largest = 1e40;
        if (double.TryParse(Words[word], NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) <= Largest)
        {
            return value;
        }

        problems.Add(Place, $"'{Shown(word)}' must be a finite number between -1e40 and 1e40, with a point for decimals");
        return null;
    }

    private string Shown(int word) => Words[word].Length > 40 ? Words[word][..40] + "…" : Words[word];
}
