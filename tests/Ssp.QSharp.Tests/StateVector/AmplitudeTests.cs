using Ssp.Classical.Qaoa;
using Ssp.QSharp.Compilation;
using Ssp.QSharp.Local;
using Ssp.QSharp.StateVector;

namespace Ssp.QSharp.Tests.StateVector;

public sealed class AmplitudeTests
{
    private const double Tolerance = 2e-6;

    /// <summary>So small that 13 qubits take three groups, as 30 do with the real tiling.</summary>
    private static readonly Tiling SmallTiles = new(TileBits: 7, MostHighBits: 3, BlockBits: 6);

    public static TheoryData<int> VectorWidths => [128, 256, 512];

    /// <summary>The QDK runs the Q# source itself here, so the QIR and its reader are under test too.</summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(5, 4)]
    [InlineData(10, 3)]
    public void Amplitudes_CompiledCircuit_EqualTheQdks(int qubits, int depth)
    {
        var circuit = RandomCircuits.Arguments(qubits, depth, seed: qubits);
        static string Reals(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(EntryPoint.Literal))}]";
        var pairs = string.Join(", ", circuit.Couplings.Select(pair => $"({pair.I}, {pair.J})"));
        var strengths = circuit.Couplings.Select(pair => pair.Strength);
        var call = $"Qaoa.Prepare({Reals(circuit.Thetas)}, {Reals(circuit.Fields)}, [{pairs}], "
            + $"{Reals(strengths)}, {Reals(circuit.Gammas)}, {Reals(circuit.Betas)}, qubits);";
        var expected = QdkEngine.Amplitudes(QSharpProject.BuiltIn, qubits, call, default);

        var actual = StateVectorSimulator.Amplitudes(new CircuitCompiler(QSharpProject.BuiltIn).Compile(circuit).Gates);

        Assert.InRange(ExactState.Distance(expected, actual), 0, Tolerance);
        int Reversed(int index) => Enumerable.Range(0, qubits).Sum(bit => (index >> bit & 1) << (qubits - 1 - bit));
        Assert.True(ExactState.Distance(expected, [.. actual.Select((_, index) => actual[Reversed(index)])]) > 0.1);
    }

    [Fact]
    public void Amplitudes_EveryKindOfGate_EqualTheQdks()
    {
        var circuit = RandomCircuits.AnyGates(6, rounds: 4, seed: 1);

        var expected = QdkSimulator.Amplitudes(circuit);

        Assert.InRange(ExactState.Distance(expected, ExactState.Of(circuit)), 0, 1e-9);
        Assert.InRange(ExactState.Distance(expected, StateVectorSimulator.Amplitudes(circuit)), 0, Tolerance);
    }

    /// <summary>A width that this machine lacks runs through the runtime's emulation of it.</summary>
    [Theory]
    [MemberData(nameof(VectorWidths))]
    public void Amplitudes_AtEachVectorWidthAndTiling_AreExact(int vectorBits)
    {
        for (var qubits = 1; qubits <= 13; qubits++)
        {
            var qaoa = RandomCircuits.Qaoa(RandomCircuits.Arguments(qubits, depth: 1 + qubits % 3, seed: qubits));
            foreach (var circuit in new[] { qaoa, RandomCircuits.AnyGates(qubits, rounds: 3, seed: qubits) })
            {
                var expected = ExactState.Of(circuit);
                Assert.All([Tiling.For(qubits), SmallTiles], tiling =>
                {
                    var actual =
                        StateVectorSimulator.Amplitudes(circuit, new StateOptions { VectorBits = vectorBits, Tiling = tiling });
                    Assert.InRange(ExactState.Distance(expected, actual), 0, Tolerance);
                });
            }
        }
    }

    [Fact]
    public void Amplitudes_OfManyTiles_AreExactAndTheSameOnAnyThreads()
    {
        var circuit = RandomCircuits.Qaoa(RandomCircuits.Arguments(17, 2, seed: 1, density: 0.1));

        var alone = StateVectorSimulator.Amplitudes(circuit, new StateOptions(Threads: 1));

        Assert.InRange(ExactState.Distance(ExactState.Of(circuit), alone), 0, Tolerance);
        Assert.True(alone.AsSpan().SequenceEqual(StateVectorSimulator.Amplitudes(circuit, new StateOptions(Threads: 3))));
    }

    /// <summary>
    /// Zero and half turns have no tangent or an infinite one, and a quarter turn lies on the border between them.
    /// </summary>
    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(Math.PI, 0.3)]
    [InlineData(1e-9, 0.3)]
    [InlineData(Math.PI / 2, 0)]
    [InlineData(Math.PI / 2, Math.PI / 4)]
    [InlineData(Math.PI / 2, Math.PI / 2)]
    public void Amplitudes_AtSingularAngles_AreExact(double theta, double beta)
    {
        var arguments = RandomCircuits.Arguments(9, 3, seed: 1);
        var circuit = RandomCircuits.Qaoa(arguments with
        {
            Thetas = [.. arguments.Thetas.Select((other, qubit) => qubit % 3 == 0 ? other : theta)],
            Betas = [beta, beta, beta],
        });

        var actual = StateVectorSimulator.Amplitudes(circuit, new StateOptions { Tiling = SmallTiles });

        Assert.InRange(ExactState.Distance(ExactState.Of(circuit), actual), 0, Tolerance);
    }

    [Fact]
    public void Amplitudes_AfterHundredsOfLayers_NeitherOverflowNorDrift()
    {
        var circuit = RandomCircuits.Qaoa(RandomCircuits.Arguments(8, 400, seed: 1));

        Assert.InRange(ExactState.Distance(ExactState.Of(circuit), StateVectorSimulator.Amplitudes(circuit)), 0, 10 * Tolerance);
    }

    [Fact]
    public void Amplitudes_OfNoQubits_AreTheNumberOne() =>
        Assert.Equal([1], StateVectorSimulator.Amplitudes(RandomCircuits.Qaoa(new QaoaCircuit([], [], [], [], []))));

    [Theory]
    [InlineData(15, 5)]
    [InlineData(26, 6)]
    [InlineData(32, 11)]
    public void PassPlan_QaoaOfDepthFive_CrossesMemorySeldom(int qubits, int passes)
    {
        var circuit =
            new LayeredCircuit(RandomCircuits.Qaoa(RandomCircuits.Arguments(qubits, 5, seed: 1)), qubits, keepPhases: false);

        Assert.Equal(5, circuit.Layers.Count);
        Assert.Equal(passes, PassPlan.For(circuit.Layers, new StateOptions().LayoutFor(qubits)).Count);
    }

    [Theory]
    [MemberData(nameof(VectorWidths))]
    public void Layout_WithTheLeavesWeights_StaysWithinItsEstimate(int vectorBits)
    {
        for (var qubits = 21; qubits <= 36; qubits++)
        {
            var weights = Math.ScaleB(sizeof(double), qubits - StateLayout.ContiguousBits);
            var bytes = new StateOptions { VectorBits = vectorBits }.LayoutFor(qubits).Bytes + weights;
            Assert.InRange(bytes, Math.ScaleB(8, qubits), StateVectorSimulator.BytesFor(qubits));
        }

        Assert.Equal(31, StateVectorSimulator.WidestIn(23L << 30));
        Assert.Equal(32, StateVectorSimulator.WidestIn(36L << 30));
    }

    /// <summary>Prints what single precision costs. The answer in double precision takes some seconds.</summary>
    [Theory(Explicit = true)]
    [InlineData(8)]
    [InlineData(14)]
    [InlineData(20)]
    public void SinglePrecision_AtDepthFive_CostsUnderOneInAMillion(int qubits)
    {
        var circuit = RandomCircuits.Qaoa(RandomCircuits.Arguments(qubits, 5, seed: 1, density: 12.0 / qubits));
        var (expected, actual) = (ExactState.Of(circuit), StateVectorSimulator.Amplitudes(circuit));

        var distance = ExactState.Distance(expected, actual);
        var variation =
            expected.Zip(actual, (left, right) => Math.Abs(Math.Pow(left.Magnitude, 2) - Math.Pow(right.Magnitude, 2))).Sum() / 2;

        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{qubits} qubits: distance {distance:E1}, total variation {variation:E1}");
        Assert.InRange(variation, 0, 1e-6);
    }
}
