using Ssp.Classical;

namespace Ssp.Host.Cli;

/// <summary>Progress for a log: a line when a stage first starts, and then one every few seconds.</summary>
internal sealed class ProgressLines(Action<string> writeLine) : IProgress<WorkProgress>
{
    private const int MillisecondsBetweenLines = 5000;

    private readonly HashSet<string> stages = [];
    private long lastLineAt;

    public void Report(WorkProgress value)
    {
        lock (stages)
        {
            if (stages.Add(value.Stage) || Environment.TickCount64 - lastLineAt >= MillisecondsBetweenLines)
            {
                lastLineAt = Environment.TickCount64;
                writeLine($"{value.Stage}: {value.Fraction * 100:0}%" + (value.Detail is null ? "" : $", {value.Detail}"));
            }
        }
    }
}
