namespace Ssp.Host.Batch;

/// <summary>One week of a folder, or one task of a study.</summary>
/// <param name="Key">Changes with its inputs and flags, so that a result is never taken for that of other ones.</param>
/// <param name="Folder">Where its outcome goes, under the output folder.</param>
/// <param name="Result">The file that it is run for, under the output folder.</param>
/// <param name="Problem">Why it cannot be run at all.</param>
internal sealed record BatchItem(string Key, string Name, string Folder, string Result, string? Problem = null);

/// <summary>An item and the command line that does it on this machine, less <c>--out</c>.</summary>
internal sealed record BatchTask(BatchItem Item, IReadOnlyList<string> Arguments);

/// <summary>Independent tasks whose results make one report.</summary>
/// <param name="Study">The study's command line; null for a folder of weeks.</param>
/// <param name="Cap">The most that all the tasks together may spend on IonQ.</param>
internal sealed record BatchJob(string Name, IReadOnlyList<BatchTask> Tasks, IReadOnlyList<string>? Study, decimal Cap)
{
    public IReadOnlyList<BatchItem> Items => [.. Tasks.Select(task => task.Item)];
}
