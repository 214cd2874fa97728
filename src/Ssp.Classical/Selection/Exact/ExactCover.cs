namespace Ssp.Classical.Selection.Exact;

/// <summary>
/// An instance as an exact cover: every group takes exactly one of its labels. The groups are the gaps and the shipments that
/// several gaps want. The labels are the candidates that fit, then one for each group that leaves it empty.
/// </summary>
internal sealed class ExactCover
{
    public ExactCover(SelectionInstance instance)
    {
        Candidates =
            [.. Enumerable.Range(0, instance.Candidates.Count).Where(instance.Fits).OrderBy(index => instance.GapOf[index])];
        var labels = Enumerable.Range(0, Candidates.Length);
        var gaps = labels.GroupBy(label => instance.GapOf[Candidates[label]]).ToList();
        var contested = labels.SelectMany(label => instance.ShipmentsOf[Candidates[label]].Select(shipment => (shipment, label)))
            .GroupBy(use => use.shipment, use => use.label)
            .Where(users => users.DistinctBy(label => instance.GapOf[Candidates[label]]).Count() > 1);
        Gaps = gaps.Count;
        Groups = [.. gaps.Concat(contested).Select((members, group) => members.Append(Candidates.Length + group).ToArray())];

        var groupsOf = Groups.SelectMany((members, group) => members.Select(label => (label, group)))
            .ToLookup(x => x.label, x => x.group);
        GroupsOf = [.. Enumerable.Range(0, Labels).Select(label => groupsOf[label].ToArray())];
        Values = [.. Candidates.Select(candidate => instance.Candidates[candidate].Value)];

        var labelOf = Candidates.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Pairs =
        [
            .. instance.Pairs.Where(pair => pair.Weight != 0 && labelOf.ContainsKey(pair.A) && labelOf.ContainsKey(pair.B))
                .Select(pair => new PairWeight(labelOf[pair.A], labelOf[pair.B], pair.Weight))
                .Where(pair => !Conflict(pair.A, pair.B)),
        ];
    }

    /// <summary>The candidate behind each of the leading labels.</summary>
    public int[] Candidates { get; }

    public double[] Values { get; }

    /// <summary>The weights between labels that can be chosen together.</summary>
    public PairWeight[] Pairs { get; }

    /// <summary>Each group's labels, with its empty label last. The gaps come first.</summary>
    public int[][] Groups { get; }

    /// <summary>Each label's groups, in ascending order.</summary>
    public int[][] GroupsOf { get; }

    public int Gaps { get; }

    public int Labels => Candidates.Length + Groups.Length;

    /// <summary>The candidates behind some labels, in ascending order.</summary>
    public int[] Selection(IEnumerable<int> labels) =>
        [.. labels.Where(label => label < Candidates.Length).Select(label => Candidates[label]).Order()];

    /// <summary>A quick upper bound: each gap's best candidate, with half of its best weight to every other gap.</summary>
    public double PlainBound()
    {
        var best = new Dictionary<(int Label, int Gap), double>();
        var worth = Values.ToArray();
        foreach (var (a, b, weight) in Pairs.Where(pair => pair.Weight > 0))
        {
            foreach (var key in (ReadOnlySpan<(int Label, int Gap)>)[(a, GroupsOf[b][0]), (b, GroupsOf[a][0])])
            {
                var gain = Math.Max(0, weight / 2 - best.GetValueOrDefault(key));
                best[key] = best.GetValueOrDefault(key) + gain;
                worth[key.Label] += gain;
            }
        }

        return Groups.Take(Gaps).Sum(members => Math.Max(0, members[..^1].Max(label => worth[label])));
    }

    private bool Conflict(int a, int b) => GroupsOf[a].AsSpan().ContainsAny(GroupsOf[b]);
}
