using System.Text.Json.Nodes;
using Ssp.Host.Tests.StandIns;
using Ssp.QSharp.AzureQuantum;
using Ssp.QSharp.Compilation;

namespace Ssp.Host.Tests.Hardware;

/// <summary>Holds the client and the stand-in to exchanges that Microsoft recorded with the live service.</summary>
[Collection(AzureTests.Name)]
public sealed class RecordedExchangeTests(Azurite azurite) : HardwareTest(azurite)
{
    [Theory]
    [InlineData("qir-ghz-flow.json", 3, 100, 100, 2)]
    [InlineData("qir-992-of-1000-shots.json", 1, 1000, 992, 2)]
    [InlineData("ionq-circuit-ghz-flow.json", 3, 100, 100, 2)]
    [InlineData("ionq-circuit-uniform-5q.json", 5, 1000, 1000, 32)]
    public void RecordedJobs_KeepTheStandInsRules_AndTheirResultsAreRead(
        string file, int bits, int asked, int returned, int outcomes)
    {
        var flow = Recorded(file);
        var create = flow["createJob"]!;
        Assert.Empty(JobRules.Broken(new Uri((string)create["url"]!).Segments[^1], create["requestBody"]!.AsObject()));
        var result = BinaryData.FromString(flow["downloadOutput"]!["responseBody"]!.ToJsonString());
        var counts = JobResults.Read(result, new GateCircuit(bits, [], [.. Enumerable.Range(0, bits)]), asked, seed: 1);
        Assert.Equal((returned, outcomes), (counts.Values.Sum(), counts.Count));
    }

    [Theory]
    [InlineData("sasUri", "SignContainer")]
    [InlineData("createJob", "Create")]
    [InlineData("getJobFinal", "GetJob")]
    public async Task OurRequests_HaveTheRecordedMethodPathAndFields(string name, string step)
    {
        var recorded = Recorded("qir-ghz-flow.json")[name]!;
        (await SolveAsync()).Succeeded();
        var ours = Service.Calls.First(call => call.Step == Enum.Parse<QuantumStep>(step));
        var path = new Uri((string)recorded["url"]!)
            .AbsolutePath.Replace("00000000-0000-0000-0000-000000000001", ours.Id, StringComparison.Ordinal);
        Assert.Equal(((string)recorded["method"]!, path), (ours.Method, ours.Path));
        static IEnumerable<string> Fields(JsonNode? body) =>
            (body as JsonObject ?? []).Select(field => field.Key).Except(["id", "metadata"]).Order();
        Assert.Equal(Fields(recorded["requestBody"]), Fields(ours.Body));
    }

    [Fact]
    public async Task RecordedListsAndErrors_AreUnderstood()
    {
        var page = Recorded("list-jobs-page-failed-job.json")["responseBody"]!;

        // The link leads to the live service.
        page["nextLink"] = null;
        Service.Fail(QuantumStep.ListJobs, 1, new QuantumReply(200, page));
        var jobs = (await RunAsync("azure", "jobs")).Succeeded().Output;
        Assert.Contains("Failed (ProviderTimeout: There was a problem", jobs, StringComparison.Ordinal);

        Service.Fail(QuantumStep.Targets, 1, new QuantumReply(200, Recorded("provider-status.json")["responseBody"]));
        Assert.Matches(@"ionq\.simulator\s+Available\s+37 s\s+29", (await RunAsync("azure", "targets")).Succeeded().Output);

        Service.Fail(QuantumStep.Create, 1, new QuantumReply(400, Recorded("error-400-create-job.json")["responseBody"]));
        AssertFailed(await SolveAsync(), 3, "InvalidJobDefinition: Session is already in a terminal state.");
    }

    private static JsonNode Recorded(string file) =>
        JsonNode.Parse(File.ReadAllText(PublicData.Require($"azure-recorded/{file}")))!;
}
