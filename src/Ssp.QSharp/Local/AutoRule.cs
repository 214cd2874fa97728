using Ssp.QSharp.Compilation;
using Ssp.QSharp.StateVector;

namespace Ssp.QSharp.Local;

/// <summary>Chooses a component's simulator from its shape alone, never from a timing, so that a seed repeats.</summary>
internal static class AutoRule
{
    public static bool PrefersStateVector(GateCircuit component, int bond) =>
        component.Qubits <= Math.Min(StateVectorSimulator.MaxQubits, bond >= 128 ? 28 : bond >= 32 ? 25 : 22);
}
