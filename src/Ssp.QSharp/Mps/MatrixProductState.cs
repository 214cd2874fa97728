using System.Numerics;
using System.Runtime.CompilerServices;
using Ssp.QSharp.Compilation;
using Ssp.QSharp.Mps.Algebra;

namespace Ssp.QSharp.Mps;

/// <summary>
/// A state in mixed canonical form: a centre matrix on one bond, and an isometry on every site. A site has a row for each
/// (index towards the centre, bit) and a column for each index away from it. The two halves of the chain thus mirror each
/// other, and one routine sweeps either way.
/// </summary>
internal sealed unsafe class MatrixProductState<T> : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly int ceiling;
    private readonly Cutoff cutoff;
    private readonly BlockMemory<T>[] sites;
    private readonly BlockMemory<T> merged = new(), density = new();
    private readonly Products<T> products;
    private readonly DominantSubspace<T> subspace;

    // Its rows face the sites behind and its columns those ahead. Inside a fan it is two matrices, one above the other:
    // the branches in which the control is |0⟩ and |1⟩.
    private BlockMemory<T> centre = new(), spare = new();
    private int bond;
    private int direction = 1;

    private bool saturated;
    private double remainders;

    /// <summary>Starts as |0…0⟩.</summary>
    /// <param name="length">The number of sites.</param>
    /// <param name="ceiling">The greatest bond.</param>
    /// <param name="cutoff">The weight that one truncation may discard to keep a bond under the ceiling.</param>
    /// <param name="threads">For the large matrix products.</param>
    public MatrixProductState(int length, int ceiling, Cutoff cutoff, int threads)
    {
        (this.ceiling, this.cutoff) = (ceiling, cutoff);
        products = new Products<T>(threads);
        subspace = new DominantSubspace<T>(products);
        sites = [.. Enumerable.Range(0, length).Select(_ => new BlockMemory<T>())];
        foreach (var block in sites.Select(site => site.Take(2, 1)).Append(centre.Take(1, 1)))
        {
            block.Clear();
            block[0, 0] = Entry<T>.One;
        }
    }

    /// <summary>
    /// The product of the weights that the truncations kept. It takes their errors to be independent; where layer after
    /// layer loses the same part of the state, the true overlap is lower.
    /// </summary>
    public double Fidelity { get; private set; } = 1;

    public int Length => sites.Length;

    /// <summary>A site's isometry. After <see cref="Run"/> the centre is at the left end.</summary>
    public Block<T> this[int site] => sites[site].Current;

    private int SiteAhead => direction > 0 ? bond : bond - 1;

    public void Run(SweepPlan plan, CancellationToken cancellation)
    {
        using var sweeper = new FanSweeper<T>(this, products);
        foreach (var layer in plan.Layers)
        {
            foreach (var (site, turn) in layer.Turns)
            {
                Apply(turn, this[site]);
            }

            foreach (var fan in layer.Fans)
            {
                sweeper.Apply(fan, cancellation);
                Renormalise();
            }
        }

        MoveTo(0, cancellation);
        Renormalise();
    }

    public void Dispose()
    {
        foreach (var memory in sites.Concat([merged, density, centre, spare]))
        {
            memory.Dispose();
        }

        subspace.Dispose();
    }

    public void MoveTo(int target, CancellationToken cancellation)
    {
        while (bond != target)
        {
            cancellation.ThrowIfCancellationRequested();
            Face(Math.Sign(target - bond));
            Split(Merge());
        }
    }

    /// <summary>Turns the centre to sweep rightward (+1) or leftward (−1).</summary>
    public void Face(int towards)
    {
        if (towards != direction)
        {
            var old = centre.Current;
            spare.Take(old.Columns, old.Rows).TransposeFrom(old);
            (centre, spare, direction) = (spare, centre, towards);
        }
    }

    /// <summary>Makes two equal branches of the centre.</summary>
    public void Fork()
    {
        var single = centre.Current;
        var both = spare.Take(2 * single.Rows, single.Columns);
        both.Slice(0, single.Rows).CopyFrom(single);
        both.Slice(single.Rows, single.Rows).CopyFrom(single);
        (centre, spare) = (spare, centre);
    }

    /// <summary>The centre times the site ahead, with a row for each (index behind, bit).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block<T> Merge()
    {
        var site = this[SiteAhead];
        var result = merged.Take(2 * centre.Current.Rows, site.Columns);
        products.Multiply(centre.Current, site.RowPairs, result.RowPairs);
        return result;
    }

    /// <summary>Steps past the site ahead, given what <see cref="Merge"/> made of a single branch.</summary>
    public void Split(in Block<T> branch)
    {
        var reduced = density.Take(branch.Rows, branch.Rows);
        products.MultiplyAdjointLower(branch, branch, reduced);
        Split(branch, reduced);
    }

    /// <summary>Truncates the bond ahead, makes the kept basis the site's new isometry, and projects each branch on it.</summary>
    /// <param name="branches">One above the other.</param>
    /// <param name="reduced">The density matrix of all that lies behind that bond, on and below its diagonal.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(in Block<T> branches, in Block<T> reduced)
    {
        var count = branches.Rows / reduced.Rows;
        var basis = subspace.Find(reduced, Math.Min(Math.Min(reduced.Rows, count * branches.Columns), ceiling), cutoff);
        saturated |= subspace.Saturated;
        remainders += subspace.Remainder;

        var site = sites[SiteAhead].Take(2 * basis.Rows, basis.Columns / 2);
        for (var kept = 0; kept < basis.Rows; kept++)
        {
            Vector<T>* zero = site.Row(2 * kept), one = zero + site.Width;
            zero[site.Width - 1] = one[site.Width - 1] = Vector<T>.Zero;
            var source = (Entry<T>*)basis.Row(kept);
            for (var behind = 0; behind < site.Columns; behind++)
            {
                ((Entry<T>*)zero)[behind] = source[2 * behind].Conjugate;
                ((Entry<T>*)one)[behind] = source[2 * behind + 1].Conjugate;
            }
        }

        var next = centre.Take(count * basis.Rows, branches.Columns);
        for (var branch = 0; branch < count; branch++)
        {
            var source = branches.Slice(branch * reduced.Rows, reduced.Rows);
            products.Multiply(basis, source, next.Slice(branch * basis.Rows, basis.Rows));
        }

        bond += direction;
    }

    private static void Apply(Turn turn, Block<T> site)
    {
        Entry<T> m00 = new(turn.M00), m01 = new(turn.M01), m10 = new(turn.M10), m11 = new(turn.M11);
        for (var row = 0; row < site.Rows; row += 2)
        {
            Vector<T>* zero = site.Row(row), one = site.Row(row + 1);
            for (var index = 0; index < site.Width; index++)
            {
                var (low, high) = (zero[index], one[index]);
                zero[index] = Lanes<T>.Times(low, m00) + Lanes<T>.Times(high, m01);
                one[index] = Lanes<T>.Times(low, m10) + Lanes<T>.Times(high, m11);
            }
        }
    }

    /// <summary>
    /// Truncations are projections, so the norm that is left is the weight that they kept. Under the ceiling the loss is
    /// as small as the norm's rounding error, and the sum of the remainders measures it better.
    /// </summary>
    private void Renormalise()
    {
        var weight = centre.Current.SquaredNorm();
        Fidelity *= saturated ? Math.Min(1, weight) : 1 - remainders;
        centre.Current.Scale(T.CreateTruncating(1 / Math.Sqrt(weight)));
        (saturated, remainders) = (false, 0);
    }
}
