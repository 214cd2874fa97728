using Ssp.Classical.Formats;
using Ssp.Host.Cli;
using Ssp.Host.Reports;

namespace Ssp.Host.Batch;

/// <summary>Makes one report of whatever results an output folder holds, and says which tasks have none.</summary>
internal static class BatchMerge
{
    public const string StateFolder = ".batch";

    private const string ReportFile = "report.html";
    private const string TableFile = "summary.csv";
    private const string SummaryFile = "summary.json";

    /// <summary>The names that no week's folder may take.</summary>
    public static IReadOnlyList<string> OwnNames { get; } = [StateFolder, ReportFile, TableFile, SummaryFile];

    /// <summary>Whether a batch has written into a folder, here or by <c>collect</c>.</summary>
    public static bool HoldsResults(string folder) =>
        Directory.Exists(Path.Combine(folder, StateFolder)) || File.Exists(Path.Combine(folder, SummaryFile));

    /// <param name="study">The study's command line; null for weeks.</param>
    public static async Task<int> RunAsync(
        string job, IReadOnlyList<BatchItem> items, IReadOnlyList<string>? study, string root, Invocation invocation)
    {
        var terminal = invocation.Terminal;
        var summary = BatchSummary.Read(job, items, root, ofWeeks: study is null);
        JsonFile.Write(Path.Combine(root, SummaryFile), summary);
        if (study is not null && summary.Tasks.Any(task => task.State == TaskState.Done))
        {
            using var errors = new StringWriter();
            var shown = new Terminal(invocation.Json ? TextWriter.Null : terminal.Output, errors);
            var code = await CommandLine.RunAsync([.. study, "--merge", $"--out={root}"], shown, CancellationToken.None);
            if (code is not (ExitCode.Done or ExitCode.AnswerIsNo))
            {
                terminal.Error(TaskOutcome.ErrorsIn(errors.ToString()));
                return code;
            }
        }
        else
        {
            AtomicFile.Write(Path.Combine(root, TableFile), BatchReport.TableOf(summary).ToCsv());
            AtomicFile.Write(Path.Combine(root, ReportFile), BatchReport.Render(summary));
        }

        Show(summary, invocation);
        terminal.Note($"The report is {Path.Combine(root, ReportFile)}");
        return invocation.Cancellation.IsCancellationRequested ? ExitCode.Interrupted : summary.ExitCode;
    }

    public static void Show(BatchSummary summary, Invocation invocation)
    {
        var terminal = invocation.Terminal;
        if (invocation.Json)
        {
            terminal.Json(summary);
            return;
        }

        foreach (var task in summary.Tasks.Where(task => task.State == TaskState.Failed))
        {
            terminal.Line($"{task.Name} failed:\n  {task.Errors?.Replace("\n", "\n  ", StringComparison.Ordinal)}");
        }

        terminal.Line($"{summary.Job}: {summary.Headline}");
    }
}
