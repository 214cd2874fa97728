using System.Diagnostics;

namespace Ssp.Classical.Routing.Search;

/// <summary>The iterations and the time that a search may spend, from the moment that this is made.</summary>
internal sealed class Effort(long? iterations, TimeSpan? timeLimit, CancellationToken cancellation)
{
    /// <summary>How far the first plan may overrun the limit: a late plan is of more use than half of one.</summary>
    private const double GraceSeconds = 0.4;

    private const double MostReservedSeconds = 0.8;

    private readonly long started = Stopwatch.GetTimestamp();
    private double seconds = timeLimit?.TotalSeconds ?? double.PositiveInfinity;

    public long? Iterations => iterations;

    public double Elapsed => (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;

    public bool IsOverdue => cancellation.IsCancellationRequested || Elapsed > seconds + GraceSeconds;

    /// <summary>
    /// Keeps time back for writing and explaining the plan, which takes about as long as making the first one did.
    /// </summary>
    public void ReserveForFinishing() => seconds -= Math.Min(Elapsed, Math.Min(MostReservedSeconds, seconds / 4));

    /// <summary>The share that is spent once each of several walkers has made so many steps; 1 or more at the end.</summary>
    public double Spent(long steps, int walkers) => cancellation.IsCancellationRequested || iterations == 0
        ? 1
        : Math.Max((double)steps * walkers / iterations ?? 0, timeLimit is null ? 0 : Elapsed / Math.Max(seconds, 1e-9));
}
