using System.Text;
using Ssp.Classical;
using Ssp.QSharp.AzureQuantum;
using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.Tests.AzureQuantum;

public sealed class JobResultsTests
{
    private static readonly GateCircuit ThreeQubits = new(3, [], [0, 1, 2]);

    [Theory]
    [InlineData("""{"Results": [{"Histogram": [{"Outcome": [1, 0, 0], "Count": 3}, {"Outcome": [1, 1, 0], "Count": 1}]}]}""")]
    [InlineData("""{"Results": [{"Shots": [[1,0,0], [1,1,0], {"Error": {}}, [1,0,0], {"Item1": 1, "Item2": [0,0]}]}]}""")]
    [InlineData("""{"Histogram": ["[1, 1, 0]", 0.25, "[1, 0, 0]", 0.75]}""")]
    [InlineData("\uFEFF" + """{"histogram": {"1": 0.75, "3": 0.25, "4": 0}}""")]
    public void EveryFormat_PutsQubitZeroFirst(string result)
    {
        var counts = Read(result, shots: 4);
        Assert.Equal([new("100", 3), new("110", 1)], counts.ToList());
        var samples = JobResults.ToSamples(counts, 3);
        Assert.Equal((true, true, false), (samples[3, 0], samples[3, 1], samples[3, 2]));
    }

    [Fact]
    public void IonqKeys_FollowTheOrderOfMeasurement_AtAnyWidth()
    {
        var result = Encoding.UTF8.GetBytes($$$"""{"histogram": {"{{{UInt128.One << 69}}}": 1}}""");
        Assert.Equal("100", JobResults.Read(result, new GateCircuit(70, [], [69, 0, 5]), 1, seed: 1).Keys.Single());
    }

    [Fact]
    public void ProbabilitiesOfRealShots_GiveThoseShotsBack()
    {
        var random = new SeededRandom(1);
        for (var seed = 0; seed < 200; seed++)
        {
            var counts = Enumerable.Range(0, 8).Select(_ => random.Next(1, 100)).ToList();
            var bars = counts.Select((count, state) => $"\"{state}\": {(double)count / counts.Sum():F6}");
            var read = Read($$$"""{"histogram": {{{{string.Join(',', bars)}}}}}""", counts.Sum(), seed);
            Assert.Equal(
                counts, read.OrderBy(bar => string.Concat(bar.Key.Reverse()), StringComparer.Ordinal).Select(bar => bar.Value));
        }
    }

    [Fact]
    public void StateRarerThanOneShot_KeepsItsChance() => Assert.InRange(
        Enumerable.Range(0, 1000).Count(seed => Read("""{"histogram": {"0": 0.97, "1": 0.03}}""", 10, seed).ContainsKey("100")),
        250,
        350);

    [Theory]
    [InlineData("", "cut short")]
    [InlineData("""{"histogram": {"1": 0.7""", "cut short")]
    [InlineData("[]", "wrong kind")]
    [InlineData("{}", "no known format")]
    [InlineData("""{"Results": []}""", "missing")]
    [InlineData("""{"Results": [{"Histogram": []}]}""", "no shot")]
    [InlineData("""{"Results": [{"Shots": [[1, 0]]}]}""", "has 2 bits")]
    [InlineData("""{"Results": [{"Shots": [[1, 0, 2]]}]}""", "neither 0 nor 1")]
    [InlineData("""{"Results": [{"Histogram": [{"Outcome": [1, 0, 0], "Count": 2000000000}]}]}""", "counts")]
    [InlineData("""{"Histogram": ["[1, 1, 0]"]}""", "missing")]
    [InlineData("""{"histogram": {"8": 1}}""", "no state of 3 qubits")]
    [InlineData("""{"histogram": {"1": 3, "2": 1}}""", "more than 1")]
    public void BrokenResult_IsRefusedWithItsCause(string result, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Read(result, 4)).Message, StringComparison.Ordinal);

    private static SortedDictionary<string, int> Read(string result, int shots, long seed = 1) =>
        JobResults.Read(Encoding.UTF8.GetBytes(result), ThreeQubits, shots, seed);
}
