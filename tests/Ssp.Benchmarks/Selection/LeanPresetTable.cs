using Ssp.Classical.Qaoa;
using Ssp.Classical.Selection;
using Ssp.QSharp.AzureQuantum;
using Ssp.QSharp.Compilation;
using Ssp.QSharp.Local;
using Ssp.QSharp.Noise;

namespace Ssp.Benchmarks.Selection;

/// <summary>
/// The lean preset beside the paper's and its control, on 25 to 36 candidates, with the prices on Forte 1.
/// Arguments: the number of instances (24), and the bond for the paper's preset (32).
/// </summary>
internal sealed class LeanPresetTable : IBenchmarkTable
{
    private static readonly NoiseModel Noise = new(OneQubit: 0.0002, TwoQubit: 0.004, Readout: 0.005);

    public string Name => "lean-preset";

    public async Task RunAsync(string[] arguments)
    {
        int Argument(int index, int otherwise) => index < arguments.Length ? int.Parse(arguments[index]) : otherwise;

        // Every width twice: first with weak pairs, then with strong ones.
        var problems = Solved.Generate(Argument(0, 24), seed => new InstanceShape(6 + seed % 4, 25 + seed % 12)
        {
            QuadraticWeight = (seed - 1) / 12 % 2 == 0 ? 0.1 : 1,
        });
        var paper = new QaoaSettings { Preset = QaoaPreset.Paper, Bond = Argument(1, 32) };
        var lean = new QaoaSettings { Preset = QaoaPreset.Lean };
        var control = lean with { Control = true };
        var ideal = new LocalSampler();
        var noisy = new NoisySampler(new LocalSampler(LocalBackend.Mps), Noise, alwaysExact: true);

        Trial.PrintHeading($"Run | {Trial.Columns}");
        foreach (var (name, settings, sampler) in new (string, QaoaSettings, ISampler)[]
        {
            ("`lean`", lean, ideal),
            ("its control", control, ideal),
            ("`lean` with noise", lean, noisy),
            ("its control with noise", control, noisy),
            ($"`paper` at bond {paper.Bond}", paper, new LocalSampler(LocalBackend.Mps)),
        })
        {
            Console.WriteLine($"| {name} | {Trial.Cells(await Trial.RunAsync(problems, settings, sampler))} |");
        }

        Trial.PrintHeading("Debiasing | `paper`, mean USD | `lean`, mean USD at most | Ratio of the means | Lowest ratio");
        foreach (var debias in new[] { false, true })
        {
            var prices = problems.ConvertAll(
                problem => (Paper: Price(problem, paper, debias), Lean: Price(problem, lean, debias)));
            var (dear, cheap) = (prices.Average(price => price.Paper), prices.Average(price => price.Lean));
            var lowest = prices.Min(price => price.Paper / price.Lean);
            Console.WriteLine($"| {(debias ? "on" : "off")} | {dear:N0} | {cheap:N0} | {dear / cheap:0} | {lowest:0} |");
        }
    }

    private static decimal Price(Solved problem, QaoaSettings settings, bool debias)
    {
        var outline = RunOutline.Of(problem.Instance, settings);
        var gates = GateCounts.Of(CircuitCompiler.Shared.Compile(outline.LargestCircuit).Gates);
        return outline.Jobs * IonqPrices.Listed.Of("ionq.qpu.forte-1").JobUsd(gates, outline.Shots, debias);
    }
}
