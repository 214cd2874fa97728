namespace Ssp.Classical.Selection.Exact;

/// <summary>The ten best distinct selections that an exact solver has met. It starts with the empty one.</summary>
internal sealed class BestSelections
{
    private const int Kept = 10;

    private readonly SolutionPool pool = new(Kept);

    public BestSelections() => Add(0, []);

    public double Best => pool.Solutions[0].Objective;

    public bool Wants(double objective) => pool.Solutions.Count < Kept || objective > pool.Solutions[^1].Objective;

    public void Add(double objective, int[] selected) => pool.Add(new Solution(selected, objective));

    /// <summary>The result, with the objective summed afresh. A proved result's bound is its objective.</summary>
    public ExactResult ToResult(SelectionInstance instance, double bound, long nodes, bool proved)
    {
        var objective = instance.Objective(pool.Solutions[0].Selected);
        int[][] solutions = [.. pool.Solutions.Select(solution => solution.Selected)];
        return new ExactResult(solutions, objective, proved ? objective : Math.Max(bound, objective), nodes, proved);
    }
}
