using Ssp.Classical.Selection;
using static System.FormattableString;

namespace Ssp.Classical.Qaoa;

/// <summary>What a user should know before trusting a run.</summary>
internal static class RunWarnings
{
    /// <summary>The estimate from discarded weight is hopeful: at this value the true overlap is about a half.</summary>
    public const double LowFidelity = 0.8;

    public static string Windows(ISampler sampler, int width) =>
        $"The back end {sampler.Name} holds {sampler.MaxQubits} qubits, so the instance is solved in windows of up to {width}.";

    public static IEnumerable<string> Of(SelectionGraph graph, QaoaSettings settings, SelectionResult result)
    {
        var recipe = Recipe.For(settings, result.Qubits);
        if (result.BestRaw is null)
        {
            yield return "The run stopped before its first samples, so the selection comes from refinement alone.";
        }

        if (recipe.Penalty is { } penalty && BreakingRulesPays(graph, penalty, settings.Preset, result))
        {
            yield return Invariant($"With the penalty {penalty}, breaking a rule can pay on this instance, ")
                + "so the lowest energy may belong to an infeasible sample. The solutions are feasible all the same. "
                + "Raise --penalty, or let --preset default fit it.";
        }

        var doubtful = result.Iterations.Select(iteration => iteration.Fidelity).Where(fidelity => fidelity < LowFidelity)
            .ToList();
        if (doubtful.Count > 0)
        {
            yield return Invariant(
                $"The simulation's fidelity was under {LowFidelity} in {doubtful.Count} of {result.Iterations.Count} ")
                + Invariant($"iterations (lowest {doubtful.Min():G2}), so those samples are not a fair picture of the circuit. ")
                + $"The solutions are valid all the same. Raise --bond above {recipe.Bond} for a truer simulation.";
        }
    }

    private static bool BreakingRulesPays(SelectionGraph graph, double penalty, QaoaPreset preset, SelectionResult result)
    {
        var worth = penalty * Hamiltonian.NormaliserOf(graph.Instance);
        return (result.BestRaw is { Feasible: false } raw && raw.Energy < result.Best.Energy)
            || (preset == QaoaPreset.Paper && graph.Values.Where((value, index) => value > worth && !graph.Fits[index]).Any())
            || graph.Conflicts.Pairs().Any(pair => Math.Min(graph.Values[pair.A], graph.Values[pair.B]) > worth * pair.Weight);
    }
}
