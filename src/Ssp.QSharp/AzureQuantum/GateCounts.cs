using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.AzureQuantum;

/// <summary>A circuit's gates as IonQ bills them. Rzz is one two-qubit gate.</summary>
internal readonly record struct GateCounts(int OneQubit, int TwoQubit)
{
    /// <summary>A controlled gate on N qubits is billed as 6(N − 2) two-qubit gates.</summary>
    private const int TwoQubitGatesInToffoli = 6;

    public static GateCounts Of(GateCircuit circuit) => new(
        circuit.Gates.Count(gate => gate.Arity == 1),
        circuit.Gates.Sum(gate => gate.Arity switch { 1 => 0, 2 => 1, _ => TwoQubitGatesInToffoli }));
}
