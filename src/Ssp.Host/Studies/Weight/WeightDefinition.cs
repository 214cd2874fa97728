using System.CommandLine;
using Ssp.Host.Cli;

namespace Ssp.Host.Studies.Weight;

/// <summary><c>ssp study weight</c>.</summary>
internal sealed class WeightDefinition : IStudyDefinition
{
    private readonly Option<string[]> weights = Flags.List(
        "--weights", "Values of λ_Q to compare with 0. Default: 0.01,0.03,0.1,0.3,1,10, or 0.1,1 with --quick.", "X,…");

    public Command Describe() => Scenarios.WithFlags(
        new Command("weight", "What the quadratic weight λ_Q does to the KPIs downstream, which the paper leaves open.")
        {
            weights,
        }).WithExamples(
            "ssp study weight --quick",
            "ssp study weight --weights 0.05,0.5,5 --scenarios 10",
            "ssp study weight weeks/ --vehicles 3 --min-gap 15");

    public Study Plan(StudyRequest request) => new WeightStudy(
        new Scenarios(request, quickEffort: 2_000, fullEffort: 50_000),
        [.. request.Numbers(weights, 0, 1e6, quick: [0.1, 1], full: [0.01, 0.03, 0.1, 0.3, 1, 10]).Prepend(0).Distinct()]);
}
