namespace Ssp.Classical.Qaoa;

/// <summary>The term <paramref name="Strength"/> × Z_I Z_J, with I &lt; J.</summary>
public readonly record struct Coupling(int I, int J, double Strength);

/// <summary>The arguments of the Q# circuit for one iteration. The gates themselves are defined only in Q#.</summary>
/// <param name="Thetas">Each qubit's warm-start angle, 2 asin √ρ.</param>
/// <param name="Fields">Each qubit's h, after scaling.</param>
/// <param name="Couplings">The J that survive pruning, after scaling.</param>
/// <param name="Gammas">Each layer's cost angle.</param>
/// <param name="Betas">Each layer's mixer angle.</param>
public sealed record QaoaCircuit(
    IReadOnlyList<double> Thetas,
    IReadOnlyList<double> Fields,
    IReadOnlyList<Coupling> Couplings,
    IReadOnlyList<double> Gammas,
    IReadOnlyList<double> Betas)
{
    /// <summary>The circuit's width.</summary>
    public int Qubits => Thetas.Count;

    /// <summary>The number of layers, p.</summary>
    public int Depth => Gammas.Count;
}
