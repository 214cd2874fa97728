using System.CommandLine;
using System.CommandLine.Invocation;
using System.Runtime.CompilerServices;

namespace Ssp.Host.Cli;

/// <summary>Gives a command its work and its examples.</summary>
internal static class CommandDefinition
{
    private static readonly ConditionalWeakTable<Command, string[]> Examples = [];

    /// <summary>The work returns an exit code. Exceptions become messages and exit codes in <see cref="CommandLine"/>.</summary>
    public static Command Runs(this Command command, Func<Invocation, Task<int>> work)
    {
        command.Action = new Work(work);
        return command;
    }

    public static Command Runs(this Command command, Func<Invocation, int> work) =>
        command.Runs(invocation => Task.FromResult(work(invocation)));

    /// <summary>Whole command lines, shown under the command's help.</summary>
    public static Command WithExamples(this Command command, params string[] examples)
    {
        Examples.AddOrUpdate(command, examples);
        return command;
    }

    public static string[] ExamplesOf(Command command) => Examples.TryGetValue(command, out var examples) ? examples : [];

    internal sealed class Work(Func<Invocation, Task<int>> run) : AsynchronousCommandLineAction
    {
        public Task<int> RunAsync(Invocation invocation) => run(invocation);

        public override Task<int> InvokeAsync(ParseResult parseResult, CancellationToken cancellationToken = default) =>
            run(new Invocation(
                [.. parseResult.Tokens.Select(token => token.Value)], parseResult, Terminal.OfProcess(), cancellationToken));
    }
}
