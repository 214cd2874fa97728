using System.CommandLine;

namespace Ssp.Host.Cli;

/// <summary>The flags that mean the same on every command. <see cref="Invocation"/> reads them.</summary>
internal static class CommonFlags
{
    private const double ThirtyDays = 30 * 24 * 3600;

    /// <summary>Belongs to the root, so every command has it without adding it.</summary>
    public static Option<bool> Json { get; } = new("--json")
    {
        Description = "Print one JSON document on standard output, and nothing else there.",
        Recursive = true,
    };

    public static Option<int?> Seed { get; } =
        Flags.Whole("--seed", "The seed of every random choice. Default: 1.", int.MinValue);

    public static Option<int?> Threads { get; } =
        Flags.Whole("--threads", "How many threads to use. Default: one for each core.", 1, 1024);

    public static Option<double?> TimeLimit { get; } =
        Flags.Number("--time-limit", "Stop after this long and keep the best so far.", 0.001, ThirtyDays, "SECONDS");

    /// <summary>A new <c>--out</c>, since commands differ in what they write there.</summary>
    public static Option<string?> Out(string valueName, string description) => Flags.Text("--out", description, valueName);
}
