using Ssp.Classical.Selection;

namespace Ssp.Classical.Formats;

/// <summary>
/// QAPLIB files: <c>n</c>, then matrices A and B; minimise Σ A[i][j] B[p(i)][p(j)]. Each location becomes a gap, each facility
/// a shipment, and facility i at location l the candidate <c>fi@ll</c>.
/// </summary>
internal static class QaplibText
{
    /// <summary>The pairs grow as n⁴.</summary>
    public const int MostFacilities = 50;

    public static ProblemFile Parse(List<NumberLine> lines, string file)
    {
        var problems = new ProblemList();
        var size = lines[0].Whole(0, "the size of a QAPLIB instance", 1, MostFacilities, problems);
        InputException.ThrowIfAny(file, problems);

        var n = size!.Value;
        var numbers = lines.Skip(1).SelectMany(line => line.Words.Select((_, word) => line.Real(word, problems) ?? 0)).ToArray();
        if (numbers.Length != 2 * n * n)
        {
            var cause = $"a QAPLIB instance of size {n} has {2 * n * n} numbers after this line, but {numbers.Length} follow";
            problems.Add(lines[0].Place, cause);
        }

        InputException.ThrowIfAny(file, problems);
        return Build(n, numbers[..(n * n)], numbers[(n * n)..]);
    }

    private static ProblemFile Build(int n, double[] flow, double[] distance)
    {
        // Candidate c is facility c % n at location c / n.
        double Cost(int from, int to) => flow[from % n * n + to % n] * distance[from / n * n + to / n];

        // A selection may leave gaps empty, so placing a facility must earn more than it can ever cost.
        var places = Enumerable.Range(0, n);
        var traffic = places.Max(i => places.Sum(j => Math.Abs(flow[i * n + j]) + Math.Abs(flow[j * n + i])));
        var reward = traffic * distance.Max(Math.Abs) + 1;

        var all = Enumerable.Range(0, n * n);
        var candidates = all.Select(
            c => new Candidate($"f{c % n + 1}@l{c / n + 1}", $"l{c / n + 1}", reward - Cost(c, c), 0, [$"f{c % n + 1}"]));
        var pairs = all.SelectMany(b => Enumerable.Range(0, b)
            .Where(a => a % n != b % n && a / n != b / n)
            .Select(a => new PairWeight(a, b, -Cost(a, b) - Cost(b, a))));
        var instance = new SelectionInstance(
            places.Select(l => new Gap($"l{l + 1}", 0)), candidates, pairs.Where(pair => pair.Weight != 0));
        return new ProblemFile(instance, ProblemKind.Qap, n * reward);
    }
}
