namespace Ssp.Classical.Selection;

/// <summary>An instance as a graph on its candidates: who adds to whose value, and who excludes whom.</summary>
internal sealed class SelectionGraph
{
    /// <summary>Conflicts grow with the square of a gap's candidates, so a small file could otherwise fill the memory.</summary>
    private const long MostConflicts = 20_000_000;

    public SelectionGraph(SelectionInstance instance)
    {
        Instance = instance;
        Values = [.. instance.Candidates.Select(candidate => candidate.Value)];
        Fits = [.. Enumerable.Range(0, Count).Select(instance.Fits)];
        Weights = new SymmetricMatrix(Count, instance.Pairs.Where(pair => pair.Weight != 0));
        Conflicts = new SymmetricMatrix(Count, FindConflicts(instance));
    }

    public SelectionInstance Instance { get; }

    public int Count => Values.Length;

    public double[] Values { get; }

    public bool[] Fits { get; }

    public SymmetricMatrix Weights { get; }

    /// <summary>How many rules a pair breaks: one for a shared gap and one for each shared shipment.</summary>
    public SymmetricMatrix Conflicts { get; }

    private static List<PairWeight> FindConflicts(SelectionInstance instance)
    {
        var all = Enumerable.Range(0, instance.Candidates.Count);
        IEnumerable<int> RulesOf(int candidate) =>
            instance.ShipmentsOf[candidate].Select(shipment => instance.Gaps.Count + shipment).Append(instance.GapOf[candidate]);
        var members = all.SelectMany(RulesOf, (candidate, rule) => (candidate, rule))
            .ToLookup(entry => entry.rule, entry => entry.candidate);

        var total = members.Sum(group => (long)group.Count() * (group.Count() - 1) / 2);
        if (total > MostConflicts)
        {
            throw new InputException(
                null, "candidates", $"{total:N0} pairs share a gap or a shipment, and the limit is {MostConflicts:N0}");
        }

        return
        [
            .. all.SelectMany(candidate => RulesOf(candidate)
                .SelectMany(rule => members[rule])
                .Where(other => other > candidate)
                .CountBy(other => other)
                .Select(shared => new PairWeight(candidate, shared.Key, shared.Value))),
        ];
    }
}
