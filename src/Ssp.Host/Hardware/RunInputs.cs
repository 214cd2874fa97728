using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Ssp.Classical;
using Ssp.Classical.Formats;
using Ssp.Classical.Formats.PublicSets;
using Ssp.Host.Cli;

namespace Ssp.Host.Hardware;

/// <summary>A command line as a record, and the content of the files that it names, by their places in the journal.</summary>
internal sealed record RunInputs(RunRecord Record, IReadOnlyDictionary<string, byte[]> Copies)
{
    /// <summary>
    /// A flag whose value has one of these names in the help is an input file, as is every positional argument.
    /// </summary>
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
        var files = (isFolder ? FilesOf(path, name) : [(name, path)])
            .ToDictionary(file => file.Place, file => ReadFile(file.Path));
        var content = files.Select(file => (isFolder ? Path.GetFileName(file.Key) : "") + RunRecord.HashOf(file.Value));
        var hash = RunRecord.HashOf(Encoding.UTF8.GetBytes(string.Concat(content)));
        foreach (var (place, bytes) in files)
        {
            copies[$"inputs/{hash}/{place}"] = bytes;
        }

        return new RunArgument(flag, $"inputs/{hash}/{name}", hash);
    }

    /// <summary>
    /// A folder's files, less hidden ones and spreadsheets' locks, and the tables that DPDP instances share beside it.
    /// </summary>
    private static IEnumerable<(string Place, string Path)> FilesOf(string folder, string name) =>
        Directory.GetFiles(folder).Order(StringComparer.Ordinal)
            .Where(file => Path.GetFileName(file)[0] is not ('.' or '~'))
            .Select(file => (Place: $"{name}/{Path.GetFileName(file)}", Path: file))
            .Concat(DpdpTables.SharedFiles.Select(shared => (Place: shared, Path: Path.Combine(folder, "..", shared))))
            .Where(file => File.Exists(file.Path));

    private static byte[] ReadFile(string path)
    {
        var content = InputFile.ReadBytes(path);
        var file = new FileInfo(path);
        var target = file.ResolveLinkTarget(returnFinalTarget: true) ?? file;
        return target is FileInfo { Exists: true } regular && regular.Length == content.Length
            ? content
            : throw new InputException(
                path, "", "is a pipe, but a hardware run must keep a copy of its input. Save it as a file first");
    }
}
