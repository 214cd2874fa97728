using Ssp.QSharp.Compilation;
using Ssp.QSharp.Mps;

namespace Ssp.QSharp.Tests.Mps;

public class MatrixProductStateTests
{
    private static readonly Lazy<(GateCircuit Circuit, System.Numerics.Complex[] Exact)> Dense = new(() =>
    {
        var circuit = MpsCircuits.Compile(MpsCircuits.Qaoa(14, MpsCircuits.ShuffledBand(14, 13, 0.5, seed: 1), 4, 0.45, seed: 2));
        return (circuit, DenseState.Of(circuit));
    });

    [Fact]
    public void GatesOfEveryKindGiveTheStateVector()
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var circuit = MpsCircuits.AnyGates(qubits: 1 + seed % 8, count: seed, seed);
            var exact = DenseState.Of(circuit);
            Assert.Equal(1, DenseState.Overlap(exact, DenseState.OfMps<double>(circuit, 16, MpsSimulator.ExactCutoff).Amplitudes), 1e-10);
            Assert.Equal(1, DenseState.Overlap(exact, DenseState.OfMps<float>(circuit, 16, MpsSimulator.Cutoff).Amplitudes), 1e-4);
        }
    }

    [Fact]
    public void ADenseCostLayerGivesTheStateVector()
    {
        var (circuit, exact) = Dense.Value;
        var precise = DenseState.OfMps<double>(circuit, 128, MpsSimulator.ExactCutoff);
        Assert.Equal(1, DenseState.Overlap(exact, precise.Amplitudes), 1e-9);
        Assert.Equal(1, precise.Fidelity, 1e-9);

        var fast = DenseState.OfMps<float>(circuit, 128, MpsSimulator.Cutoff);
        Assert.Equal(1, DenseState.Overlap(exact, fast.Amplitudes), 2e-4);
        Assert.Equal(1, fast.Fidelity, 2e-4);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(16)]
    [InlineData(27)]
    public void TheFidelityEstimateTracksTheTrueOverlap(int bond)
    {
        var (circuit, exact) = Dense.Value;
        var (amplitudes, estimate) = DenseState.OfMps<float>(circuit, bond, MpsSimulator.Cutoff);
        var overlap = DenseState.Overlap(exact, amplitudes);
        Assert.Equal(1, DenseState.Overlap(amplitudes, amplitudes), 1e-4);
        Assert.InRange(overlap, 0.01, 0.999);
        Assert.InRange(Math.Log(estimate) / Math.Log(overlap), 0.5, 1.5);
    }

    [Fact]
    public void OneTruncationLosesExactlyTheSmallerSchmidtWeight()
    {
        Gate[] gates = [new(GateKind.H, 0), new(GateKind.H, 1), new(GateKind.Rzz, 0, 1, Angle: 0.5)];
        var circuit = new GateCircuit(2, gates, [0, 1]);
        var (amplitudes, estimate) = DenseState.OfMps<double>(circuit, 1, MpsSimulator.ExactCutoff);
        Assert.Equal(DenseState.Overlap(DenseState.Of(circuit), amplitudes), estimate, 1e-12);
        Assert.Equal(Math.Pow(Math.Cos(0.25), 2), estimate, 1e-4);
    }

    [Fact]
    public void AChainInShuffledOrderIsExactAtItsOwnBond()
    {
        var circuit = MpsCircuits.Compile(MpsCircuits.Qaoa(14, MpsCircuits.ShuffledBand(14, 1, 0, seed: 3), 2, 1.2, seed: 4));
        var (amplitudes, fidelity) = DenseState.OfMps<double>(circuit, 4, MpsSimulator.ExactCutoff);
        Assert.Equal(1, DenseState.Overlap(DenseState.Of(circuit), amplitudes), 1e-10);
        Assert.Equal(1, fidelity, 1e-10);
    }
}
