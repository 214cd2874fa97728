using System.Numerics;
using System.Runtime.CompilerServices;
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
    private readonly double cutoff;
    private readonly BlockMemory<T>[] sites;
    private readonly BlockMemory<T>[] overlaps;
    private readonly BlockMemory<T> merged = new(), weighted = new(), density = new();
    private readonly Products<T> products;
    private readonly DominantSubspace<T> subspace;
    private readonly double[] angles;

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
    public MatrixProductState(int length, int ceiling, double cutoff, int threads)
    {
        (this.ceiling, this.cutoff) = (ceiling, cutoff);
        products = new Products<T>(threads);
        subspace = new DominantSubspace<T>(products);
        angles = new double[length];
        overlaps = [.. angles.Select(_ => new BlockMemory<T>())];
        sites = [.. angles.Select(_ => new BlockMemory<T>())];
        foreach (var block in sites.Select(site => site.Take(2, 1)).Append(centre.Take(1, 1)))
        {
            block.Clear();
            block[0, 0] = Entry<T>.One;
        }
    }

    /// <summary>The product of the weights that the truncations kept.</summary>
    public double Fidelity { get; private set; } = 1;

    public int Length => sites.Length;

    /// <summary>A site's isometry. After <see cref="Run"/> the centre is at the left end.</summary>
    public Block<T> this[int site] => sites[site].Current;

    private int SiteAhead => direction > 0 ? bond : bond - 1;

    public void Run(SweepPlan plan, CancellationToken cancellation)
    {
        foreach (var layer in plan.Layers)
        {
            foreach (var (site, turn) in layer.Turns)
            {
                Apply(turn, this[site]);
            }

            foreach (var fan in layer.Fans)
            {
                MoveTo(fan.StartBond, cancellation);
                Apply(fan, cancellation);
                Renormalise();
            }
        }

        MoveTo(0, cancellation);
        Renormalise();
    }

    public void Dispose()
    {
        foreach (var memory in sites.Concat(overlaps).Concat([merged, weighted, density, centre, spare]))
        {
            memory.Dispose();
        }

        subspace.Dispose();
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
    /// Where the control is |0⟩ nothing happens, and where it is |1⟩ each target gains a phase. The sweep carries both
    /// branches, and joins them at the last target.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(Fan fan, CancellationToken cancellation)
    {
        Face(fan.Direction);
        Array.Clear(angles, 0, fan.Reach + 1);
        foreach (var (site, angle) in fan.Targets)
        {
            angles[Math.Abs(site - fan.Control)] += angle;
        }

        FindOverlaps(fan, cancellation);
        var single = centre.Current;
        var both = spare.Take(2 * single.Rows, single.Columns);
        both.Slice(0, single.Rows).CopyFrom(single);
        both.Slice(single.Rows, single.Rows).CopyFrom(single);
        (centre, spare) = (spare, centre);
        for (var distance = 0; distance <= fan.Reach; distance++)
        {
            cancellation.ThrowIfCancellationRequested();
            var branches = Merge();
            var zero = branches.Slice(0, branches.Rows / 2);
            var one = branches.Slice(zero.Rows, zero.Rows);
            if (distance == 0)
            {
                zero.ScaleAlternateRows(1, default);
                one.ScaleAlternateRows(0, default);
            }
            else if (angles[distance] != 0)
            {
                one.ScaleAlternateRows(1, Phase(angles[distance]));
            }

            if (distance < fan.Reach)
            {
                Split(zero, one, overlaps[distance].Current);
            }
            else
            {
                zero.Add(one);
                Split(zero);
            }
        }
    }

    /// <summary>
    /// For each bond of a fan, the inner products between the two branches' states beyond it. With them a truncation sees
    /// the true reduced density matrix, though the doubled bond is not canonical.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOverlaps(Fan fan, CancellationToken cancellation)
    {
        for (var distance = fan.Reach; distance > 0; distance--)
        {
            cancellation.ThrowIfCancellationRequested();
            var site = this[fan.Control + distance * direction];
            var carried = weighted.Take(site.Rows, site.Columns);
            if (distance == fan.Reach)
            {
                carried.CopyFrom(site);
            }
            else
            {
                products.Multiply(site, overlaps[distance].Current, carried);
            }

            if (angles[distance] != 0)
            {
                carried.ScaleAlternateRows(1, Phase(-angles[distance]));
            }

            products.MultiplyAdjoint(carried.RowPairs, site.RowPairs, overlaps[distance - 1].Take(site.Rows / 2, site.Rows / 2));
        }
    }

    private void MoveTo(int target, CancellationToken cancellation)
    {
        while (bond != target)
        {
            cancellation.ThrowIfCancellationRequested();
            Face(Math.Sign(target - bond));
            Split(Merge());
        }
    }

    private void Face(int towards)
    {
        if (towards != direction)
        {
            var old = centre.Current;
            spare.Take(old.Columns, old.Rows).TransposeFrom(old);
            (centre, spare, direction) = (spare, centre, towards);
        }
    }

    /// <summary>The centre times the site ahead, with a row for each (index behind, bit).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block<T> Merge()
    {
        var site = this[SiteAhead];
        var result = merged.Take(2 * centre.Current.Rows, site.Columns);
        products.Multiply(centre.Current, site.RowPairs, result.RowPairs);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(in Block<T> state)
    {
        var reduced = density.Take(state.Rows, state.Rows);
        products.MultiplyAdjointLower(state, state, reduced);
        var basis = Advance(reduced, state.Columns);
        products.Multiply(basis, state, centre.Take(basis.Rows, state.Columns));
    }

    // With X = M₀ O, the density matrix is M₀M₀† + M₁X† + (X + M₁)M₁†.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(in Block<T> zero, in Block<T> one, in Block<T> overlap)
    {
        var reduced = density.Take(zero.Rows, zero.Rows);
        var carried = weighted.Take(zero.Rows, zero.Columns);
        products.Multiply(zero, overlap, carried);
        products.MultiplyAdjointLower(zero, zero, reduced);
        products.MultiplyAdjointLower(one, carried, reduced, Into.Add);
        carried.Add(one);
        products.MultiplyAdjointLower(carried, one, reduced, Into.Add);

        var basis = Advance(reduced, 2 * zero.Columns);
        var both = centre.Take(2 * basis.Rows, zero.Columns);
        products.Multiply(basis, zero, both.Slice(0, basis.Rows));
        products.Multiply(basis, one, both.Slice(basis.Rows, basis.Rows));
    }

    /// <summary>Truncates the bond ahead, makes the kept basis the site's new isometry, and steps past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block<T> Advance(in Block<T> reduced, int rankBeyond)
    {
        var basis = subspace.Find(reduced, Math.Min(Math.Min(reduced.Rows, rankBeyond), ceiling), cutoff);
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

        bond += direction;
        return basis;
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

    private static Entry<T> Phase(double angle) => new(Complex.FromPolarCoordinates(1, angle));
}
