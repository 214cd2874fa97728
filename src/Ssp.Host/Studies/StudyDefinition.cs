using System.CommandLine;
using Ssp.Host.Cli;

namespace Ssp.Host.Studies;

/// <summary>What the user asked of a study.</summary>
/// <param name="Inputs">The user's files. Where there are none, the study generates its own.</param>
/// <param name="Quick">Whether the caps default to those of a short trial run.</param>
internal sealed record StudyRequest(Invocation Invocation, IReadOnlyList<StudyInput> Inputs, bool Quick)
{
    public int Seed => Invocation.Seed;

    /// <summary>A cap: the flag's value, else the default of a quick or a full run.</summary>
    public T Cap<T>(Option<T?> flag, T quick, T full)
        where T : struct => Invocation.Get(flag) ?? (Quick ? quick : full);

    /// <summary>The distinct values of a list of numbers in ascending order, else the default of a quick or a full run.</summary>
    public double[] Numbers(Option<string[]> flag, double least, double most, double[] quick, double[] full)
    {
        double Parse(string text) => double.TryParse(text, out var value) && value >= least && value <= most
            ? value
            : throw new Classical.InputException(null, flag.Name, $"must be numbers from {least} to {most}, but one is '{text}'");

        return Invocation.Get(flag) is [_, ..] texts ? [.. texts.Select(Parse).Distinct().Order()] : Quick ? quick : full;
    }
}

/// <summary>A subcommand of <c>ssp study</c>. Every class that implements this becomes one. It holds no state of a run.</summary>
internal interface IStudyDefinition
{
    /// <summary>
    /// The command with its name, description, examples and own flags. The inputs and common flags are added to it.
    /// </summary>
    Command Describe();

    Study Plan(StudyRequest request);
}
