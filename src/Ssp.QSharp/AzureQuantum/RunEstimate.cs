using Ssp.Classical.Qaoa;
using Ssp.Classical.Selection;
using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.AzureQuantum;

/// <summary>The most that a run can cost. The width, shots and gates are those of its largest job.</summary>
internal sealed record RunEstimate(IonqTarget Target, RunOutline Outline, GateCounts Gates)
{
    public int Qubits => Outline.LargestCircuit.Qubits;

    public long Jobs => Qubits == 0 ? 0 : Outline.Jobs;

    public decimal JobUsd => Jobs == 0 ? 0 : Target.Price.JobUsd(Gates, Outline.Shots, Target.Debias);

    public decimal TotalUsd => Usd.ToCents(Jobs * JobUsd);

    /// <summary>Counts the gates of the compiled circuit, so it follows an edit of the Q#. Needs no network.</summary>
    /// <exception cref="Classical.InputException">The target cannot take the run's jobs.</exception>
    public static RunEstimate Of(
        SelectionInstance instance, QaoaSettings settings, IonqTarget target, CancellationToken cancellation)
    {
        var outline = RunOutline.Of(instance, settings, target.Qubits);
        var circuit = outline.LargestCircuit;
        target.CheckFits(circuit.Qubits, outline.Shots);
        var gates = circuit.Qubits == 0 ? default : GateCounts.Of(CircuitCompiler.Shared.Compile(circuit, cancellation).Gates);
        return new RunEstimate(target, outline, gates);
    }
}
