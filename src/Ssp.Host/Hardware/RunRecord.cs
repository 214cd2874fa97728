using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Ssp.Host.Cli;

namespace Ssp.Host.Hardware;

/// <summary>One word of a command line, with its flag if it has one.</summary>
/// <param name="Value">Null for a switch. For an input file, the place of its copy in the journal.</param>
/// <param name="Hash">An input file's content; null for any other value.</param>
internal sealed record RunArgument(string? Flag = null, string? Value = null, string? Hash = null);

/// <summary>What a hardware run was asked to do: all that <c>ssp resume</c> needs to ask for it again.</summary>
/// <param name="Command">The command's name, and its subcommand's.</param>
/// <param name="Workspace">The resource id of the workspace that gets the jobs.</param>
/// <param name="Qubits">The target's width when the run began, which fixes its windows.</param>
internal sealed record RunRecord(
    string Format,
    IReadOnlyList<string> Command,
    IReadOnlyList<RunArgument> Arguments,
    string? Workspace = null,
    int? Qubits = null)
{
    public const string CurrentFormat = "ssp-run/1";
    public const string Name = "run.json";
    public const string JournalFolder = "journal";

    /// <summary>The flags that may change while it stays the same run.</summary>
    private static readonly string[] Adjustable =
        [HardwareFlags.MaxCost.Name, HardwareFlags.Prices.Name, CommonFlags.TimeLimit.Name];

    /// <summary>
    /// The same for the same command on the same content, wherever the files are and in whatever order the flags.
    /// </summary>
    [JsonIgnore]
    public string Identity
    {
        get
        {
            var words = Arguments.Where(argument => !Adjustable.Contains(argument.Flag))
                .OrderBy(argument => argument.Flag, StringComparer.Ordinal)
                .Select(argument => $"{argument.Flag}={argument.Hash ?? argument.Value}");
            return HashOf(Encoding.UTF8.GetBytes(string.Join('\0', Command.Concat(words))));
        }
    }

    [JsonIgnore]
    public decimal? Cap =>
        decimal.TryParse(ValueOf(HardwareFlags.MaxCost.Name), NumberStyles.Float, CultureInfo.InvariantCulture, out var cap)
            ? cap
            : null;

    public static string HashOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content))[..16];

    public string? ValueOf(string flag) => Arguments.FirstOrDefault(argument => argument.Flag == flag)?.Value;

    public RunRecord Without(string flag) => this with { Arguments = [.. Arguments.Where(argument => argument.Flag != flag)] };

    public RunRecord With(string flag, string? value) =>
        this with { Arguments = [.. Without(flag).Arguments, new RunArgument(flag, value)] };

    public RunRecord WithCap(decimal cap) => With(HardwareFlags.MaxCost.Name, cap.ToString(CultureInfo.InvariantCulture));

    /// <summary>
    /// The command line, on the copies of its inputs. A value is joined to its flag, so that it cannot pass for one.
    /// </summary>
    public List<string> CommandLine(string journalFolder) =>
    [
        .. Command,
        .. Arguments.Select(argument =>
        {
            var value = argument.Hash is null ? argument.Value : Path.GetFullPath(Path.Combine(journalFolder, argument.Value!));
            return string.Join('=', new[] { argument.Flag, value }.OfType<string>());
        }),
    ];
}
