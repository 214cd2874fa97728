using Azure;
using Ssp.Classical;
using Ssp.QSharp.AzureQuantum.Journal;

namespace Ssp.Host.Batch.Service;

/// <summary>
/// A journal in blobs, which a task on another node can take over at once. An entry is written only over the version that this
/// process last saw, so of two nodes on one task, the one that is behind stops before it sends a job.
/// </summary>
internal sealed class BlobJournalStore(JobStore store, string prefix) : IJournalStore
{
    private readonly Dictionary<string, ETag?> versions = [];

    public string Describe(string name) => store.Describe($"{prefix}/{name}");

    public async Task<byte[]?> ReadAsync(string name)
    {
        var found = await store.ReadAsync($"{prefix}/{name}");
        versions[name] = found?.Version;
        return found?.Content;
    }

    public async Task WriteAsync(string name, byte[] content)
    {
        if (!versions.ContainsKey(name))
        {
            await ReadAsync(name);
        }

        versions[name] = await store.TryReplaceAsync($"{prefix}/{name}", content, versions[name])
            ?? throw new RemoteServiceException($"Another node has taken over {Describe(name)}, so this one stops.");
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
