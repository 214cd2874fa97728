using Ssp.Classical.Selection;

namespace Ssp.Classical.Qaoa;

/// <summary>The paper's update: Boltzmann weights on the raw samples (equations 11, 12, 16 and 17).</summary>
internal sealed class BoltzmannBias(int qubits, Recipe recipe) : IBiasRule
{
    private const double Tolerance = 0.1;
    private const double Clip = 0.001;

    private int iteration;
    private double? rescaledBeta;

    public double[] Bias { get; private set; } = [.. Enumerable.Repeat(0.5, qubits)];

    public bool Finished => false;

    public void Update(IReadOnlyList<Sample> elite, IReadOnlyList<Solution> refined)
    {
        var baseBeta = 0.1 + 0.9 * Math.Pow((double)iteration++ / recipe.Iterations, 2);
        var gaps = elite.Zip(elite.Skip(1), (lower, higher) => higher.Energy - lower.Energy).Where(gap => gap > Tolerance)
            .ToList();
        if (gaps.Count > 0)
        {
            rescaledBeta = baseBeta / gaps.Min();
        }

        var beta = rescaledBeta ?? baseBeta;
        var weighted = elite.Select(sample => (sample.Selected, Math.Exp(-beta * (sample.Energy - elite[0].Energy))));
        Bias = [.. WeightedBias.Of(qubits, weighted, recipe.Eta).Select(rho => Math.Clamp(rho, Clip, 1 - Clip))];
    }
}
