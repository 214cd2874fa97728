namespace Ssp.QSharp.AzureQuantum.Journal;

/// <summary>
/// Where a run's journal is kept: a folder, or blobs. An open store is its process's alone, until it is disposed or the
/// process dies. Names are relative paths with '/'. Nothing here can be cancelled, so that Ctrl-C loses no record.
/// </summary>
internal interface IJournalStore : IAsyncDisposable
{
    /// <summary>Where an entry is, for messages. Holds no secret.</summary>
    string Describe(string name);

    /// <summary>An entry's content, or null where there is none.</summary>
    Task<byte[]?> ReadAsync(string name);

    /// <summary>Replaces an entry, whole or not at all, and returns once it would outlast a crash.</summary>
    Task WriteAsync(string name, byte[] content);
}
