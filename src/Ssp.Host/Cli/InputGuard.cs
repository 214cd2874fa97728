using Ssp.Classical;
using Ssp.Classical.Formats;

namespace Ssp.Host.Cli;

/// <summary>Keeps <c>--out</c> from replacing what a command reads.</summary>
internal static class InputGuard
{
    /// <param name="inputs">Files, or folders of tables.</param>
    public static void RefuseToOverwrite(string? output, params IEnumerable<string> inputs)
    {
        if (string.IsNullOrEmpty(output))
        {
            return;
        }

        var isTable = File.Exists(output) && WeekFiles.IsTable(output);
        if (inputs.Any(input => Paths.AreSame(input, output) || (isTable && Paths.AreSame(input, Path.Combine(output, "..")))))
        {
            throw new InputException(output, "--out", "would overwrite the input");
        }
    }
}
