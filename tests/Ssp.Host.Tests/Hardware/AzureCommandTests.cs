using Ssp.Host.Tests.StandIns;

namespace Ssp.Host.Tests.Hardware;

[Collection(AzureTests.Name)]
public sealed class AzureCommandTests(Azurite azurite) : HardwareTest(azurite)
{
    [Fact]
    public async Task Targets_AreIonqsFromEveryPage_WithQueuesAndWidths()
    {
        var targets = (await RunAsync("azure", "targets", "--json")).Json.GetProperty("targets").EnumerateArray().ToList();
        Assert.Equal(Service.Availability.Keys, targets.Select(target => target.GetProperty("id").GetString()));
        Assert.Equal([29, 36, 25], targets.Select(target => target.GetProperty("qubits").GetInt32()));
        Assert.Matches(@"forte-1\s+Available\s+90 min\s+36\s+\$25\.79", (await RunAsync("azure", "targets")).Output);
    }

    [Fact]
    public async Task Jobs_ComeFromEveryPage_NewestFirst()
    {
        (await RunAsync("solve", InstancePath, "--backend", "ionq.simulator", "--iterations", "3", "--out", Out)).Succeeded();
        async Task<IEnumerable<string?>> IdsAsync(params string[] flags) =>
            (await RunAsync(["azure", "jobs", "--json", .. flags])).Json.GetProperty("jobs").EnumerateArray()
                .Select(job => job.GetProperty("id").GetString());
        Assert.Equal([Service.Jobs[2].Id, Service.Jobs[1].Id, Service.Jobs[0].Id], await IdsAsync());
        Service.Jobs[1].Status = "Queued";
        Assert.Equal([Service.Jobs[1].Id], await IdsAsync("--open"));

        AssertFailed(
            await RunAsync("azure", "cancel", "../storage", Service.Jobs[0].Id, Service.Jobs[1].Id),
            2,
            "has no job '../storage'");
        Assert.Equal(["Succeeded", "Cancelled", "Succeeded"], Service.Jobs.Select(job => job.Status));
    }

    [Fact]
    public async Task TargetOutsideTheWorkspace_IsRefusedWithThoseThatAreIn()
    {
        var run = await RunAsync("solve", InstancePath, "--backend", "ionq.qpu.forte-enterprise-1", "--out", Out);
        AssertFailed(run, 2, "has no target", "ionq.simulator, ionq.qpu.forte-1");
    }

    [Theory]
    [InlineData("ionq.simulator", "--debias")]
    [InlineData("ionq.simulator", "--noise-2q=0.01")]
    [InlineData("ionq.qpu.forte-1", "--noise-model=aria-1")]
    [InlineData("ionq.qpu.forte-1", "--shots=10001")]
    [InlineData("auto", "--debias")]
    public async Task FlagThatTheBackEndCannotHonour_IsRefused(string backend, string flag)
    {
        AssertFailed(
            await RunAsync("solve", InstancePath, "--backend", backend, flag, "--max-cost", "1e6", "--out", Out),
            2,
            flag.Split('=')[0]);
        Assert.Empty(Service.Jobs);
    }
}
