using System.Net.Sockets;
using Ssp.Classical;
using Ssp.Host.Cli;

namespace Ssp.Host.Tests.Cli;

public class FailureTests
{
    [Fact]
    public void Report_RequestCutByCtrlC_IsAnInterruption() => Assert.Equal(
        (130, "error: interrupted"), Reported(new TaskCanceledException("", new IOException("", new SocketException()))));

    [Fact]
    public void Report_DeniedFile_KeepsItsName() => Assert.Equal(
        (2, "error: a.json is denied"), Reported(new UnauthorizedAccessException("a.json is denied", new IOException("EACCES"))));

    [Fact]
    public void Report_FailureOfAParallelLoop_IsUnwrapped() =>
        Assert.Equal((3, "error: down"), Reported(new AggregateException(new RemoteServiceException("down"))));

    private static (int, string) Reported(Exception error)
    {
        using var errors = new StringWriter();
        var code = CommandLine.Report(error, new Terminal(TextWriter.Null, errors), new CancellationToken(canceled: true));
        return (code, errors.ToString().Trim());
    }
}
