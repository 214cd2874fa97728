using Ssp.QSharp.Compilation;
using Ssp.QSharp.Local;
using Ssp.QSharp.Mps;
using Ssp.QSharp.StateVector;

namespace Ssp.Benchmarks.StateVector;

/// <summary>
/// <c>auto [WIDTHS] [BONDS]</c>: both simulators on one thread, with an MPS in bold where <see cref="AutoRule"/> picks it.
/// </summary>
internal sealed class AutoRuleTable : IBenchmarkTable
{
    public string Name => "auto";

    public Task RunAsync(string[] arguments)
    {
        int[] Numbers(int place, string otherwise) =>
            [.. (arguments.ElementAtOrDefault(place) ?? otherwise).Split(',').Select(int.Parse)];
        var bonds = Numbers(1, "8,32,256");
        Console.WriteLine("Milliseconds of processor time for 4,000 shots; for an MPS, its fidelity too.\n");
        Console.WriteLine(
            $"| Pairs a qubit | Depth | Qubits | State vector | {string.Join(" | ", bonds.Select(bond => $"Bond {bond}"))} |");
        Console.WriteLine(string.Concat(Enumerable.Repeat("|---", 4 + bonds.Length)) + "|");
        foreach (var (pairs, depth) in new[] { (0.0, 5), (1.5, 5), (6, 2), (6, 5) })
        {
            foreach (var qubits in Numbers(0, "20,22,24,26,28"))
            {
                var circuit = CircuitCompiler.Shared.Compile(Workload.Arguments(qubits, depth, pairs)).Gates;
                var exact = Milliseconds(() => StateVectorSimulator.Sample(circuit, Workload.Shots, seed: 1));
                var cells = bonds.Select(bond =>
                {
                    var fidelity = 0.0;
                    var time =
                        Milliseconds(() => fidelity = MpsSimulator.Sample(circuit, Workload.Shots, 1, bond, 1, default).Fidelity);
                    return AutoRule.PrefersStateVector(circuit, bond)
                        ? $"{time:F0} ({fidelity:F2})"
                        : $"**{time:F0}** ({fidelity:F2})";
                });
                Console.WriteLine(
                    $"| {(pairs > 0 ? $"{pairs}" : "chain")} | {depth} | {qubits} | {exact:F0} | {string.Join(" | ", cells)} |");
            }
        }

        return Task.CompletedTask;
    }

    /// <summary>The least of up to ten runs in a second, so that the runtime's compiling does not count.</summary>
    private static double Milliseconds(Action work)
    {
        List<double> times = [];
        while (times.Count < 10 && times.Sum() < 1000)
        {
            var before = Environment.CpuUsage.TotalTime;
            work();
            times.Add((Environment.CpuUsage.TotalTime - before).TotalMilliseconds);
        }

        return times.Min();
    }
}
