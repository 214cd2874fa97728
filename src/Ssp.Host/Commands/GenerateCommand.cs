using System.CommandLine;
using Ssp.Host.Cli;

namespace Ssp.Host.Commands;

/// <summary><c>ssp generate</c>.</summary>
internal sealed class GenerateCommand : ISspCommand
{
    public Command Build() => new Command("generate", "Make a synthetic week or selection instance.")
    {
        GenerateWeekCommand.Build(), GenerateInstanceCommand.Build(),
    }.WithExamples(
        "ssp generate week --preset jul --out week.json",
        "ssp generate instance --candidates 40 --out instance.json");
}
