namespace Ssp.Classical.Selection;

/// <summary>A feasible selection, as ascending candidate indices, and its objective.</summary>
internal sealed record Solution(int[] Selected, double Objective)
{
    /// <summary>Whether one objective is above another by more than the rounding of running sums.</summary>
    public static bool Exceeds(double objective, double other) => objective - other > 1e-11 * Math.Abs(objective);
}

/// <summary>The best distinct solutions seen, best first. Of two equals, the earlier stays ahead.</summary>
internal sealed class SolutionPool(int capacity)
{
    private readonly List<Solution> solutions = [];

    public IReadOnlyList<Solution> Solutions => solutions;

    public Solution? Best => solutions.FirstOrDefault();

    public void Add(Solution solution)
    {
        var rank = solutions.FindLastIndex(other => !Solution.Exceeds(solution.Objective, other.Objective)) + 1;
        if (rank >= capacity || solutions.Exists(other => other.Selected.AsSpan().SequenceEqual(solution.Selected)))
        {
            return;
        }

        solutions.Insert(rank, solution);
        if (solutions.Count > capacity)
        {
            solutions.RemoveAt(capacity);
        }
    }
}
