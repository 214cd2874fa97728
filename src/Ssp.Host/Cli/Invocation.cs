using System.CommandLine;

namespace Ssp.Host.Cli;

/// <summary>One run of a command: its arguments, its terminal, and the token that Ctrl-C cancels.</summary>
/// <param name="Arguments">The command line as typed, without the program's name.</param>
internal sealed record Invocation(
    IReadOnlyList<string> Arguments, ParseResult Parsed, Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>Set where the command is one task of a batch.</summary>
    public BatchScope? Batch { get; init; }

    public bool Json => Parsed.GetValue(CommonFlags.Json);

    public int Seed => Get(CommonFlags.Seed) ?? 1;

    public int Threads => Get(CommonFlags.Threads) ?? Environment.ProcessorCount;

    public TimeSpan? TimeLimit => Get(CommonFlags.TimeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>What a command returns once it has saved its result, whole or cut short by Ctrl-C.</summary>
    public int DoneOrInterrupted => Cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;

    /// <summary>Prints the document under <c>--json</c>, and otherwise the text.</summary>
    public void Answer<T>(T document, string text)
    {
        if (Json)
        {
            Terminal.Json(document);
        }
        else
        {
            Terminal.Line(text);
        }
    }

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => Parsed.GetValue(argument);
}
