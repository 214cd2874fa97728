using System.Text;
using System.Text.Json;
using Ssp.Classical;
using Ssp.Classical.Formats;
using Ssp.Host.Cli;
using Ssp.Host.Hardware;

namespace Ssp.Host.Batch;

/// <summary>A study as a job: the tasks that <c>ssp study … --list-tasks</c> names.</summary>
internal static class StudyJob
{
    /// <param name="study">The study's command line, without <c>--out</c>.</param>
    public static async Task<BatchJob> PlanAsync(IReadOnlyList<string> study, string? name, CancellationToken cancellation)
    {
        using StringWriter output = new(), errors = new();
        using var empty = new TemporaryFolder();
        string[] listing = [.. study, "--list-tasks", "--json", $"--out={empty.Root}"];
        if (await CommandLine.RunAsync(listing, new Terminal(output, errors), cancellation) != ExitCode.Done)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new InputException(null, "", TaskOutcome.ErrorsIn(errors.ToString()));
        }

        var listed = JsonSerializer.Deserialize<Listing>(output.ToString(), JsonFile.Options)!;
        var identity = ForwardedFlags.Record(study).Record.Identity;
        var tasks = listed.Tasks.ConvertAll(task => new BatchTask(
            new BatchItem(
                RunRecord.HashOf(Encoding.UTF8.GetBytes($"{identity}/{task.Result}")),
                task.Id,
                $"outcomes/{task.Id}",
                task.Result),
            [.. study, $"--task={task.Id}"]));
        return new BatchJob(name ?? JobNames.Of(listed.Study, identity), tasks, study, 0);
    }

    private sealed record Listing(string Study, List<Listed> Tasks);

    private sealed record Listed(string Id, string Result);
}
