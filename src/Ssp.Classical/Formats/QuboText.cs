using System.Globalization;
using Ssp.Classical.Selection;

namespace Ssp.Classical.Formats;

/// <summary>
/// QUBO files, all of them lines of <c>i j q</c> to be minimised. Each variable becomes a candidate with a gap of its own.
/// </summary>
internal static class QuboText
{
    public const int MostVariables = 20_000;

    /// <summary>
    /// After <c>n entries</c>: the upper triangle of a symmetric matrix, from 1, so that a coupling counts twice.
    /// </summary>
    public static ProblemFile ParseBeasley(List<NumberLine> lines, string file)
    {
        var problems = new ProblemList();
        var size = lines[0].Whole(0, "the number of variables", 0, MostVariables, problems);
        var count = lines[0].Whole(1, "the number of entries", 0, int.MaxValue, problems);
        InputException.ThrowIfAny(file, problems);

        var entries = ReadEntries(lines.Skip(1), 1, size!.Value, problems);
        ExpectCount(lines[0], count, lines.Count - 1, problems);
        HashSet<(int, int)> seen = [];
        foreach (var entry in entries.Where(entry => !seen.Add((entry.I, entry.J))))
        {
            problems.Add(
                entry.Line.Place, $"the entry {entry.I} {entry.J} is repeated; this form lists one triangle of the matrix");
        }

        InputException.ThrowIfAny(file, problems);
        var terms = entries.Select(entry => entry.I == entry.J ? entry : entry with { Q = 2 * entry.Q });
        return Build(Enumerable.Range(1, size.Value), terms);
    }

    /// <summary>After <c>p qubo topology maxNodes nodes couplers</c>: entries from 0, each counted once.</summary>
    public static ProblemFile ParseQbsolv(List<NumberLine> lines, string file)
    {
        var header = lines[0];
        if (header.Words.Length != 6 || !header.Words[1].Equals("qubo", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(file, header.Place, "must read 'p qubo 0 maxNodes nodes couplers'");
        }

        var problems = new ProblemList();
        var size = header.Whole(3, "maxNodes", 0, MostVariables, problems);
        var count = (long?)header.Whole(4, "nodes", 0, int.MaxValue, problems)
            + header.Whole(5, "couplers", 0, int.MaxValue, problems);
        InputException.ThrowIfAny(file, problems);

        var entries = ReadEntries(lines.Skip(1), 0, size!.Value - 1, problems);
        ExpectCount(header, count, lines.Count - 1, problems);
        InputException.ThrowIfAny(file, problems);
        return Build(Named(entries), entries);
    }

    /// <summary>dimod's COO form: entries alone, each counted once. Under <c># vartype=SPIN</c>, selected means +1.</summary>
    public static ProblemFile ParseCoo(List<NumberLine> lines, bool spins, string file)
    {
        var problems = new ProblemList();
        var entries = ReadEntries(lines, 0, int.MaxValue, problems);
        var variables = Named(entries);
        if (variables.Count > MostVariables)
        {
            problems.Add("", $"has {variables.Count} variables, and the limit is {MostVariables}");
        }

        InputException.ThrowIfAny(file, problems);
        if (!spins)
        {
            return Build(variables, entries);
        }

        // s = 2x − 1
        var binary = entries.SelectMany<Entry, Entry>(entry => entry.I == entry.J
            ? [entry with { Q = 2 * entry.Q }]
            : [entry with { Q = 4 * entry.Q }, entry with { J = entry.I, Q = -2 * entry.Q },
                entry with { I = entry.J, Q = -2 * entry.Q }]);
        return Build(variables, binary) with { CostOffset = entries.Sum(entry => entry.I == entry.J ? -entry.Q : entry.Q) };
    }

    private static List<int> Named(List<Entry> entries) =>
        [.. entries.SelectMany(entry => new[] { entry.I, entry.J }).Distinct().Order()];

    private static void ExpectCount(NumberLine header, long? promised, int found, ProblemList problems)
    {
        if (promised != found)
        {
            problems.Add(header.Place, $"announces {promised} entries, but {found} follow");
        }
    }

    private static List<Entry> ReadEntries(IEnumerable<NumberLine> lines, int first, int last, ProblemList problems)
    {
        List<Entry> entries = [];
        foreach (var line in lines)
        {
            if (line.Words.Length != 3)
            {
                problems.Add(
                    line.Place, $"an entry is three numbers with spaces between them, 'i j q', but this has {line.Words.Length}");
                continue;
            }

            int? Variable(int word, string name) => line.Whole(word, name, first, last, problems);
            if ((Variable(0, "i"), Variable(1, "j"), line.Real(2, problems)) is ({ } i, { } j, { } q))
            {
                entries.Add(new Entry(line, Math.Min(i, j), Math.Max(i, j), q));
            }
        }

        return entries;
    }

    /// <summary>Entries for the same term add up.</summary>
    private static ProblemFile Build(IEnumerable<int> variables, IEnumerable<Entry> entries)
    {
        var indexOf = variables.Index().ToDictionary(variable => variable.Item, variable => variable.Index);
        var terms = entries.AggregateBy(entry => (entry.I, entry.J), 0.0, (sum, entry) => sum - entry.Q).ToDictionary();
        var candidates = indexOf.Keys.Order().Select(variable =>
        {
            var id = variable.ToString(CultureInfo.InvariantCulture);
            return new Candidate(id, id, terms.GetValueOrDefault((variable, variable)), 0, []);
        }).ToList();
        var pairs = terms.Where(term => term.Key.I != term.Key.J && term.Value != 0)
            .Select(term => new PairWeight(indexOf[term.Key.I], indexOf[term.Key.J], term.Value));
        var instance = new SelectionInstance(candidates.Select(candidate => new Gap(candidate.Gap, 0)), candidates, pairs);
        return new ProblemFile(instance, ProblemKind.Qubo);
    }

    private readonly record struct Entry(NumberLine Line, int I, int J, double Q);
}
