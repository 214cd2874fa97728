using Spectre.Console;
using Ssp.Classical;

namespace Ssp.Host.Cli;

/// <summary>One bar on a screen, which follows the current stage and clears itself at the end.</summary>
internal sealed class ProgressBar(ProgressTask bar) : IProgress<WorkProgress>
{
    // A full bar counts as finished and would stop the clock, though another stage may follow.
    private const double AlmostFull = 0.999;

    public static Task<T> ShowAsync<T>(IAnsiConsole screen, Func<IProgress<WorkProgress>, Task<T>> work) => screen.Progress()
        .AutoClear(true)
        .Columns(
            new ProgressBarColumn { Width = 24 },
            new PercentageColumn(),
            new ElapsedTimeColumn(),
            new TaskDescriptionColumn { Alignment = Justify.Left })
        .StartAsync(context => work(new ProgressBar(context.AddTask("Starting", maxValue: 1))));

    public void Report(WorkProgress value)
    {
        bar.Description =
            Markup.Escape(Terminal.Printable(value.Detail is null ? value.Stage : $"{value.Stage}: {value.Detail}"));
        bar.Value = Math.Clamp(value.Fraction, 0, AlmostFull);
    }
}
