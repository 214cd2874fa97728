using System.CommandLine;
using System.CommandLine.Parsing;
using Ssp.Classical;

namespace Ssp.Host.Cli;

/// <summary>Words a command line's errors as one message, in place of the parser's page of help.</summary>
internal static class UsageErrors
{
    public static string Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var names = command.Options.Select(option => option.Name)
            .Concat(command.Subcommands.Select(child => child.Name))
            .ToList();
        var stray = parsed.UnmatchedTokens;

        // The parser takes an unknown flag for the file's name where one is still open, and then blames the next word.
        var unknown = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value)
            .FirstOrDefault(word => stray.Count > 0 && word.StartsWith("--", StringComparison.Ordinal))
            ?? (stray is [var first, ..] ? first : null);
        var near = unknown is null ? null : Spelling.Nearest(unknown, names);
        var causes = unknown is null
            ? parsed.Errors.Select(error => error.Message).Distinct()
            : [$"'{unknown}' is not understood here" + (near is null ? "" : $"; did you mean '{near}'?")];
        return $"{string.Join('\n', causes)}\nSee '{PathOf(parsed.CommandResult)} --help'.";
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "ssp";
}
