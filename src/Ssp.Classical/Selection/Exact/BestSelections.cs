namespace Ssp.Classical.Selection.Exact;

/// <summary>The ten best distinct selections that an exact solver has met. It starts with the empty one.</summary>
internal sealed class BestSelections
{
    private const int Kept = 10;

    private readonly List<(double Objective, int[] Selected)> entries = [(0, [])];

    public double Best => entries[0].Objective;

    public bool Wants(double objective) => entries.Count < Kept || objective > entries[^1].Objective;

    public void Add(double objective, int[] selected)
    {
        if (Wants(objective) && !entries.Exists(entry => entry.Selected.AsSpan().SequenceEqual(selected)))
        {
            entries.Insert(entries.FindLastIndex(entry => entry.Objective >= objective) + 1, (objective, selected));
            entries.RemoveRange(Math.Min(Kept, entries.Count), Math.Max(0, entries.Count - Kept));
        }
    }

    /// <summary>The result, with objectives summed afresh. A proved result's bound is its objective.</summary>
    public ExactResult ToResult(SelectionInstance instance, double bound, long nodes, bool proved)
    {
        var ranked = entries.Select(entry => (Objective: instance.Objective(entry.Selected), entry.Selected))
            .OrderByDescending(entry => entry.Objective).ToList();
        var objective = ranked[0].Objective;
        return new ExactResult([.. ranked.Select(entry => entry.Selected)], objective, proved ? objective : Math.Max(bound, objective), nodes, proved);
    }
}
