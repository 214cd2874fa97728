using Ssp.Classical;
using Ssp.Classical.Qaoa;
using Ssp.Classical.Selection;
using Ssp.Classical.Selection.Exact;
using Ssp.Host.Cli;

namespace Ssp.Host.Commands;

/// <summary>The solver that a command line chose, with its back end open.</summary>
/// <param name="backend">Null for the exact solvers.</param>
internal sealed class SelectionSolver(
    string name, QaoaSettings settings, Backend? backend, Invocation invocation) : IAsyncDisposable
{
    public string Name => name;

    public QaoaSettings Settings => settings;

    public ISampler? Sampler => backend?.Sampler;

    /// <summary>The folder of a hardware run's journal, which should get the results too.</summary>
    public string? Folder => backend?.Folder;

    /// <inheritdoc cref="Backend.RememberAsync"/>
    public Task<string> RememberAsync(string stageName, Func<string> stage) =>
        backend?.RememberAsync(stageName, stage) ?? Task.FromResult(stage());

    /// <summary>Shows a paid run's price and gets consent to it. It may ask, so call it outside a progress bar.</summary>
    public async Task ApproveAsync(SelectionInstance instance)
    {
        if (backend is not null)
        {
            await backend.ApproveAsync(instance, settings);
        }
    }

    /// <summary>On Ctrl-C or at the time limit it returns the best so far.</summary>
    public Task<SelectionResult> SolveAsync(SelectionInstance instance, IProgress<WorkProgress>? progress) =>
        SolveAsync(instance, settings, progress);

    public Task<SelectionResult> SolveAsync(SelectionInstance instance, QaoaSettings chosen, IProgress<WorkProgress>? progress)
    {
        if (backend is not null)
        {
            return IterativeQaoa.SolveAsync(instance, backend.Sampler, chosen, progress, invocation.Cancellation);
        }

        var options = new ExactOptions(chosen.TimeLimit);
        return Task.FromResult(ExactSelection.Solve(name, instance, options, chosen.Seed, progress, invocation.Cancellation));
    }

    public ValueTask DisposeAsync() => backend?.DisposeAsync() ?? ValueTask.CompletedTask;
}
