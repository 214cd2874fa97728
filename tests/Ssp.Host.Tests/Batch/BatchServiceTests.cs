using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Ssp.Host.Tests.StandIns;

namespace Ssp.Host.Tests.Batch;

[Collection(AzureTests.Name)]
public class BatchServiceTests(Azurite azurite) : BatchTest(azurite)
{
    [Fact]
    public async Task Submit_230WeeksUnderFaults_AddsEachTaskOnce()
    {
        AddIdleWeeks(230);
        HashSet<string> struck = [];
        Service.RefuseTask = id => id.EndsWith('7') && struck.Add(id) ? "servererror" : null;
        Service.Fault = (call, serve) =>
        {
            if (!struck.Add(call))
            {
                return serve();
            }

            // The first job and the first tasks are made, but their replies are lost.
            var reply = serve();
            return call.StartsWith("POST", StringComparison.Ordinal) ? BatchStandIn.Error(500, "InternalError")
                : call == "GET tasks" ? BatchStandIn.Error(429, "TooManyRequests")
                : reply;
        };

        (await SubmitAsync()).Succeeded();
        var job = Assert.Single(Service.Jobs);
        (job.Tasks[^2].State, job.Tasks[^2].ExitCode) = ("completed", 137);
        var status = await BatchAsync("status", "j", "--json");

        Assert.Equal(
            [.. Enumerable.Range(1, 230).Select(number => $"{number}").Append("merge").Order()],
            job.Tasks.Select(task => task.Id).Order());
        Assert.Equal(230, job.Tasks.Single(task => task.Id == "merge").Dependencies.Count());
        Assert.Equal("terminatejob", (string?)job.Settings["onAllTasksComplete"]);
        Assert.Equal(
            (string?)job.Tasks[^2].Body["displayName"], Assert.Single(States(status), task => task.Value == "failed").Key);
        Assert.Equal(1, status.ExitCode);
    }

    [Fact]
    public async Task Submit_AfterTheServiceRefusedATask_FinishesTheSameJob()
    {
        AddIdleWeeks(3);
        Service.RefuseTask = id => id == "2" ? "clienterror" : null;

        var refused = await SubmitAsync();
        Service.RefuseTask = null;
        (await SubmitAsync()).Succeeded();

        Assert.Equal(3, refused.ExitCode);
        Assert.Contains("did not add 1 tasks to j-r1: Refused", refused.Errors, StringComparison.Ordinal);
        Assert.Equal(["1", "2", "3", "merge"], Assert.Single(Service.Jobs).Tasks.Select(task => task.Id).Order());
    }

    [Fact]
    public async Task Submit_OtherFlagsWhileRunning_IsRefusedUntilCancelled()
    {
        AddIdleWeeks(2);
        (await SubmitAsync()).Succeeded();

        var refused = await SubmitAsync("--seed", "2");
        (await BatchAsync("cancel", "j")).Succeeded();
        var status = await BatchAsync("status", "j");
        (await SubmitAsync("--seed", "2")).Succeeded();

        Assert.Equal(2, refused.ExitCode);
        Assert.Equal((1, "j: 0 of 2 tasks done, 2 not run"), (status.ExitCode, status.Output.Trim()));
        Assert.Equal([("j-r1", true), ("j-r2", false)], Service.Jobs.Select(job => (job.Id, job.Ended)));
    }

    [Fact]
    public async Task Status_PageLinkToAnotherHost_IsNotFollowed()
    {
        AddIdleWeeks(1);
        (await SubmitAsync()).Succeeded();
        var reached = false;
        await using var other = await LoopbackServer.StartAsync(_ =>
        {
            reached = true;
            return Task.CompletedTask;
        });
        Service.Fault = (call, serve) =>
            call == "GET tasks"
                ? Results.Json(new Dictionary<string, string> { ["odata.nextLink"] = other.Address.AbsoluteUri })
                : serve();

        var status = await BatchAsync("status", "j");

        Assert.Equal((3, false), (status.ExitCode, reached));
    }

    [Fact]
    public async Task Submit_WrongToken_GivesTheServicesOwnWords()
    {
        AddIdleWeeks(1);
        Service.SetVariable("SSP_BATCH_TOKEN", "expired");

        var run = await SubmitAsync();

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("The service says AuthenticationFailed", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task DryRun_WithASasOrAnIdentity_PrintsValidRequestsAndSendsNothing(bool withSas)
    {
        AddIdleWeeks(2);
        Service.SetVariable("SSP_BATCH_STORAGE", withSas ? Service.Sas.AbsoluteUri : Service.Container.Uri.AbsoluteUri);
        Service.SetVariable("SSP_BATCH_IDENTITY", "/subscriptions/0/identity");

        var job = JsonNode.Parse((await SubmitAsync("--dry-run")).Succeeded().Output)!["requests"]!.AsArray();
        var schedule = JsonNode.Parse(
            (await BatchAsync(["schedule", "create", "s", "--dry-run", "--json", .. Runtime])).Output)!["requests"]![0];

        Assert.Equal(3, job.Count);
        Assert.Empty(
            job.Append(schedule).Zip(["job", "tasks", "jobPatch", "schedule"])
                .SelectMany(call => BatchShapes.ProblemsOf(call.First!["body"], call.Second)));
        Assert.Empty(Service.Calls);
        Assert.Empty(Service.Container.GetBlobs());
    }

    [Theory]
    [InlineData("sig=")]
    [InlineData("bearer ")]
    public async Task DryRun_AQuoteAfterWhatIsHidden_StaysText(string marker)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no quote in a file's name.");
        Scratch.Write($"my weeks/{marker}x\"y.json", "{}");

        var run = (await SubmitAsync("--dry-run")).Succeeded();

        Assert.Contains($"{marker}[hidden]\\\"y.json", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--max-cost: is needed", "--backend", "ionq.qpu.forte-1")]
    [InlineData("--min-gap: must be a number", "--min-gap", "-1")]
    [InlineData("cannot be combined with --local", "--local", "--dry-run")]
    public async Task Submit_BadFlags_SendsNothing(string expected, params string[] flags)
    {
        AddIdleWeeks(1);

        var run = await SubmitAsync(flags);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(expected, run.Errors, StringComparison.Ordinal);
        Assert.Empty(Service.Calls);
    }

    [Fact]
    public async Task Submit_FlagBeforeTheStudysName_IsRefused()
    {
        var run = await BatchAsync("submit", "--seed", "2", "study", "landscape", "--quick", "--dry-run");

        Assert.Equal((2, "error: --seed: must follow the study's name"), (run.ExitCode, run.Errors.Trim()));
    }

    // Their tasks wait for ever, so their content is never read.
    private void AddIdleWeeks(int count)
    {
        Service.Pool.HasNodes = false;
        for (var week = 0; week < count; week++)
        {
            Scratch.Write($"my weeks/{week:000}.json", "{}");
        }
    }
}
