using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ssp.QSharp.Mps.Algebra;

/// <summary>Gram–Schmidt on rows, by halves, so that nearly all the work is matrix products.</summary>
internal sealed unsafe class Orthonormaliser<T>(Products<T> products) : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int MostRowsDirect = 8;
    private const int MostPasses = 3;

    // A row that keeps less of its squared length than this has magnified its rounding errors, and needs another pass.
    private const double SafeRemainder = 1.0 / 256;

    private readonly BlockMemory<T> overlaps = new();

    /// <summary>Makes the rows orthonormal in place, keeping the span of the first k for every k.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(in Block<T> rows)
    {
        var lengths = stackalloc double[rows.Rows];
        for (var row = 0; row < rows.Rows; row++)
        {
            lengths[row] = rows.Slice(row, 1).SquaredNorm();
        }

        for (var pass = 1; Pass(rows, lengths) < SafeRemainder && pass < MostPasses; pass++)
        {
            new Span<double>(lengths, rows.Rows).Fill(1);
        }
    }

    public void Dispose() => overlaps.Dispose();

    /// <returns>The least share of its squared length that any row kept.</returns>
    private double Pass(in Block<T> rows, double* lengths)
    {
        if (rows.Rows <= MostRowsDirect)
        {
            return Direct(rows, lengths);
        }

        var half = (rows.Rows + 2 * MostRowsDirect - 1) / (2 * MostRowsDirect) * MostRowsDirect;
        var done = rows.Slice(0, half);
        var rest = rows.Slice(half, rows.Rows - half);
        var least = Pass(done, lengths);
        var overlap = overlaps.Take(rest.Rows, half);
        products.MultiplyAdjoint(rest, done, overlap);
        products.Multiply(overlap, done, rest, Into.Subtract);
        return Math.Min(least, Pass(rest, lengths + half));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Direct(in Block<T> rows, double* lengths)
    {
        var least = 1.0;
        var width = rows.Width;
        for (var row = 0; row < rows.Rows; row++)
        {
            var single = rows.Slice(row, 1);
            var length = single.SquaredNorm();
            if (length == 0)
            {
                // A row that depends wholly on the others stays zero, and so carries nothing.
                continue;
            }

            least = length < least * lengths[row] ? length / lengths[row] : least;
            single.Scale(T.CreateTruncating(1 / Math.Sqrt(length)));
            var unit = single.Data;
            for (var later = row + 1; later < rows.Rows; later++)
            {
                var values = rows.Row(later);
                Vector<T> straight = default, crossed = default;
                for (var index = 0; index < width; index++)
                {
                    straight = Lanes<T>.MultiplyAdd(values[index], unit[index], straight);
                    crossed = Lanes<T>.MultiplyAdd(values[index], Lanes<T>.Swap(unit[index]), crossed);
                }

                var overlap = new Entry<T>(Vector.Sum(straight), Vector.Sum(crossed * Lanes<T>.Signs));
                for (var index = 0; index < width; index++)
                {
                    values[index] -= Lanes<T>.Times(unit[index], overlap);
                }
            }
        }

        return least;
    }
}
