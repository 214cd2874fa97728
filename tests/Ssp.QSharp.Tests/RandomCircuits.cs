using Ssp.Classical;
using Ssp.Classical.Qaoa;
using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.Tests;

/// <summary>Seeded circuits in which no two qubits are alike, so that a wrong bit order cannot pass.</summary>
internal static class RandomCircuits
{
    /// <summary>Connected: a chain, and chords with the given chance. One seed of the pairs gives one shape.</summary>
    public static QaoaCircuit Arguments(int qubits, int depth, long seed, double density = 0.4, long pairSeed = 0)
    {
        SeededRandom random = new(seed), pairs = new(pairSeed);
        double[] Reals(int count, double low, double high) =>
            [.. Enumerable.Range(0, count).Select(_ => random.NextDouble(low, high))];
        var couplings =
            from j in Enumerable.Range(0, qubits)
            from i in Enumerable.Range(0, j)
            where i == j - 1 || pairs.NextDouble() < density
            select new Coupling(i, j, random.NextDouble(-1, 1));
        return new QaoaCircuit(
            Reals(qubits, 0.2, 2.9), Reals(qubits, -2, 2), [.. couplings], Reals(depth, 0.1, 1), Reals(depth, 0.1, 1.5));
    }

    /// <summary>The method's circuit written out independently of the Q#, which also spares a compilation.</summary>
    public static GateCircuit Qaoa(QaoaCircuit circuit)
    {
        List<Gate> gates = [.. circuit.Thetas.Select((theta, qubit) => new Gate(GateKind.Ry, qubit, Angle: theta))];
        foreach (var (gamma, beta) in circuit.Gammas.Zip(circuit.Betas))
        {
            gates.AddRange(circuit.Fields.Select((field, qubit) => new Gate(GateKind.Rz, qubit, Angle: 2 * gamma * field)));
            gates.AddRange(
                circuit.Couplings.Select(pair => new Gate(GateKind.Rzz, pair.I, pair.J, Angle: 2 * gamma * pair.Strength)));
            gates.AddRange(circuit.Thetas.SelectMany((theta, qubit) => new Gate[]
            {
                new(GateKind.Ry, qubit, Angle: -theta),
                new(GateKind.Rz, qubit, Angle: -2 * beta),
                new(GateKind.Ry, qubit, Angle: theta),
            }));
        }

        return Measuring(circuit.Qubits, gates);
    }

    /// <summary>Every kind of gate that fits, in turn, on random qubits.</summary>
    public static GateCircuit AnyGates(int qubits, int rounds, long seed)
    {
        var random = new SeededRandom(seed);
        var order = Enumerable.Range(0, qubits).ToArray();
        var kinds = Enum.GetValues<GateKind>();
        List<Gate> gates = [.. order.Select(qubit => new Gate(GateKind.Ry, qubit, Angle: random.NextDouble(0, Math.PI)))];
        for (var round = 0; round < rounds; round++)
        {
            random.Shuffle<GateKind>(kinds);
            foreach (var kind in kinds.Where(kind => ArityOf(kind) <= qubits))
            {
                random.Shuffle<int>(order);
                var gate = new Gate(kind, order[0], ArityOf(kind) > 1 ? order[1] : -1, ArityOf(kind) > 2 ? order[2] : -1);
                gates.Add(gate.HasAngle ? gate with { Angle = random.NextDouble(-7, 7) } : gate);
            }
        }

        return Measuring(qubits, gates);
    }

    public static GateCircuit Measuring(int qubits, IReadOnlyList<Gate> gates) =>
        new(qubits, gates, [.. Enumerable.Range(0, qubits)]);

    private static int ArityOf(GateKind kind) => kind == GateKind.Ccx ? 3 : kind >= GateKind.Rxx ? 2 : 1;
}
