using Ssp.Classical.Fleet;

namespace Ssp.Classical.Routing;

/// <summary>What a search found.</summary>
/// <param name="Plan">The best plan, fully timed, with a reason for each unassigned shipment.</param>
/// <param name="Iterations">The ruin-and-recreate steps that were run.</param>
/// <param name="Mended">What was wrong with the plan to start from. Empty if it was valid, or there was none.</param>
public sealed record SearchResult(Plan Plan, long Iterations, IReadOnlyList<string> Mended);
