using System.Globalization;
using System.Text.Json.Nodes;
using Ssp.Classical.Qaoa;
using Ssp.QSharp.Compilation;
using Ssp.QSharp.StateVector;

namespace Ssp.Host.Tests.StandIns;

/// <summary>
/// The stand-in's quantum computer: simulates the program that was uploaded, and words the result as the service does.
/// </summary>
internal static class StandInDevice
{
    public const string Counts = "microsoft.quantum-results.v2";
    public const string Labels = "microsoft.quantum-results.v1";
    public const string Numbers = "ionq.quantum-results.v1";

    /// <summary>A circuit always gives the same shots, so that a broken run can be compared with an unbroken one.</summary>
    public static SampleSet Measure(GateCircuit circuit, int shots) =>
        StateVectorSimulator.Sample(circuit, shots, seed: 7, threads: 1, CancellationToken.None);

    public static string Run(string program, string inputFormat, string outputFormat, int shots)
    {
        var samples = Measure(inputFormat == "qir.v1" ? QirReader.Read(program) : ReadIonqJson(program), shots);
        var all = Enumerable.Range(0, shots)
            .Select(shot => Enumerable.Range(0, samples.Qubits).Select(qubit => samples[shot, qubit] ? 1 : 0).ToArray())
            .ToList();
        var bars = all.GroupBy(bits => $"[{string.Join(", ", bits)}]").ToList();
        var result = outputFormat switch
        {
            Labels => new JsonObject
            {
                ["Histogram"] =
                    new JsonArray([.. bars.SelectMany(bar => new JsonNode[] { bar.Key, (double)bar.Count() / shots })]),
            },
            Numbers => new JsonObject
            {
                ["histogram"] = new JsonObject(bars.Select(bar => KeyValuePair.Create(
                    bar.First().Select((bit, qubit) => (long)bit << qubit).Sum().ToString(CultureInfo.InvariantCulture),
                    (JsonNode?)((double)bar.Count() / shots)))),
            },
            _ => new JsonObject
            {
                ["DataFormat"] = Counts,
                ["Results"] = new JsonArray(new JsonObject
                {
                    ["Histogram"] = new JsonArray([.. bars.Select(Bar)]),
                    ["Shots"] = new JsonArray([.. all.Select(List)]),
                }),
            },
        };
        return result.ToJsonString();
    }

    /// <summary>Reads IonQ's qis gates, by IonQ's own definitions of them.</summary>
    public static GateCircuit ReadIonqJson(string text)
    {
        var root = JsonNode.Parse(text)!;
        var qubits = (int)root["qubits"]!;
        var gates = root["circuit"]!.AsArray().Select(gate =>
        {
            int[] Qubits(string name) => [.. gate![name]?.AsArray().Select(qubit => (int)qubit!) ?? []];
            int[] all = [.. Qubits("controls"), .. Qubits("targets"), -1, -1];
            var kind = ((string)gate!["gate"]!, Qubits("controls").Length) switch
            {
                ("x" or "y" or "z" or "h" or "s" or "t" or "rx" or "ry" or "rz" or "swap", 0) and var (name, _) => name,
                ("xx" or "yy" or "zz", 0) and var (name, _) => "r" + name,
                ("x" or "y" or "z", 1) and var (name, _) => "c" + name,
                ("x", 2) => "ccx",
                ("si", 0) => "sadjoint",
                ("ti", 0) => "tadjoint",
                ("v", 0) => "sx",
                var other => throw new FormatException($"{other} is no qis gate."),
            };
            return new Gate(Enum.Parse<GateKind>(kind, ignoreCase: true), all[0], all[1], all[2], (double?)gate["rotation"] ?? 0);
        });
        return new GateCircuit(qubits, [.. gates], [.. Enumerable.Range(0, qubits)]);
    }

    private static JsonObject Bar(IGrouping<string, int[]> shots) =>
        new() { ["Outcome"] = List(shots.First()), ["Display"] = shots.Key, ["Count"] = shots.Count() };

    private static JsonArray List(int[] bits) => [.. bits.Select(bit => JsonValue.Create(bit))];
}
