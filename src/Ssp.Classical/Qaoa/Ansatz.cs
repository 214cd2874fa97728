namespace Ssp.Classical.Qaoa;

/// <summary>
/// Turns a bias into the circuit's arguments: pruning, scale and the linear ramp. The couplings kept are the same for every
/// bias, so that the Q# is compiled once and a run's price is known before it starts.
/// </summary>
internal sealed class Ansatz
{
    private const double WeakestShare = 0.01;

    /// <summary>Our presets scale the first mean fields down to this, since larger ones turn a qubit past its aim.</summary>
    private const double MostField = 2;

    private readonly Hamiltonian hamiltonian;
    private readonly bool folds;
    private readonly Coupling[] kept;
    private readonly double scale;
    private readonly double[] gammas;
    private readonly double[] betas;

    public Ansatz(Hamiltonian hamiltonian, Recipe recipe, double[] firstBias, bool control)
    {
        this.hamiltonian = hamiltonian;
        folds = recipe.Steering is not null;
        kept = Prune(hamiltonian.Couplings, recipe.Couplings);

        var largestCoupling = Largest(kept.Select(coupling => coupling.Strength));
        var largestField = Largest(hamiltonian.MeanFields(FoldedAt(firstBias)));
        var unit = folds ? Math.Max(largestCoupling, largestField / MostField)
            : kept.Length > 0 ? largestCoupling
            : largestField;
        scale = unit > 0 ? unit : 1;

        var layers = Enumerable.Range(1, recipe.Depth);
        gammas = [.. layers.Select(layer => control ? 0 : recipe.Delta * layer / recipe.Depth)];
        betas = [.. layers.Select(layer => recipe.Delta * (recipe.Depth - layer + 1) / recipe.Depth)];
    }

    /// <summary>
    /// The strongest couplings, ties in ascending (i, j), less those under 1% of the largest; in ascending (i, j).
    /// </summary>
    public static Coupling[] Prune(IEnumerable<Coupling> couplings, int most)
    {
        var strongest = new PriorityQueue<Coupling, (double, int, int)>();
        foreach (var coupling in couplings)
        {
            strongest.Enqueue(coupling, (Math.Abs(coupling.Strength), -coupling.I, -coupling.J));
            if (strongest.Count > most)
            {
                strongest.Dequeue();
            }
        }

        var survivors = strongest.UnorderedItems.Select(entry => entry.Element).ToList();
        var weakest = WeakestShare * Largest(survivors.Select(coupling => coupling.Strength));
        survivors.RemoveAll(coupling => Math.Abs(coupling.Strength) < weakest);
        return [.. survivors.OrderBy(coupling => (coupling.I, coupling.J))];
    }

    public QaoaCircuit At(double[] bias)
    {
        // The mean field holds every coupling; those that the circuit applies itself are taken out of it again.
        var foldedAt = FoldedAt(bias);
        var fields = hamiltonian.MeanFields(foldedAt);
        foreach (var (i, j, strength) in kept)
        {
            fields[i] -= strength * (1 - 2 * foldedAt[j]);
            fields[j] -= strength * (1 - 2 * foldedAt[i]);
        }

        return new QaoaCircuit(
            [.. bias.Select(rho => 2 * Math.Asin(Math.Sqrt(rho)))],
            [.. fields.Select(field => field / scale)],
            [.. kept.Select(coupling => coupling with { Strength = coupling.Strength / scale })],
            gammas,
            betas);
    }

    private static double Largest(IEnumerable<double> numbers) => numbers.Select(Math.Abs).DefaultIfEmpty().Max();

    /// <summary>Dropping a coupling, as the paper does, is the same as folding it at ρ = ½.</summary>
    private double[] FoldedAt(double[] bias) => folds ? bias : [.. bias.Select(_ => 0.5)];
}
