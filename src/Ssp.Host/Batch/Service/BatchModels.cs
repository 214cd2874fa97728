using System.Text.Json.Serialization;

namespace Ssp.Host.Batch.Service;

/// <summary>One call of the Batch service, which a dry run prints instead.</summary>
internal sealed record BatchRequest(string Method, string Path, object? Body = null);

internal sealed record RemoteJob(string Id, string State, DateTimeOffset CreationTime)
{
    public bool HasEnded => State is "completed" or "terminating" or "deleting";
}

internal sealed record RemoteTask(string Id, string State, RemoteTask.Execution? ExecutionInfo = null)
{
    public bool HasFailed => State == "completed" && ExecutionInfo?.Result == "failure";

    internal sealed record Execution(string? Result = null, int? ExitCode = null, Failure? FailureInfo = null);

    internal sealed record Failure(string? Code = null, string? Message = null);
}

internal sealed record RemoteSchedule(
    string Id, string State, RemoteSchedule.Execution? ExecutionInfo = null, List<RemoteSchedule.Label>? Metadata = null)
{
    internal sealed record Execution(DateTimeOffset? NextRunTime = null);

    internal sealed record Label(string Name, string Value);
}

internal sealed record BatchError(string? Code = null, BatchError.Text? Message = null)
{
    public override string ToString() => $"{Code}: {Message?.Value}".TrimEnd(' ', ':');

    internal sealed record Text(string? Value = null);
}

internal sealed record AddedTask(string TaskId, string Status, BatchError? Error = null);

internal sealed record BatchPage<T>(
    List<T>? Value = null, [property: JsonPropertyName("odata.nextLink")] string? NextLink = null);
