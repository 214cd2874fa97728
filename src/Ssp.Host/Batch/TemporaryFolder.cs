namespace Ssp.Host.Batch;

/// <summary>An empty folder that is deleted after use.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("ssp-").FullName;

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
