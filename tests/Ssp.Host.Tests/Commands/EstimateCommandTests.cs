using System.Text.Json;
using Ssp.Classical.Formats;
using Ssp.Classical.Selection;

namespace Ssp.Host.Tests.Commands;

public sealed class EstimateCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("ionq.qpu.forte-1", "--debias=false", 25.7899, 0.0001645, 0.001121)]
    [InlineData("ionq.qpu.forte-1", "--debias", 168.195, 0.0001645, 0.001121)]
    [InlineData("ionq.qpu.aria-1", "--debias", 97.5, 0.00022, 0.000975)]
    [InlineData("ionq.simulator", "--debias=false", 0, 0, 0)]
    public async Task PapersRecipe_CostsWhatThePricePageSays(
        string target, string debias, double minimum, double oneQubit, double twoQubit)
    {
        // Four rivals for one gap: 6 couplings in each of 5 layers, and on each qubit 1 gate and then 4 in each layer.
        var estimate = (await EstimateAsync(4, "--backend", target, "--preset", "paper", debias)).Json;
        Assert.Equal([4, 20, 4000, 84, 30], Fields(estimate, "qubits", "jobs", "shots", "oneQubitGates", "twoQubitGates"));
        Assert.InRange(
            estimate.GetProperty("usd").GetDouble() - 20 * (minimum + 4000 * (84 * oneQubit + 30 * twoQubit)), -1e-9, 0.01);
    }

    [Fact]
    public async Task OwnPrices_ReplaceTheListFieldByField()
    {
        var prices = Prices("""{"target": "ionq.qpu.forte-1", "oneQubitGateShot": 0, "minimum": 10}""");
        var estimate = (await EstimateAsync(4, "--backend", "ionq.qpu.forte-1", "--preset", "paper", "--prices", prices)).Json;
        Assert.Equal(20 * (10 + 4000 * 30 * 0.001121m), estimate.GetProperty("usd").GetDecimal());
        Assert.Equal("2030-01", estimate.GetProperty("prices").GetProperty("date").GetString());
    }

    [Theory]
    [InlineData("""{"target": "ionq.qpu.forte-1", "minimum": -1}""", "targets[0].minimum")]
    [InlineData("""{"target": "ionq.qpu.forte-1", "minimum": 1e300}""", "targets[0].minimum")]
    [InlineData("""{"target": "ionq.qpu.forte-1", "minimun": 1}""", "minimun")]
    [InlineData("""{"target": "ionq.qpu.forte1", "minimum": 1}""", "has no listed price")]
    public async Task BadPrices_AreRefusedWithTheirPlace(string entry, string words)
    {
        var run = await EstimateAsync(4, "--backend", "ionq.qpu.forte-1", "--prices", Prices(entry));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task WideInstance_IsPricedInWindows()
    {
        var estimate = (await EstimateAsync(60, "--backend", "ionq.qpu.aria-1", "--preset", "lean", "--iterations", "2")).Json;
        Assert.Equal([25, 3, 2 * 3 * estimate.GetProperty("sweeps").GetInt32()], Fields(estimate, "qubits", "windows", "jobs"));
    }

    private static IEnumerable<int> Fields(JsonElement json, params string[] names) =>
        names.Select(name => json.GetProperty(name).GetInt32());

    private string Prices(string entry) =>
        scratch.Write("prices.json", $$"""{"format": "ssp-prices/1", "date": "2030-01", "targets": [{{entry}}]}""");

    private Task<ToolRun> EstimateAsync(int candidates, params string[] flags)
    {
        var instance = new SelectionInstance(
            [new Gap("g", 10)],
            Enumerable.Range(0, candidates).Select(index => new Candidate($"c{index}", "g", 10 + index, 5, [$"s{index}"])),
            []);
        return Tool.RunAsync(["estimate", scratch.Write("instance.json", InstanceJson.Serialize(instance)), "--json", .. flags]);
    }
}
