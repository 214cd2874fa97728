using Ssp.Classical;
using Ssp.Classical.Formats;
using Ssp.Host.Cli;
using Ssp.QSharp.AzureQuantum.Journal;

namespace Ssp.Host.Batch;

/// <summary>Runs a job's tasks on this machine, and skips those whose results the output folder already holds.</summary>
internal static class LocalBatch
{
    public static async Task<int> RunAsync(BatchJob job, string root, Invocation invocation)
    {
        AtomicFile.PrepareFolder(root);

        // Its lock keeps a second process away from the folder and its ledger.
        await using var state = new FolderJournalStore(Path.Combine(root, BatchMerge.StateFolder));
        var runner = new TaskRunner(
            root,
            job.Study is not null,
            Ledger.InFile(job.Cap, state.Describe("ledger.json")),
            item => new FolderJournalStore(state.Describe($"journals/{item.Key}")));
        var missing = job.Tasks
            .Where(task => task.Item.Problem is null && TaskOutcome.Read(root, task.Item).State != TaskState.Done)
            .ToList();
        invocation.Terminal.Note($"Running {missing.Count} of {job.Tasks.Count} tasks on this machine.");

        var atOnce = Math.Clamp(missing.Count, 1, invocation.Threads);
        await invocation.Terminal.WithProgressAsync(async progress =>
        {
            var ended = 0;
            progress.Report(new WorkProgress("Tasks", 0));
            await Parallel.ForEachAsync(missing, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (task, _) =>
            {
                if (!invocation.Cancellation.IsCancellationRequested)
                {
                    using var log = new StringWriter();
                    await runner.RunAsync(task, invocation.Threads / atOnce, log, invocation.Cancellation);
                    var count = Interlocked.Increment(ref ended);
                    progress.Report(new WorkProgress("Tasks", (double)count / missing.Count, $"{count} of {missing.Count}"));
                }
            });
            return ended;
        });
        return await BatchMerge.RunAsync(job.Name, job.Items, job.Study, root, invocation);
    }
}
