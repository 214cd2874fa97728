using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace Ssp.Classical.Selection.Exact;

/// <summary>The paper's classical baseline: SCIP, on one thread.</summary>
internal static class ScipSolver
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    public static ExactResult Solve(
        SelectionInstance instance,
        ExactOptions options,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Solve(instance, options, Linearisation.ByGapAndShipment, progress, cancellation);

    public static ExactResult Solve(
        SelectionInstance instance,
        ExactOptions options,
        Linearisation linearisation,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var cover = new ExactCover(instance);
        var best = new BestSelections();
        var largest = cover.Values.Concat(cover.Pairs.Select(pair => pair.Weight)).Select(Math.Abs).DefaultIfEmpty().Max();
        if (largest == 0)
        {
            return best.ToResult(instance, 0, 0, proved: true);
        }

        // SCIP's tolerances are absolute, so the coefficients are brought near 1000, by a power of two that rounds nothing.
        var scale = Math.ScaleB(1, Math.Min(1000, 10 - Math.ILogB(largest)));
        using var solver = Solver.CreateSolver("SCIP");
        var chosen = ScipModel.Build(solver, cover, linearisation, scale);
        var status = Run(solver, options.TimeLimit - clock.Elapsed, progress, cancellation);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return best.ToResult(instance, cover.PlainBound(), 0, proved: false);
        }

        var (bound, nodes) = (Math.Min(cover.PlainBound(), solver.Objective().BestBound() / scale), solver.Nodes());
        var selected = cover.Selection(Enumerable.Range(0, chosen.Length).Where(label => chosen[label].SolutionValue() > 0.5));
        best.Add(instance.Objective(selected), selected);
        return best.ToResult(instance, bound, nodes, status == Solver.ResultStatus.OPTIMAL);
    }

    private static Solver.ResultStatus Run(
        Solver solver, TimeSpan? limit, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        if (limit is { } time)
        {
            solver.SetTimeLimit(Math.Max(1, (long)time.TotalMilliseconds));
        }

        // Left to itself SCIP takes Ctrl-C, and answers it on standard output.
        solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        var clock = Stopwatch.StartNew();
        var solving = Task.Factory.StartNew(
            () => solver.Solve(parameters), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        do
        {
            progress?.Report(new WorkProgress("SCIP", limit > TimeSpan.Zero ? Math.Min(1, clock.Elapsed / limit.Value) : 0));

            // Asked again at every tick, since SCIP forgets a request made before it starts.
            if (cancellation.IsCancellationRequested)
            {
                solver.InterruptSolve();
            }
        }
        while (!solving.Wait(Tick, CancellationToken.None));

        return solving.Result;
    }
}
