using System.Diagnostics;
using System.Text.Json;
using Ssp.Classical.Formats;
using Ssp.Host.Cli;
using Ssp.QSharp.AzureQuantum.Journal;

namespace Ssp.Host.Batch;

/// <summary>
/// Runs one task into an output folder. A node and this machine differ only in where the journal and ledger lie.
/// </summary>
internal sealed record TaskRunner(string Root, bool IsStudy, Ledger Ledger, Func<BatchItem, IJournalStore> OpenJournal)
{
    /// <param name="log">Gets what the command prints on standard error, as it prints it.</param>
    public async Task<TaskOutcome> RunAsync(BatchTask task, int threads, TextWriter log, CancellationToken cancellation)
    {
        var (item, clock) = (task.Item, Stopwatch.StartNew());

        // From here on the folder's files are no longer those of an earlier run.
        TaskOutcome.Of(item, TaskState.Missing).Write(Root, item);
        var budget = new TaskBudget(Ledger);
        string[] arguments =
        [
            .. task.Arguments, $"--out={(IsStudy ? Root : Path.Combine(Root, item.Folder))}", $"--threads={threads}",
        ];
        var terminal = new Terminal(TextWriter.Null, TextWriter.Synchronized(log));
        var journal = new Lazy<IJournalStore>(() => OpenJournal(item));
        var code = await CommandLine.RunAsync(arguments, terminal, new BatchScope(() => journal.Value, budget), cancellation);

        // A run on IonQ that ran out of time may have left a paid job in the queue, which the next submission collects.
        var cutShort = code == ExitCode.Done && (budget.Refused || (journal.IsValueCreated && RanOutOfTime(item)));
        var outcome = code switch
        {
            ExitCode.Done => TaskOutcome.Of(item, cutShort ? TaskState.Capped : TaskState.Done, clock.Elapsed.TotalSeconds),
            _ when cancellation.IsCancellationRequested => TaskOutcome.Of(item, TaskState.Missing),
            _ => TaskOutcome.Of(
                item,
                TaskState.Failed,
                clock.Elapsed.TotalSeconds,
                log is StringWriter kept ? TaskOutcome.ErrorsIn(kept.ToString()) : null),
        };
        outcome.Write(Root, item);
        return outcome;
    }

    private bool RanOutOfTime(BatchItem item)
    {
        var path = Path.Combine(Root, item.Folder, "result.json");
        return File.Exists(path) && JsonFile.Read<JsonElement>(path, null).GetProperty("status").ValueEquals("timeLimit");
    }
}
