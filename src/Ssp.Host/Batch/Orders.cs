using Ssp.Host.Hardware;

namespace Ssp.Host.Batch;

/// <summary>What a node is to do. The files that <paramref name="Command"/> names come in an archive beside it.</summary>
internal sealed record TaskOrder(string Format, string Job, BatchItem Item, RunRecord Command, bool IsStudy, decimal Cap)
{
    public const string CurrentFormat = "ssp-batch-order/1";
}

/// <summary>What each firing of a schedule is to do: <paramref name="Repair"/> on the weeks then under a blob prefix.</summary>
internal sealed record ScheduleOrder(string Format, string Name, string Weeks, RunRecord Repair)
{
    public const string CurrentFormat = "ssp-batch-schedule/1";
}

/// <summary>
/// A job as it was last submitted. Each submission is a Batch job of its own, since a finished one takes no tasks.
/// </summary>
/// <param name="BatchId">The Batch job of this round.</param>
/// <param name="Pending">The keys of the items that this round runs, as its tasks 1, 2 and so on.</param>
/// <param name="StudyInputs">The blob that holds the files that <paramref name="Study"/> names.</param>
internal sealed record JobManifest(
    string Format,
    string Name,
    int Round,
    string BatchId,
    decimal Cap,
    IReadOnlyList<BatchItem> Items,
    IReadOnlyList<string> Pending,
    RunRecord? Study = null,
    string? StudyInputs = null)
{
    public const string CurrentFormat = "ssp-batch-job/1";
}
