using System.CommandLine;
using System.CommandLine.Parsing;
using Ssp.Host.Cli;
using Ssp.Host.Hardware;

namespace Ssp.Host.Batch;

/// <summary>The flags of another command, which a batch command takes and hands on to each task.</summary>
internal sealed class ForwardedFlags
{
    // These concern one run of the command, and not what it computes.
    private static readonly string[] NotForwarded = ["--out", "--threads", "--list-tasks", "--task", "--merge"];

    private readonly List<Option> flags;

    public ForwardedFlags(Command from, Command to)
    {
        flags = [.. from.Options.Where(flag => !NotForwarded.Contains(flag.Name))];
        flags.ForEach(to.Add);
    }

    /// <summary>A command line as a record that names its files by their content, and that content.</summary>
    public static RunInputs Record(IReadOnlyList<string> arguments) =>
        RunInputs.Of(
            new Invocation(arguments, CommandLine.Parse(arguments), new Terminal(TextWriter.Null, TextWriter.Null), default));

    /// <summary>Each flag that was given, joined to its value so that a value cannot pass for a flag.</summary>
    public List<string> Given(Invocation invocation) =>
    [
        .. invocation.Parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(given => !given.Implicit && flags.Contains(given.Option))
            .SelectMany(given => given.Option is Option<bool> isOn
                ? invocation.Get(isOn) ? [isOn.Name] : []
                : given.Tokens.Select(token => $"{given.Option.Name}={token.Value}")),
    ];
}
