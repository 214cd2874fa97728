using Ssp.Classical;
using Ssp.Classical.Qaoa;
using Ssp.QSharp.AzureQuantum.Service;
using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.AzureQuantum;

/// <summary>The steps of one job at the service, from the upload to the result. Knows nothing of journals or money.</summary>
internal sealed class JobRunner(WorkspaceClient client, Action<string> say)
{
    private const string AbandonAdvice = "To give it up and pay for another, resume with --abandon-job.";

    private readonly JobBlobs blobs = new(client);

    public string Describe(QuantumJob job) =>
        client.Redact($"Job {job.Id} ended as {job.Status}{(job.ErrorData is null ? "." : $": {job.ErrorData}")}");

    public async Task RequireAvailableAsync(string target, CancellationToken cancellation)
    {
        var status = (await client.ListTargetsAsync(cancellation)).Find(status => status.Has(target));
        if (status is null || status.IsUnavailable)
        {
            throw new RemoteServiceException(
                $"Azure Quantum reports {target} as {status?.CurrentAvailability ?? "gone from the workspace"}, "
                + "so no job was sent.");
        }
    }

    public async Task<QuantumJob?> FindAsync(string id, bool mustExist, CancellationToken cancellation) =>
        await client.FindJobAsync(id, cancellation) ?? (mustExist
            ? throw new RemoteServiceException(
                $"Job {id} was sent, but workspace {client.Workspace.Name} does not have it. {AbandonAdvice}")
            : null);

    public async Task<QuantumJob> SendAsync(JobRequest request, CancellationToken cancellation)
    {
        var (container, input) = await blobs.UploadAsync(request, cancellation);
        return await client.CreateJobAsync(request, container, input, cancellation);
    }

    /// <summary>Polls until the job ends. A queue may take days, so only cancellation limits the wait.</summary>
    public async Task<QuantumJob> WaitAsync(QuantumJob job, CancellationToken cancellation)
    {
        string? shown = null;
        var wait = client.Options.FirstPoll;
        while (!job.Ended)
        {
            await Task.Delay(wait, cancellation);
            wait = wait * 1.5 < client.Options.LongestPoll ? wait * 1.5 : client.Options.LongestPoll;
            job = (await FindAsync(job.Id, mustExist: true, cancellation))!;
            if (!job.Ended && job.Status != shown)
            {
                say($"Job {job.Id} is {shown = job.Status}.");
            }
        }

        return job;
    }

    public async Task<SortedDictionary<string, int>> ReadResultAsync(
        QuantumJob job, GateCircuit circuit, SampleRequest request, CancellationToken cancellation)
    {
        var content = await blobs.DownloadAsync(job, cancellation);
        try
        {
            var counts = JobResults.Read(content, circuit, request.Shots, request.Seed);
            if (counts.Values.Sum() is var shots && shots < request.Shots)
            {
                say($"Job {job.Id} returned {shots} of {request.Shots} shots.");
            }

            return counts;
        }
        catch (FormatException error)
        {
            throw new RemoteServiceException(
                $"The result of job {job.Id} cannot be used: {error.Message}. Resuming fetches it again. {AbandonAdvice}");
        }
    }
}
