using System.Diagnostics;
using Ssp.Classical;
using Ssp.Classical.Qaoa;
using Ssp.QSharp.AzureQuantum.Journal;
using Ssp.QSharp.AzureQuantum.Service;
using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.AzureQuantum;

/// <summary>
/// Runs each circuit as a job on IonQ. A job's id is journalled before the job is sent, and its samples before they are
/// used, so a run that starts again on the same journal replays what was paid for and picks up what is under way.
/// Takes one circuit at a time.
/// </summary>
/// <param name="connect">Called only once the service is needed: a finished run replays offline.</param>
/// <param name="say">Told of each job as it is sent and as its status changes.</param>
internal sealed class IonqSampler(
    IonqTarget target, Func<WorkspaceClient> connect, RunJournal journal, IBudget budget, Action<string> say) : ISampler
{
    private int finished;

    /// <summary>How far the service's own prices have been above our list. Later jobs are expected to be as far above.</summary>
    private decimal markup = 1;

    /// <summary>How to go on after a failure. Ends the message of every <see cref="RemoteServiceException"/>.</summary>
    public string? ResumeAdvice { get; init; }

    public string Name => target.Id;

    public int MaxQubits => target.Qubits;

    /// <summary>The job that the service may still be running, and charging for.</summary>
    public string? OpenJob { get; private set; }

    private int Number => finished + 1;

    public async Task<SampleSet> SampleAsync(SampleRequest request, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        target.CheckFits(request.Circuit.Qubits, request.Shots);
        if (request.Circuit.Qubits == 0)
        {
            return new SampleSet(0, request.Shots);
        }

        var circuit = CircuitCompiler.Shared.Compile(request.Circuit, cancellation);
        var clock = Stopwatch.StartNew();
        var entry = await ReplayAsync(circuit.Gates, request.Shots, cancellation);
        try
        {
            var counts = entry.Counts ?? await RunAsync(entry, circuit, request, cancellation);
            var samples = JobResults.ToSamples(counts, request.Circuit.Qubits);
            samples.SamplingSeconds = clock.Elapsed.TotalSeconds;
            finished++;
            return samples;
        }
        catch (RemoteServiceException error) when (ResumeAdvice is not null)
        {
            throw new RemoteServiceException($"{error.Message}\n{ResumeAdvice}");
        }
    }

    /// <summary>The journal's entry for the next circuit, with what it has cost so far put to the budget.</summary>
    private async Task<JobEntry> ReplayAsync(GateCircuit circuit, int shots, CancellationToken cancellation)
    {
        var fingerprint = target.Fingerprint(circuit, shots);
        var entry = await journal.ReadJobAsync(Number) ?? new JobEntry(JobEntry.CurrentFormat, fingerprint, []);
        if (entry.Circuit != fingerprint)
        {
            throw new InputException(
                journal.Store.Describe(RunJournal.JobName(Number)),
                "circuit",
                "the run now asks for another circuit than the one in its journal, so nothing was sent. "
                + "Resume with the version of ssp and the Q# that began it, or start a new run in another folder");
        }

        if (entry.Counts?.Keys.All(bits => bits.Length == circuit.Measured.Count && bits.All(bit => bit is '0' or '1')) == false)
        {
            throw journal.Damaged(RunJournal.JobName(Number));
        }

        foreach (var job in entry.Jobs.Where(job => job.State != JobState.Prepared))
        {
            await CountAsync(job, cancellation);
        }

        return entry;
    }

    private async Task<IReadOnlyDictionary<string, int>> RunAsync(
        JobEntry entry, CompiledCircuit circuit, SampleRequest request, CancellationToken cancellation)
    {
        var jobs = new JobRunner(connect(), say);
        QuantumJob? job = null;
        if (entry.Open is { } open)
        {
            OpenJob = open.Id;
            job = await jobs.FindAsync(open.Id, mustExist: open.State == JobState.Sent, cancellation);
            if (job is { Ended: true, Succeeded: false })
            {
                say($"{jobs.Describe(job)} Another takes its place.");
                entry = await RecordFailureAsync(entry, job);
                job = null;
            }
        }

        if (job is null)
        {
            OpenJob = null;
            await jobs.RequireAvailableAsync(target.Id, cancellation);
            var usd = target.JobUsd(circuit.Gates, request.Shots);
            var next = new JobAttempt(entry.Open?.Id ?? Guid.NewGuid().ToString(), JobState.Prepared, usd);
            if (!await budget.TryReserveAsync(next.Id, usd * markup, cancellation))
            {
                throw new SamplingStoppedException(
                    $"stopped before job {Number}: at up to {Usd.Text(usd * markup)} it would pass the cap. "
                    + "A higher --max-cost lets it go on");
            }

            await journal.WriteJobAsync(Number, entry = entry.With(next));
            OpenJob = next.Id;
            job = await jobs.SendAsync(target.Job(next.Id, $"ssp-{Number}", circuit, request), cancellation);
            say($"Job {Number} is sent to {target.Id}{(usd > 0 ? $", for at most {Usd.Text(usd)}" : "")}: {next.Id}");
        }

        entry = await RecordAsync(entry, entry.Open! with { State = JobState.Sent });
        job = await jobs.WaitAsync(job, cancellation);
        OpenJob = null;
        if (!job.Succeeded)
        {
            await RecordFailureAsync(entry, job);
            throw new RemoteServiceException(jobs.Describe(job));
        }

        var counts = await jobs.ReadResultAsync(job, circuit.Gates, request, cancellation);
        await RecordAsync(
            entry with { Counts = counts }, entry.Open! with { State = JobState.Succeeded, ReportedUsd = job.ReportedUsd });
        return counts;
    }

    /// <summary>
    /// A job that never began costs nothing. One that did costs its full price, unless the service says otherwise.
    /// </summary>
    private Task<JobEntry> RecordFailureAsync(JobEntry entry, QuantumJob job)
    {
        var usd = job.ReportedUsd ?? (job.BeginExecutionTime is null ? 0 : null);
        return RecordAsync(entry, entry.Open! with { State = JobState.Failed, ReportedUsd = usd });
    }

    private async Task<JobEntry> RecordAsync(JobEntry entry, JobAttempt job)
    {
        await journal.WriteJobAsync(Number, entry = entry.With(job));
        await CountAsync(job, CancellationToken.None);
        return entry;
    }

    private Task CountAsync(JobAttempt job, CancellationToken cancellation)
    {
        if (job.Usd > 0 && job.ReportedUsd > Usd.ToCents(job.Usd * markup))
        {
            markup = job.CountedUsd / job.Usd;
            say($"The service prices job {Number} at {Usd.Text(job.CountedUsd)}, above our {Usd.Text(job.Usd)}. "
                + "The cap now counts its prices; correct ours with --prices.");
        }

        return budget.RecordAsync(job.Id, job.CountedUsd, cancellation);
    }
}
