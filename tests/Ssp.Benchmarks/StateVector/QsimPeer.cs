using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Ssp.QSharp.Compilation;

namespace Ssp.Benchmarks.StateVector;

/// <summary>Runs another simulator that reads qsim's circuit format, such as qsim's own <c>qsim_base</c>.</summary>
internal static partial class QsimPeer
{
    /// <param name="command">Words separated by spaces. The circuit file's path is added as the last.</param>
    /// <returns>
    /// Its whole running time, and the probabilities of the first basis states if it printed them as qsim does.
    /// </returns>
    public static async Task<(double Seconds, double[] Probabilities)> RunAsync(string command, GateCircuit circuit)
    {
        var path = Path.GetTempFileName();
        try
        {
            await File.WriteAllLinesAsync(path, Lines(circuit));
            var words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var clock = Stopwatch.StartNew();
            using var peer =
                Process.Start(new ProcessStartInfo(words[0], [.. words[1..], path]) { RedirectStandardOutput = true })!;
            var output = await peer.StandardOutput.ReadToEndAsync();
            await peer.WaitForExitAsync();
            var printed =
                Probability().Matches(output).Select(line => double.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture));
            return peer.ExitCode == 0
                ? (clock.Elapsed.TotalSeconds, [.. printed])
                : throw new InvalidOperationException($"'{command}' ended with code {peer.ExitCode}.");
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>The width, then each gate at the earliest moment that its qubits allow, which suits qsim's fusion best.</summary>
    private static IEnumerable<string> Lines(GateCircuit circuit)
    {
        var freeFrom = new int[circuit.Qubits];
        List<(int Moment, string Gate)> timed = [];
        foreach (var (name, qubits, angle) in circuit.Gates.SelectMany(Translate))
        {
            var moment = qubits.Max(qubit => freeFrom[qubit]);
            Array.ForEach(qubits, qubit => freeFrom[qubit] = moment + 1);
            timed.Add((moment, $"{moment} {name} {string.Join(' ', qubits)} {angle}"));
        }

        return timed.OrderBy(line => line.Moment).Select(line => line.Gate).Prepend($"{circuit.Qubits}");
    }

    /// <summary>The format has no Rzz. It is a controlled phase and two Rz, which qsim fuses into one gate.</summary>
    private static (string Name, int[] Qubits, double Angle)[] Translate(Gate gate) => gate switch
    {
        (GateKind.Ry, var qubit, _, _, var angle) => [("ry", [qubit], angle)],
        (GateKind.Rz, var qubit, _, _, var angle) => [("rz", [qubit], angle)],
        (GateKind.Rzz, var a, var b, _, var angle) => [("cp", [a, b], 2 * angle), ("rz", [a], angle), ("rz", [b], angle)],
        _ => throw new NotSupportedException($"The workload has no {gate.Kind}."),
    };

    [GeneratedRegex(@"^[01]+: +\S+ +\S+ +(\S+)$", RegexOptions.Multiline)]
    private static partial Regex Probability();
}
