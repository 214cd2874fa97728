using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ssp.QSharp.Mps.Algebra;

/// <summary>
/// Finds the few directions that hold most of a density matrix's weight. A truncation needs only their span, not the
/// eigenvectors, and a pivoted Cholesky factor finds one that keeps nearly as much as an SVD does.
/// </summary>
internal sealed unsafe class DominantSubspace<T>(Products<T> products) : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly BlockMemory<T> factor = new(), diagonal = new();
    private readonly Orthonormaliser<T> orthonormaliser = new(products);

    /// <summary>Whether the last search stopped at its ceiling, with more than the cutoff left out.</summary>
    public bool Saturated { get; private set; }

    /// <summary>An upper bound on the weight that the last search left out.</summary>
    public double Remainder { get; private set; }

    /// <summary>Orthonormal rows Q that bring tr(Q ρ Q†) close to its greatest. They are valid until the next call.</summary>
    /// <param name="density">ρ, on and below its diagonal.</param>
    /// <param name="ceiling">The most rows.</param>
    /// <param name="cutoff">The weight that may be left out to save rows.</param>
    public Block<T> Find(in Block<T> density, int ceiling, Cutoff cutoff)
    {
        var basis = Factorise(density, ceiling, cutoff);
        orthonormaliser.Run(basis);
        Saturated = Remainder > cutoff.At(basis.Rows);
        return basis;
    }

    public void Dispose()
    {
        factor.Dispose();
        diagonal.Dispose();
        orthonormaliser.Dispose();
    }

    /// <summary>Rows R with R†R ≈ ρ, each pivoting on the heaviest index that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block<T> Factorise(in Block<T> density, int ceiling, Cutoff cutoff)
    {
        var size = density.Rows;
        var rows = factor.Take(ceiling, size);

        // Each index's remaining weight stands in both its lanes.
        var weights = diagonal.Take(1, size);
        weights.Data[weights.Width - 1] = Vector<T>.Zero;
        for (var index = 0; index < size; index++)
        {
            weights[0, index] = new Entry<T>(density[index, index].Real, density[index, index].Real);
        }

        for (var rank = 0; ; rank++)
        {
            var pivot = Heaviest(weights, out var weight);
            if (rank == ceiling || (rank > 0 && Remainder <= cutoff.At(rank)))
            {
                return rows.Slice(0, rank);
            }

            var row = rows.Row(rank);
            CopyRow(density, pivot, row);
            Eliminate(rows, rank, pivot);
            var scale = T.One / T.Sqrt(weight);
            for (var index = 0; index < rows.Width; index++)
            {
                var values = row[index] *= scale;
                var squares = values * values;
                weights.Data[index] -= squares + Lanes<T>.Swap(squares);
            }

            weights[0, pivot] = default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Heaviest(in Block<T> weights, out T heaviest)
    {
        var total = Vector<T>.Zero;
        for (var index = 0; index < weights.Width; index++)
        {
            total += weights.Data[index];
        }

        Remainder = Math.Max(0, double.CreateTruncating(Vector.Sum(total)) / 2);
        var values = (Entry<T>*)weights.Data;
        var (best, most) = (0, values[0].Real);
        for (var index = 1; index < weights.Columns; index++)
        {
            if (values[index].Real > most)
            {
                (best, most) = (index, values[index].Real);
            }
        }

        heaviest = most;
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyRow(in Block<T> density, int row, Vector<T>* target)
    {
        target[density.Width - 1] = Vector<T>.Zero;
        var entries = (Entry<T>*)target;
        for (var column = 0; column <= row; column++)
        {
            entries[column] = density[row, column];
        }

        for (var column = row + 1; column < density.Columns; column++)
        {
            entries[column] = density[column, row].Conjugate;
        }
    }

    /// <summary>Takes from the new row what the earlier rows already explain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Eliminate(in Block<T> rows, int rank, int pivot)
    {
        var target = rows.Row(rank);
        var width = rows.Width;
        var earlier = 0;
        for (; earlier + 4 <= rank; earlier += 4)
        {
            Vector<T>* a = rows.Row(earlier), b = a + width, c = b + width, d = c + width;
            Vector<T> aReal = new(((T*)a)[2 * pivot]), aImaginary = new(((T*)a)[2 * pivot + 1]);
            Vector<T> bReal = new(((T*)b)[2 * pivot]), bImaginary = new(((T*)b)[2 * pivot + 1]);
            Vector<T> cReal = new(((T*)c)[2 * pivot]), cImaginary = new(((T*)c)[2 * pivot + 1]);
            Vector<T> dReal = new(((T*)d)[2 * pivot]), dImaginary = new(((T*)d)[2 * pivot + 1]);
            for (var index = 0; index < width; index++)
            {
                var real = Lanes<T>.MultiplyAdd(b[index], bReal, a[index] * aReal);
                var imaginary = Lanes<T>.MultiplyAdd(b[index], bImaginary, a[index] * aImaginary);
                real = Lanes<T>.MultiplyAdd(d[index], dReal, Lanes<T>.MultiplyAdd(c[index], cReal, real));
                imaginary = Lanes<T>.MultiplyAdd(d[index], dImaginary, Lanes<T>.MultiplyAdd(c[index], cImaginary, imaginary));
                target[index] = Lanes<T>.MultiplyAdd(Lanes<T>.Swap(imaginary), Lanes<T>.Signs, target[index] - real);
            }
        }

        for (; earlier < rank; earlier++)
        {
            var source = rows.Row(earlier);
            var share = rows[earlier, pivot].Conjugate;
            for (var index = 0; index < width; index++)
            {
                target[index] -= Lanes<T>.Times(source[index], share);
            }
        }
    }
}
