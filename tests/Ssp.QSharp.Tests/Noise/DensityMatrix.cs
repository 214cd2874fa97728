using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Ssp.QSharp.Compilation;
using Ssp.QSharp.Noise;

namespace Ssp.QSharp.Tests.Noise;

/// <summary>
/// The exact outcome of a noisy circuit, by full matrices. Depolarising is a partial trace here, with no Paulis.
/// </summary>
internal static class DensityMatrix
{
    public static double[] Probabilities(GateCircuit circuit, NoiseModel noise)
    {
        var size = 1 << circuit.Qubits;
        var state = Matrix<Complex>.Build.Dense(size, size, (row, column) => row + column == 0 ? 1 : 0);
        foreach (var gate in circuit.Gates)
        {
            var qubits = new[] { gate.First, gate.Second }[..gate.Arity];
            var mask = qubits.Sum(qubit => 1 << qubit);
            int Local(int index) => qubits.Aggregate(0, (bits, qubit) => bits * 2 + (index >> qubit & 1));
            var small = GateMatrix.Of(gate);
            var unitary = Matrix<Complex>.Build.Dense(
                size, size, (row, column) => (row & ~mask) == (column & ~mask) ? small[Local(row), Local(column)] : 0);
            var turned = unitary * state * unitary.ConjugateTranspose();

            var settings = Enumerable.Range(0, size).Where(index => (index & ~mask) == 0).ToList();
            var mixed = Matrix<Complex>.Build.Dense(size, size, (row, column) => (row & mask) != (column & mask)
                ? 0
                : settings.Select(bits => turned[row & ~mask | bits, column & ~mask | bits]).Aggregate(Complex.Add)
                    / settings.Count);
            var share = gate.Arity == 1 ? noise.OneQubit * 4 / 3 : noise.TwoQubit * 16 / 15;
            state = turned * (1 - share) + mixed * share;
        }

        double Misread(int flips) => Math.Pow(noise.Readout, flips) * Math.Pow(1 - noise.Readout, circuit.Qubits - flips);
        var all = Enumerable.Range(0, size).ToList();
        return [.. all.Select(read => all.Sum(held => state[held, held].Real * Misread(int.PopCount(read ^ held))))];
    }
}
