using Ssp.Classical.Qaoa;
using Ssp.Classical.Selection;
using Ssp.Classical.Selection.Exact;
using Ssp.QSharp.Local;

namespace Ssp.Host.Studies.Quality;

/// <summary>The raw shots of one iteration, counted from 0 as in the paper's Figure 6.</summary>
internal sealed record IterationShots(int Iteration, EnergyHistogram Histogram);

/// <summary>One run of the loop.</summary>
/// <param name="Raw">The approximation ratio of the lowest raw shot of the whole run: the paper's equation 21.</param>
/// <param name="RawFeasible">Whether that shot keeps the rules. One that does not can have a ratio above 1.</param>
/// <param name="Refined">The approximation ratio of the best selection after refinement.</param>
/// <param name="Fidelity">The mean over the iterations.</param>
internal sealed record QualityRun(
    double Raw,
    bool RawFeasible,
    double Refined,
    double Fidelity,
    int Circuits,
    long Shots,
    IReadOnlyList<IterationShots> Histograms);

/// <summary>A preset and its control on one instance, with the same seed.</summary>
/// <param name="Optimum">The optimum's energy; where it is not <paramref name="Proved"/>, the best that any solver found.</param>
internal sealed record QualityResult(
    string Instance, string Preset, int Candidates, double Optimum, bool Proved, QualityRun Circuit, QualityRun Control);

/// <summary>Runs each preset and its control on each instance, and measures them against the proved optimum.</summary>
/// <param name="common">The overrides that every run shares, and the study's seed.</param>
internal sealed class QualityStudy(
    IReadOnlyList<StudyInstance> instances,
    IReadOnlyList<QaoaPreset> presets,
    QaoaSettings common,
    int bondCap,
    double exactSeconds)
    : Study<QualityResult>
{
    private static readonly int[] IterationsOfFigure6 = [0, 2, 9];

    public override IReadOnlyList<StudySetting> Settings =>
    [
        new("MPS bond", $"at most {bondCap}", "--bond"),
        new("Iterations", common.Iterations?.ToString() ?? "each preset's", "--iterations"),
        new("Shots an iteration", common.Shots?.ToString() ?? "each preset's", "--shots"),
        new("Time to prove an optimum", $"at most {exactSeconds} s", "--exact-seconds"),
    ];

    public override IEnumerable<StudyTask> Tasks =>
        from preset in presets
        from instance in instances
        let settings = common with { Preset = preset, Seed = instance.Input.Seed(common.Seed, stream: 1) }
        select TaskOn(
            instance.Input, settings.PresetName, (threads, cancellation) => RunAsync(instance, settings, threads, cancellation));

    /// <summary>
    /// Where selecting nothing is optimal there is no ratio, so a run scores 1 for matching that and otherwise 0.
    /// </summary>
    public static double Ratio(double energy, double optimum) => optimum < 0 ? energy / optimum : energy <= 0 ? 1 : 0;

    protected override StudySummary Summarise(IReadOnlyList<QualityResult> results) =>
        new QualitySummary(results, bondCap).Build();

    private static QualityRun Measure(SelectionResult result, double optimum) => new(
        Ratio(result.BestRaw?.Energy ?? 0, optimum),
        result.BestRaw?.Feasible ?? true,
        Ratio(result.Best.Energy, optimum),
        result.Iterations.Select(iteration => iteration.Fidelity).DefaultIfEmpty(1).Average(),
        result.Iterations.Count,
        result.Iterations.Sum(iteration => (long)iteration.Shots),
        [.. IterationsOfFigure6.Where(index => index < result.Iterations.Count).Select(
            index => new IterationShots(index, result.Iterations[index].Histogram))]);

    private async Task<QualityResult> RunAsync(
        StudyInstance source, QaoaSettings settings, int threads, CancellationToken cancellation)
    {
        var instance = source.Load(common.Seed);
        var sampler = new LocalSampler(LocalBackend.Auto, threads);
        settings = settings with { Bond = Math.Min(bondCap, Recipe.For(settings, instance.Candidates.Count).Bond) };
        var circuit = await IterativeQaoa.SolveAsync(instance, sampler, settings, cancellation: cancellation);
        var control = await IterativeQaoa.SolveAsync(
            instance, sampler, settings with { Control = true }, cancellation: cancellation);
        var exact = BranchAndBound.Solve(instance, new ExactOptions(TimeSpan.FromSeconds(exactSeconds)), null, cancellation);

        var best = exact.Proved
            ? exact.Objective
            : new[] { exact.Objective, circuit.Best.Objective, control.Best.Objective }.Max();
        var optimum = 0 - best / Hamiltonian.NormaliserOf(instance);
        return new QualityResult(
            source.Input.Name,
            settings.PresetName,
            instance.Candidates.Count,
            optimum,
            exact.Proved,
            Measure(circuit, optimum),
            Measure(control, optimum));
    }
}
