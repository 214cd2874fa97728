using System.Numerics;
using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.Mps;

/// <summary>The phase exp(i × <paramref name="Angle"/>) where both qubits are |1⟩.</summary>
internal readonly record struct PairPhase(int First, int Second, double Angle);

/// <summary>One-qubit gates, and then pair phases, which all commute.</summary>
internal sealed record PhaseLayer(List<(int Qubit, Turn Turn)> Turns, List<PairPhase> Phases);

/// <summary>
/// Any circuit, rewritten as layers of commuting pair phases between one-qubit gates, up to a global phase.
/// A QAOA cost layer becomes one such layer, in whatever order its gates were written.
/// </summary>
internal sealed class LayeredCircuit
{
    private readonly List<PhaseLayer> layers = [];
    private readonly Turn[] pending;

    // A swap only exchanges two wires' qubits.
    private readonly int[] qubitOnWire;

    // The last layer that holds a pair phase on each qubit, or −1.
    private readonly int[] lastLayer;

    public LayeredCircuit(GateCircuit circuit)
    {
        Qubits = circuit.Qubits;
        pending = [.. Enumerable.Repeat(Turn.Identity, Qubits)];
        qubitOnWire = [.. Enumerable.Range(0, Qubits)];
        lastLayer = [.. Enumerable.Repeat(-1, Qubits)];
        foreach (var gate in circuit.Gates)
        {
            Add(gate);
        }

        layers.Add(new PhaseLayer([.. pending.Index()], []));
    }

    public int Qubits { get; }

    public IReadOnlyList<PhaseLayer> Layers => layers;

    /// <summary>Which of these qubits ends on each wire of the original circuit.</summary>
    public IReadOnlyList<int> QubitOnWire => qubitOnWire;

    private void Add(Gate gate)
    {
        var (first, second) = (gate.First, gate.Second);
        switch (gate.Kind)
        {
            case GateKind.Rzz:
                AddRzz(first, second, gate.Angle);
                break;
            case GateKind.Rxx:
                AddOnBoth(new Gate(GateKind.H, first), second);
                AddRzz(first, second, gate.Angle);
                AddOnBoth(new Gate(GateKind.H, first), second);
                break;
            case GateKind.Ryy:
                AddOnBoth(new Gate(GateKind.Rx, first, Angle: Math.PI / 2), second);
                AddRzz(first, second, gate.Angle);
                AddOnBoth(new Gate(GateKind.Rx, first, Angle: -Math.PI / 2), second);
                break;
            case GateKind.Cz:
                AddPhase(first, second, Math.PI);
                break;
            case GateKind.Cx:
                Add(new Gate(GateKind.H, second));
                AddPhase(first, second, Math.PI);
                Add(new Gate(GateKind.H, second));
                break;
            case GateKind.Cy:
                Add(new Gate(GateKind.SAdjoint, second));
                Add(gate with { Kind = GateKind.Cx });
                Add(new Gate(GateKind.S, second));
                break;
            case GateKind.Swap:
                (qubitOnWire[first], qubitOnWire[second]) = (qubitOnWire[second], qubitOnWire[first]);
                break;
            case GateKind.Ccx:
                AddToffoli(first, second, gate.Third);
                break;
            default:
                pending[qubitOnWire[first]] = pending[qubitOnWire[first]].Then(Turn.Of(gate));
                break;
        }
    }

    private void AddOnBoth(Gate gate, int otherWire)
    {
        Add(gate);
        Add(gate with { First = otherWire });
    }

    private void AddRzz(int first, int second, double angle)
    {
        AddPhase(first, second, -2 * angle);
        var phase = Complex.FromPolarCoordinates(1, angle);
        pending[qubitOnWire[first]] = pending[qubitOnWire[first]].ThenPhase(phase);
        pending[qubitOnWire[second]] = pending[qubitOnWire[second]].ThenPhase(phase);
    }

    // For bits, 2ab = a + b − (a xor b).
    private void AddToffoli(int first, int second, int target)
    {
        Add(new Gate(GateKind.H, target));
        AddPhase(first, target, Math.PI / 2);
        AddPhase(second, target, Math.PI / 2);
        Add(new Gate(GateKind.Cx, first, second));
        AddPhase(second, target, -Math.PI / 2);
        Add(new Gate(GateKind.Cx, first, second));
        Add(new Gate(GateKind.H, target));
    }

    private void AddPhase(int firstWire, int secondWire, double angle)
    {
        if (angle == 0)
        {
            return;
        }

        var (first, second) = (qubitOnWire[firstWire], qubitOnWire[secondWire]);
        var index = Math.Max(EarliestLayer(first), EarliestLayer(second));
        if (index == layers.Count)
        {
            layers.Add(new PhaseLayer([], []));
        }

        Enter(first, index);
        Enter(second, index);
        layers[index].Phases.Add(new PairPhase(first, second, angle));
    }

    private int EarliestLayer(int qubit) => pending[qubit].IsDiagonal ? Math.Max(0, lastLayer[qubit]) : lastLayer[qubit] + 1;

    // A diagonal gate commutes with the phases, so it can go on waiting.
    private void Enter(int qubit, int layer)
    {
        lastLayer[qubit] = layer;
        if (!pending[qubit].IsDiagonal)
        {
            layers[layer].Turns.Add((qubit, pending[qubit]));
            pending[qubit] = Turn.Identity;
        }
    }
}
