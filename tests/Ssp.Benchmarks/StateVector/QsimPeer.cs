using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Ssp.QSharp.Compilation;

namespace Ssp.Benchmarks.StateVector;

/// <summary>Runs another simulator that reads qsim's circuit format, such as qsim's own <c>qsim_base</c>.</summary>
internal static partial class QsimPeer
{
    /// <param name="command">Words separated by spaces. The circuit file's path is added as the last.</param>
    /// <returns>Its whole running time, and the probabilities of the first basis states if it printed them as qsim does.</returns>
    public static async Task<(double Seconds, double[] Probabilities)> RunAsync(string command, GateCircuit circuit)
    {
        var path = Path.GetTempFileName();
        try
        {
            await File.WriteAllLinesAsync(path, Lines(circuit));
            var words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var clock = Stopwatch.StartNew();
            using var peer = Process.Start(new ProcessStartInfo(words[0], [.. words[1..], path]) { RedirectStandardOutput = true })!;
            var output = await peer.StandardOutput.ReadToEndAsync();
            await peer.WaitForExitAsync();
            return peer.ExitCode == 0
                ? (clock.Elapsed.TotalSeconds, [.. Probability().Matches(output).Select(line => double.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture))])
                : throw new InvalidOperationException($"'{command}' ended with code {peer.ExitCode}.");
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>The format has no Rzz. It is a controlled phase and two Rz, which qsim fuses into one gate.</summary>
    private static IEnumerable<string> Lines(GateCircuit circuit)
    {
        var gates = circuit.Gates.SelectMany(gate => gate.Kind switch
        {
            GateKind.Ry => [$"ry {gate.First} {gate.Angle}"],
            GateKind.Rz => [$"rz {gate.First} {gate.Angle}"],
            GateKind.Rzz => new[] { $"cp {gate.First} {gate.Second} {2 * gate.Angle}", $"rz {gate.First} {gate.Angle}", $"rz {gate.Second} {gate.Angle}" },
            _ => throw new NotSupportedException($"The workload has no {gate.Kind}."),
        });
        return gates.Select((gate, time) => $"{time} {gate}").Prepend($"{circuit.Qubits}");
    }

    [GeneratedRegex(@"^[01]+: +\S+ +\S+ +(\S+)$", RegexOptions.Multiline)]
    private static partial Regex Probability();
}
