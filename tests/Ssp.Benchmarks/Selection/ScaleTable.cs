using System.Diagnostics;
using Ssp.Classical.Qaoa;
using Ssp.Classical.Selection;
using Ssp.QSharp.Local;

namespace Ssp.Benchmarks.Selection;

/// <summary>The default preset's time and memory up to ten times the paper's largest instance, compiling included.</summary>
internal sealed class ScaleTable : IBenchmarkTable
{
    public string Name => "scale";

    public async Task RunAsync(string[] arguments)
    {
        await IterativeQaoa.SolveAsync(
            InstanceGenerator.Generate(new InstanceShape(9, 60), 1), new LocalSampler(), new QaoaSettings());

        // The process's peak only ever rises, so the sizes must too.
        Trial.PrintHeading("Candidates | Pairs | Circuits | Seconds | Microseconds a pair | Peak MiB");
        foreach (var shape in new InstanceShape[] { new(9, 130), new(22, 325), new(45, 650), new(90, 1300) })
        {
            var instance = InstanceGenerator.Generate(shape, 1);
            var result = await IterativeQaoa.SolveAsync(instance, new LocalSampler(), new QaoaSettings());
            using var process = Process.GetCurrentProcess();
            Console.WriteLine(
                $"| {shape.Candidates} | {instance.Pairs.Count:N0} | {result.Iterations.Count} | {result.Seconds:0.0} "
                + $"| {1e6 * result.Seconds / instance.Pairs.Count:0} | {process.PeakWorkingSet64 >> 20} |");
        }
    }
}
