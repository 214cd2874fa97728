using System.Collections.Concurrent;
using System.Diagnostics;
using Ssp.Classical;

namespace Ssp.Host.Studies;

/// <summary>The state of a study's tasks, and the running of those that have no result yet.</summary>
internal sealed class StudyRun
{
    private readonly ConcurrentDictionary<string, object> results = [];
    private readonly ConcurrentDictionary<string, Exception> failures = [];
    private readonly StudyFolder folder;

    /// <summary>Starts from whatever the folder holds.</summary>
    public StudyRun(IEnumerable<StudyTask> tasks, StudyFolder folder, Action<string> warn)
    {
        this.folder = folder;
        Tasks = [.. tasks];
        foreach (var task in Tasks)
        {
            if (folder.Load(task, warn) is { } result)
            {
                results[task.Id] = result;
            }
        }
    }

    public IReadOnlyList<StudyTask> Tasks { get; }

    public IReadOnlyList<StudyTask> Missing => [.. Tasks.Where(task => !IsDone(task))];

    /// <summary>In the order of the tasks, whichever finished first.</summary>
    public IReadOnlyList<object> Results => [.. Tasks.Where(IsDone).Select(task => results[task.Id])];

    public IReadOnlyList<(string Task, Exception Error)> Failures =>
        [.. Tasks.Where(task => failures.ContainsKey(task.Id)).Select(task => (task.Id, failures[task.Id]))];

    public bool IsDone(StudyTask task) => results.ContainsKey(task.Id);

    /// <summary>Returns when all have ended, or soon after a cancellation. A failure costs only that task's result.</summary>
    public async Task RunMissingAsync(int threads, IProgress<WorkProgress> progress, CancellationToken cancellation)
    {
        void Report() => progress.Report(new WorkProgress(
            "Running tasks", (results.Count + failures.Count) / (double)Tasks.Count, $"{results.Count} of {Tasks.Count} done"));

        var missing = Missing;
        var threadsEach = Math.Max(1, threads / Math.Max(1, missing.Count));
        Report();
        await Parallel.ForEachAsync(missing, new ParallelOptions { MaxDegreeOfParallelism = threads }, async (task, _) =>
        {
            await RunAsync(task, threadsEach, cancellation);
            Report();
        });
    }

    private async Task RunAsync(StudyTask task, int threads, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            var clock = Stopwatch.StartNew();
            var result = await task.RunAsync(threads, cancellation);

            // A solver that is cancelled returns its best so far, which must not pass for the task's result.
            cancellation.ThrowIfCancellationRequested();
            results[task.Id] = folder.Save(task, result, Math.Round(clock.Elapsed.TotalSeconds, 3));
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The task stays missing, and the next run starts it again.
        }
        catch (Exception error)
        {
            failures[task.Id] = error;
        }
    }
}
