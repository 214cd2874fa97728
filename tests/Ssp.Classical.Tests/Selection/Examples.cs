using Ssp.Classical.Selection;

namespace Ssp.Classical.Tests.Selection;

/// <summary>Instances for tests, and their answers by brute force.</summary>
internal static class Examples
{
    /// <summary>Candidates a to f. The optimum is {a, d, e}; under the paper's penalty the ground state is infeasible.</summary>
    public static SelectionInstance Worked { get; } = new(
        [new("g1", 240), new("g2", 180), new("g3", 150)],
        [
            new("a", "g1", 310, 200, ["s1"]),
            new("b", "g1", 280, 150, ["s2"]),
            new("c", "g2", 300, 170, ["s1"]),
            new("d", "g2", 120, 100, ["s3"]),
            new("e", "g3", 260, 140, ["s2"]),
            new("f", "g3", 400, 160, ["s3", "s4"]),
        ],
        [new(0, 4, 30), new(1, 2, 45), new(1, 3, -15)]);

    /// <summary>Rougher than the generator's: negative values, overlong candidates, and weights between rivals too.</summary>
    public static SelectionInstance Rough(int seed, int candidates)
    {
        var random = new SeededRandom(seed);
        var gaps = Enumerable.Range(0, random.Next(1, 7)).Select(gap => new Gap($"g{gap}", 100)).ToList();
        var strength = Math.Pow(10, random.NextDouble(0, 3.5));
        string[] Shipments() => [.. Enumerable.Range(0, random.Next(4)).Select(_ => $"s{random.Next(8)}").Distinct()];
        var all = Enumerable.Range(0, candidates);
        return new SelectionInstance(
            gaps,
            all.Select(i => new Candidate(
                $"c{i}", gaps[random.Next(gaps.Count)].Id, random.NextDouble(-100, 500), random.Next(115), Shipments())),
            all.SelectMany(b => Enumerable.Range(0, b).Select(a => new PairWeight(a, b, strength * random.NextDouble(-0.6, 1))))
                .Where(_ => random.NextDouble() < 0.7));
    }

    public static int[] Bits(int bits) => [.. Enumerable.Range(0, 31).Where(bit => (bits >> bit & 1) == 1)];

    public static IEnumerable<int[]> AllSelections(SelectionInstance instance) =>
        Enumerable.Range(0, 1 << instance.Candidates.Count).Select(Bits);

    public static double Optimum(SelectionInstance instance)
    {
        double BestExtending(int[] selected, int from) => Enumerable.Range(from, instance.Candidates.Count - from)
            .Where(next => instance.IsFeasible([.. selected, next]))
            .Select(next => BestExtending([.. selected, next], next + 1))
            .Append(instance.Objective(selected))
            .Max();
        return BestExtending([], 0);
    }
}
