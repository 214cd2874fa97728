using Ssp.Classical;
using Ssp.Classical.Qaoa;
using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.Tests.Mps;

internal static class MpsCircuits
{
    /// <summary>Random warm starts, fields and strengths on the given pairs, with a linear ramp.</summary>
    public static QaoaCircuit Qaoa(int qubits, IEnumerable<(int, int)> pairs, int depth, double delta, long seed)
    {
        var random = new SeededRandom(seed);
        return new QaoaCircuit(
            [.. Enumerable.Range(0, qubits).Select(_ => random.NextDouble(0.7, 2.4))],
            [.. Enumerable.Range(0, qubits).Select(_ => random.NextDouble(-2, 2))],
            [.. pairs.Select(pair =>
                new Coupling(Math.Min(pair.Item1, pair.Item2), Math.Max(pair.Item1, pair.Item2), random.NextDouble(-1, 1)))],
            [.. Enumerable.Range(1, depth).Select(layer => delta * layer / depth)],
            [.. Enumerable.Range(0, depth).Select(layer => delta * (depth - layer) / depth)]);
    }

    public static GateCircuit Compile(QaoaCircuit circuit) => CircuitCompiler.Shared.Compile(circuit).Gates;

    /// <summary>In a hidden order, all the neighbours and a share of the other pairs within reach.</summary>
    public static List<(int, int)> ShuffledBand(int qubits, int reach, double share, long seed)
    {
        var random = new SeededRandom(seed);
        var names = Enumerable.Range(0, qubits).ToArray();
        random.Shuffle(names.AsSpan());
        return
        [
            .. from first in Enumerable.Range(0, qubits)
               from distance in Enumerable.Range(1, Math.Min(reach, qubits - 1 - first))
               where distance == 1 || random.NextDouble() < share
               select (names[first], names[first + distance]),
        ];
    }

    /// <summary>Gates of every kind, on random qubits.</summary>
    public static GateCircuit AnyGates(int qubits, int count, long seed)
    {
        var random = new SeededRandom(seed);
        var kinds = Enum.GetValues<GateKind>().Where(kind => ArityOf(kind) <= qubits).ToArray();
        var wires = Enumerable.Range(0, qubits).ToArray();
        List<Gate> gates = [];
        while (gates.Count < count)
        {
            var kind = kinds[random.Next(kinds.Length)];
            var arity = ArityOf(kind);
            random.Shuffle(wires.AsSpan());
            gates.Add(new Gate(kind, wires[0], arity > 1 ? wires[1] : -1, arity > 2 ? wires[2] : -1, random.NextDouble(-7, 7)));
        }

        return new GateCircuit(qubits, gates, [.. Enumerable.Range(0, qubits)]);
    }

    private static int ArityOf(GateKind kind) => int.Log2(GateMatrix.Of(new Gate(kind, 0)).GetLength(0));
}
