using Ssp.Classical.Selection;

namespace Ssp.Classical.Qaoa;

/// <summary>Decides each iteration's warm start from what the earlier ones found.</summary>
internal interface IBiasRule
{
    /// <summary>Each qubit's ρ for the next circuit.</summary>
    double[] Bias { get; }

    /// <summary>Whether further iterations are unlikely to pay.</summary>
    bool Finished { get; }

    /// <summary>Takes in an iteration's lowest distinct samples, lowest first, and what refinement made of each.</summary>
    void Update(IReadOnlyList<Sample> elite, IReadOnlyList<Solution> refined);
}

/// <summary>The paper's equation 12.</summary>
internal static class WeightedBias
{
    /// <summary>The weighted share of the selections that hold each qubit; for η = −1, the share that do not.</summary>
    public static double[] Of(int qubits, IEnumerable<(int[] Selected, double Weight)> selections, int eta)
    {
        var shares = new double[qubits];
        var total = 0.0;
        foreach (var (selected, weight) in selections)
        {
            total += weight;
            foreach (var qubit in selected)
            {
                shares[qubit] += weight;
            }
        }

        return [.. shares.Select(share => eta > 0 ? share / total : 1 - share / total)];
    }
}
