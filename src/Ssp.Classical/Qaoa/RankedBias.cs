using Ssp.Classical.Selection;

namespace Ssp.Classical.Qaoa;

/// <summary>
/// Our update. A round starts sparse and moves the bias toward its best selections, weighted by rank so that the scale of the
/// energies does not matter. When it has settled, the next round starts afresh.
/// </summary>
internal sealed class RankedBias : IBiasRule
{
    private readonly Steering steering;
    private readonly int eta;
    private readonly double[] start;
    private readonly double floor;
    private SolutionPool parents;
    private double? bestOfRound;
    private double? bestRawOfRound;
    private double? bestOfAll;
    private int idleIterations;
    private int idleRounds;

    public RankedBias(SelectionGraph graph, Steering steering, int eta)
    {
        this.steering = steering;
        this.eta = eta;

        // At ρ = ½ nearly every sample would break dozens of rules.
        start = [.. Enumerable.Range(0, graph.Count).Select(qubit => 1.0 / (2 + graph.Conflicts.Columns(qubit).Length / steering.Start))];
        floor = Math.Min(0.1, steering.Floor / graph.Count);
        parents = new SolutionPool(steering.Parents);
        Bias = start;
    }

    public double[] Bias { get; private set; }

    public bool Finished { get; private set; }

    public void Update(IReadOnlyList<Sample> elite, IReadOnlyList<Solution> refined)
    {
        // A raw sample competes by its negated energy, which holds its penalties.
        foreach (var parent in steering.FromRefined ? refined : elite.Select(sample => new Solution(sample.Selected, -sample.Energy)))
        {
            parents.Add(parent);
        }

        var improved = Raise(ref bestOfRound, refined.Max(solution => solution.Objective)) | Raise(ref bestRawOfRound, -elite[0].Energy);
        idleIterations = improved ? 0 : idleIterations + 1;
        if (idleIterations >= steering.Patience)
        {
            EndRound();
            return;
        }

        var weighted = parents.Solutions.Select((parent, rank) => (parent.Selected, Math.Pow(steering.Decay, rank)));
        var target = WeightedBias.Of(start.Length, weighted, eta);
        Bias = [.. Bias.Zip(target, (rho, aim) => Math.Clamp(double.Lerp(rho, aim, steering.Step), floor, 1 - floor))];
    }

    private static bool Raise(ref double? best, double found)
    {
        var better = best is not { } known || Solution.Exceeds(found, known);
        best = better ? found : best;
        return better;
    }

    private void EndRound()
    {
        idleRounds = Raise(ref bestOfAll, bestOfRound!.Value) ? 0 : idleRounds + 1;
        Finished = idleRounds >= steering.IdleRounds;
        (bestOfRound, bestRawOfRound, idleIterations) = (null, null, 0);
        parents = new SolutionPool(steering.Parents);
        Bias = start;
    }
}
