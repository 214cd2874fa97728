using System.Runtime.InteropServices;

namespace Ssp.Host.Cli;

/// <summary>Turns Ctrl-C or SIGTERM into a request to stop and save. A second one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    // A launcher such as `dotnet run` or `timeout` passes on the signal that its process group also gets.
    private const int EchoMilliseconds = 500;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignalAt;

    public Interruption() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
        {
            registration.Dispose();
        }

        source.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref firstSignalAt, Environment.TickCount64, 0);
        signal.Cancel = Environment.TickCount64 - firstSignalAt < EchoMilliseconds;
        _ = source.CancelAsync();
    }
}
