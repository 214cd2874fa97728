using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Ssp.Classical;
using Ssp.Classical.Formats;
using Ssp.Host.Cli;

namespace Ssp.Host.Hardware;

/// <summary>A command line as a record, and the content of the files that it names, by their places in the journal.</summary>
internal sealed record RunInputs(RunRecord Record, IReadOnlyDictionary<string, byte[]> Copies)
{
    /// <summary>A flag whose value has one of these names in the help is an input file, as is every positional argument.</summary>
    private static readonly string[] FileValueNames = ["FILE", "PLAN"];

    /// <summary>These say how a run is shown and where it goes, and are not part of it.</summary>
    private static readonly string[] Unrecorded = ["--out", CommonFlags.Json.Name, CommonFlags.Threads.Name];

    public static RunInputs Of(Invocation invocation)
    {
        var copies = new Dictionary<string, byte[]>();
        var arguments = new List<RunArgument>();
        foreach (var given in invocation.Parsed.CommandResult.Children)
        {
            var values = given.Tokens.Select(token => token.Value).ToList();
            arguments.AddRange(given switch
            {
                ArgumentResult => values.Select(path => Copy(null, path, copies)),
                OptionResult { Implicit: false, Option: var flag } when !Unrecorded.Contains(flag.Name) => flag switch
                {
                    Option<bool> isOn => invocation.Get(isOn) ? [new RunArgument(flag.Name)] : [],
                    _ when FileValueNames.Contains(flag.HelpName) => values.Select(path => Copy(flag.Name, path, copies)),
                    _ => values.Select(value => new RunArgument(flag.Name, value)),
                },
                _ => [],
            });
        }

        return new RunInputs(new RunRecord(RunRecord.CurrentFormat, NamesOf(invocation.Parsed.CommandResult), arguments), copies);
    }

    private static List<string> NamesOf(CommandResult command) =>
        command.Parent is CommandResult parent ? [.. NamesOf(parent), command.Command.Name] : [];

    /// <summary>A copy keeps its name, which some formats take as the week's.</summary>
    private static RunArgument Copy(string? flag, string path, Dictionary<string, byte[]> copies)
    {
        var isFolder = Directory.Exists(path);
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(isFolder ? Path.GetFullPath(path) : path));
        var files = isFolder
            ? Directory.GetFiles(path).Order(StringComparer.Ordinal).ToDictionary(file => $"/{Path.GetFileName(file)}", ReadFile)
            : new Dictionary<string, byte[]> { [""] = ReadFile(path) };
        var hash = RunRecord.HashOf(Encoding.UTF8.GetBytes(string.Concat(files.Select(file => file.Key + RunRecord.HashOf(file.Value)))));
        var place = $"inputs/{hash}/{name}";
        foreach (var (suffix, content) in files)
        {
            copies[place + suffix] = content;
        }

        return new RunArgument(flag, place, hash);
    }

    private static byte[] ReadFile(string path)
    {
        var content = InputFile.ReadBytes(path);
        var file = new FileInfo(path);
        return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true } target && target.Length == content.Length
            ? content
            : throw new InputException(path, "", "is a pipe, but a hardware run must keep a copy of its input. Save it as a file first");
    }
}
