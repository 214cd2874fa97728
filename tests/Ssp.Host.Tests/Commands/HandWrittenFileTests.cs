namespace Ssp.Host.Tests.Commands;

public sealed class HandWrittenFileTests : IDisposable
{
    private const string TwoRequests =
        "2 10 1\n0 0 0 0 0 100 0 0 0\n1 3 4 5 0 90 2 0 2\n2 6 8 -5 0 90 2 1 0\n3 0 5 5 0 90 2 0 4\n4 0 9 -5 0 90 2 3 0\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("v0", "v1", 0)]
    [InlineData("t2", "t1", 0)]
    [InlineData("t1", "ghost", 1)]
    [InlineData("v0", "v0", 1)]
    public async Task APlanForAPublicSetMayNameItsOwnTrucks(string first, string second, int exitCode)
    {
        static string Route(string truck, int node) => $$"""
            {"vehicle": "{{truck}}",
             "stops": [{"kind": "pickup", "shipment": "{{node}}"}, {"kind": "delivery", "shipment": "{{node}}"}]}
            """;
        var plan = scratch.Write("plan.json", $$"""{"routes": [{{Route(first, 1)}}, {{Route(second, 3)}}]}""");

        Assert.Equal(exitCode, (await Tool.RunAsync("check", scratch.Write("week.txt", TwoRequests), plan)).ExitCode);
    }

    [Fact]
    public async Task AnExportedTableOfStopsReadsBackWithNoColumnToMap()
    {
        var (week, stops) = (scratch.Write("week.txt", TwoRequests), scratch.PathOf("stops.csv"));
        (await Tool.RunAsync("plan", week, "--effort", "0", "--out", stops)).Succeeded();

        Assert.DoesNotContain("not used", (await Tool.RunAsync("check", week, stops)).Succeeded().Errors);
    }

    [Fact]
    public async Task ATruncatedFileIsSaidToEndEarly() => Assert.Contains(
        "the file ends before", (await Tool.RunAsync("solve", scratch.Write("cut.json", """{"gaps": [] """))).Errors);

    [Fact]
    public async Task ExportRefusesToOverwriteItsInstance()
    {
        var text = (await Tool.RunAsync("generate", "instance", "--candidates", "5")).Succeeded().Output;
        var path = scratch.Write("instance.json", text);

        var run = await Tool.RunAsync("export", path, "--to", "lp", "--out", path);

        Assert.Equal((2, text), (run.ExitCode, File.ReadAllText(path)));
    }
}
