using Ssp.Classical.Fleet;
using Ssp.Classical.Selection;

namespace Ssp.Classical.Repair;

/// <summary>Repairs a week after cancellations and outages.</summary>
public static class Repairer
{
    /// <summary>
    /// Finds the idle gaps, has <paramref name="select"/> choose waiting shipments for them, searches on from its choices and
    /// from two controls, and returns the cheapest plan that passes the checker. On cancellation it returns the best so far.
    /// </summary>
    /// <param name="plan">The committed plan. With none, the week is planned first.</param>
    /// <param name="select">
    /// Solves the selection, as <see cref="Qaoa.IterativeQaoa"/> does. On cancellation it should return its best so far.
    /// </param>
    /// <exception cref="InputException">The plan breaks a rule, or the options do not suit the week.</exception>
    public static async Task<RepairResult> RepairAsync(
        Week week,
        Plan? plan,
        RepairOptions options,
        Func<SelectionInstance, CancellationToken, Task<SelectionResult>> select,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var budget = new TimeBudget(options.TimeLimit);
        plan ??= RepairRun.FirstPlan(week, options, budget, progress, cancellation);
        var run = new RepairRun(week, plan, options, budget, cancellation);
        using var limited = TimeBudget.Within(budget.ForSelection, cancellation);
        var selection = run.Instance.Candidates.Count > 0
            ? await select(run.Instance, limited.Token).ConfigureAwait(false)
            : null;
        return run.Finish(selection, progress, cancellation);
    }
}
