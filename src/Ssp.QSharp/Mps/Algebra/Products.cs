using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ssp.QSharp.Mps.Algebra;

/// <summary>What a product does to the matrix that receives it.</summary>
internal enum Into
{
    Overwrite,
    Add,
    Subtract,
}

/// <summary>
/// Complex matrix products. Threads take whole strips of columns, and no sum is ever split between them, so the result is
/// the same to the last bit on any number of threads.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class Products<T>(int threads)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // A packed strip of 8 vectors by 256 rows stays in the second-level cache while the left factor streams past.
    private const int StripWidth = 8;
    private const int StripDepth = 256;
    private const int LeastSideForGauss = 64;
    private const int MostVectorsUnpacked = 512;
    private const long LeastParallelWork = 1 << 18;

    private readonly ParallelOptions parallel = new() { MaxDegreeOfParallelism = threads };

    private enum Form
    {
        Plain,
        Adjoint,
        AdjointLowerHalf,
    }

    /// <summary>left × right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(in Block<T> left, in Block<T> right, in Block<T> result, Into mode = Into.Overwrite)
    {
        if (right.Length <= MostVectorsUnpacked)
        {
            ProductTiles<T>.Multiply(
                (T*)left.Data, left.Width * Vector<T>.Count, right.Data, right.Width, result.Data, result.Width,
                left.Rows, left.Columns, result.Width, mode);
        }
        else
        {
            InStrips(left, right, result, mode, Form.Plain);
        }
    }

    /// <summary>left × right†.</summary>
    public void MultiplyAdjoint(in Block<T> left, in Block<T> right, in Block<T> result, Into mode = Into.Overwrite) =>
        InStrips(left, right, result, mode, Form.Adjoint);

    /// <summary>left × right†, on and below the diagonal. What lies above it is left undefined.</summary>
    public void MultiplyAdjointLower(in Block<T> left, in Block<T> right, in Block<T> result, Into mode = Into.Overwrite) =>
        InStrips(left, right, result, mode, Form.AdjointLowerHalf);

    private void InStrips(in Block<T> left, in Block<T> right, in Block<T> result, Into mode, Form form)
    {
        var strips = (result.Width + StripWidth - 1) / StripWidth;
        if (threads > 1 && strips > 1 && (long)result.Rows * result.Columns * left.Columns >= LeastParallelWork)
        {
            InParallel(left, right, result, mode, form, strips);
            return;
        }

        for (var strip = 0; strip < strips; strip++)
        {
            Strip(left, right, result, mode, form, strip);
        }
    }

    private void InParallel(Block<T> left, Block<T> right, Block<T> result, Into mode, Form form, int strips)
    {
        var taken = -1;
        Parallel.For(0, Math.Min(threads, strips), parallel, _ =>
        {
            for (int strip; (strip = Interlocked.Increment(ref taken)) < strips;)
            {
                Strip(left, right, result, mode, form, strip);
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Strip(in Block<T> left, in Block<T> right, in Block<T> result, Into mode, Form form, int strip)
    {
        var firstVector = strip * StripWidth;
        var width = Math.Min(StripWidth, result.Width - firstVector);
        var firstRow = form == Form.AdjointLowerHalf ? firstVector * Lanes<T>.Entries : 0;
        var gauss = left.Rows - firstRow >= LeastSideForGauss && left.Columns >= LeastSideForGauss;
        var gaussRows = gauss ? (left.Rows - firstRow) / GaussTiles<T>.TileRows * GaussTiles<T>.TileRows : 0;
        var gaussWidth = width / GaussTiles<T>.TileWidth * GaussTiles<T>.TileWidth;
        var deepest = Math.Min(StripDepth, left.Columns);
        var vectors = deepest * width + (gauss ? GaussTiles<T>.Space(deepest, gaussWidth) : 0);
        var space = stackalloc byte[(vectors + 1) * sizeof(Vector<T>)];
        var leftStep = left.Width * Vector<T>.Count;
        var packed = (Vector<T>*)(((nint)space + sizeof(Vector<T>) - 1) & -sizeof(Vector<T>));
        for (var start = 0; start < left.Columns; start += StripDepth)
        {
            var depth = Math.Min(StripDepth, left.Columns - start);
            if (form == Form.Plain)
            {
                Pack(right.Row(start) + firstVector, right.Width, packed, depth, width);
            }
            else
            {
                PackAdjoint(right, firstVector * Lanes<T>.Entries, start, packed, depth, width);
            }

            var factor = (T*)left.Row(firstRow) + 2 * start;
            var target = result.Row(firstRow) + firstVector;
            var into = start > 0 && mode == Into.Overwrite ? Into.Add : mode;
            if (gauss)
            {
                GaussTiles<T>.Multiply(
                    factor, leftStep, packed, width, target, result.Width,
                    gaussRows, depth, gaussWidth, into, packed + depth * width);
                ProductTiles<T>.Multiply(
                    factor, leftStep, packed + gaussWidth, width, target + gaussWidth, result.Width,
                    gaussRows, depth, width - gaussWidth, into);
            }

            ProductTiles<T>.Multiply(
                factor + (nint)gaussRows * leftStep, leftStep, packed, width,
                target + (nint)gaussRows * result.Width, result.Width,
                left.Rows - firstRow - gaussRows, depth, width, into);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(Vector<T>* source, nint step, Vector<T>* packed, int depth, int width)
    {
        for (var row = 0; row < depth; row++, source += step, packed += width)
        {
            for (var index = 0; index < width; index++)
            {
                packed[index] = source[index];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackAdjoint(in Block<T> source, int firstRow, int firstColumn, Vector<T>* packed, int depth, int width)
    {
        var count = Math.Min(width * Lanes<T>.Entries, source.Rows - firstRow);
        var step = (nint)source.Width * Lanes<T>.Entries;
        var column = (Entry<T>*)source.Row(firstRow) + firstColumn;
        for (var k = 0; k < depth; k++, column++, packed += width)
        {
            packed[width - 1] = Vector<T>.Zero;
            var from = column;
            for (var index = 0; index < count; index++, from += step)
            {
                ((Entry<T>*)packed)[index] = *from;
            }
        }

        for (nint index = -(nint)depth * width; index < 0; index++)
        {
            packed[index] *= -Lanes<T>.Signs;
        }
    }
}
