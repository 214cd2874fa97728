namespace Ssp.Host.Tests.StandIns;

/// <summary>Runs the stand-in's tasks, one at a time, with the service's retries.</summary>
/// <param name="jobs">Is also the lock on every job's state.</param>
internal sealed class BatchPool(List<StandInBatchJob> jobs)
{
    private CancellationTokenSource? nodeLife;

    /// <summary>Variables that stand for the nodes' managed identity.</summary>
    public Dictionary<string, string> Identity { get; } = [];

    public bool HasNodes { get; set; } = true;

    /// <summary>
    /// Kills the running task and wipes its node. The service starts it again, and does not count that as a retry.
    /// </summary>
    public void LoseNode() => nodeLife!.Cancel();

    public async Task RunAsync(CancellationToken stop)
    {
        Dictionary<StandInBatchJob, BatchNode> nodes = [];
        try
        {
            while (!stop.IsCancellationRequested)
            {
                if (Start() is not var (job, task))
                {
                    await Task.Delay(20, CancellationToken.None);
                    continue;
                }

                using var life = nodeLife = CancellationTokenSource.CreateLinkedTokenSource(stop);
                var node = nodes[job] = nodes.GetValueOrDefault(job) ?? new BatchNode(job.Settings, job.Id, Identity);
                try
                {
                    End(task, await node.RunAsync(task.Body, life.Token));
                }
                catch (OperationCanceledException)
                {
                    nodes.Remove(job);
                    node.Dispose();
                    task.State = "active";
                }
            }
        }
        finally
        {
            nodes.Values.ToList().ForEach(node => node.Dispose());

            // A fault here must not leave a test watching for ever.
            lock (jobs)
            {
                jobs.ForEach(job => job.Ended = true);
            }
        }
    }

    private (StandInBatchJob, StandInTask)? Start()
    {
        lock (jobs)
        {
            if (!HasNodes || jobs.Find(job => job.NextTask() is not null) is not { } job)
            {
                return null;
            }

            var task = job.NextTask()!;
            task.State = "running";
            task.Starts++;
            return (job, task);
        }
    }

    private void End(StandInTask task, int code)
    {
        lock (jobs)
        {
            task.ExitCode = code;
            var retried = code != 0 && task.Failures++ < ((int?)task.Body["constraints"]?["maxTaskRetryCount"] ?? 0);
            task.State = retried ? "active" : "completed";
        }
    }
}
