using Ssp.Classical.Selection;

namespace Ssp.Classical.Qaoa;

/// <summary>
/// A penalty for each conflicting pair, in place of its weight, just large enough that the ground state is feasible.
/// </summary>
/// <remarks>
/// Let B be the sum over the other gaps of a candidate's best weight there. If the fullest gap holds m ≥ 2 candidates, dropping
/// one loses at most v + mB and saves m − 1 penalties, so v + 2B is enough. If no gap holds two, dropping one of two that share
/// a shipment loses at most v + B. Either may be dropped, so a pair needs only the smaller of its two bounds.
/// </remarks>
internal sealed class FittedPenalties
{
    /// <summary>Keeps an infeasible state clear of a tie, as a share of the largest bound.</summary>
    private const double Margin = 0.02;

    private readonly int[] gapOf;
    private readonly double[] values;
    private readonly double[] bonuses;
    private readonly double margin;

    public FittedPenalties(SelectionGraph graph)
    {
        gapOf = graph.Instance.GapOf;
        values = [.. graph.Values.Select(value => Math.Max(0, value))];
        var bestInGap = new double[graph.Instance.Gaps.Count];
        bonuses = [.. Enumerable.Range(0, graph.Count).Select(candidate => BonusOf(graph, candidate, bestInGap))];
        var largest = values.Zip(bonuses, (value, bonus) => value + 2 * bonus).DefaultIfEmpty().Max();
        margin = Margin * (largest > 0 ? largest : 1);
        Largest = largest + margin;
    }

    /// <summary>No pair's penalty is above this.</summary>
    public double Largest { get; }

    public double Of(int a, int b)
    {
        var times = gapOf[a] == gapOf[b] ? 2 : 1;
        return Math.Min(values[a] + times * bonuses[a], values[b] + times * bonuses[b]) + margin;
    }

    private double BonusOf(SelectionGraph graph, int candidate, double[] bestInGap)
    {
        var others = graph.Weights.Columns(candidate);
        var weights = graph.Weights.Values(candidate);
        var bonus = 0.0;
        for (var at = 0; at < others.Length; at++)
        {
            ref var best = ref bestInGap[gapOf[others[at]]];
            if (weights[at] > best && graph.Conflicts[candidate, others[at]] == 0)
            {
                bonus += weights[at] - best;
                best = weights[at];
            }
        }

        foreach (var other in others)
        {
            bestInGap[gapOf[other]] = 0;
        }

        return bonus;
    }
}
