using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ssp.QSharp.Mps.Algebra;

/// <summary>
/// A large complex product as three real ones in place of four. With s = (a + b)c, Gauss's form of (a + ib)(c + id) has
/// the real part s − b(c + d) and the imaginary part s + a(d − c).
/// </summary>
[SkipLocalsInit]
internal static unsafe class GaussTiles<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public const int TileRows = 6;

    /// <summary>In vectors of complex numbers; as a real plane, a tile is two vectors wide.</summary>
    public const int TileWidth = 4;

    private const int Sums = 2 * TileRows;

    /// <summary>The vectors of work space that <see cref="Multiply"/> needs.</summary>
    public static int Space(int depth, int width) => 3 * Sums + TileRows * Lanes<T>.VectorsFor(depth) + 3 * depth * width / 2;

    /// <summary>As <see cref="ProductTiles{T}.Multiply"/>, for whole tiles only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(
        T* left, nint leftStep, Vector<T>* right, nint rightStep, Vector<T>* result, nint resultStep,
        int rows, int depth, int width, Into mode, Vector<T>* space)
    {
        var leftWidth = Lanes<T>.VectorsFor(depth);
        Vector<T>* shared = space, real = shared + Sums, imaginary = real + Sums;
        Vector<T>* leftSums = imaginary + Sums, planes = leftSums + TileRows * leftWidth;
        SplitIntoPlanes(right, rightStep, planes, depth, width);
        for (var row = 0; row < rows; row += TileRows, left += TileRows * leftStep, result += TileRows * resultStep)
        {
            for (var line = 0; line < TileRows; line++)
            {
                Vector<T>* source = (Vector<T>*)(left + line * leftStep), target = leftSums + line * leftWidth;
                for (nint index = 0; index < leftWidth; index++)
                {
                    target[index] = source[index] + Lanes<T>.Swap(source[index]);
                }
            }

            var plane = planes;
            for (var column = 0; column < width; column += TileWidth, plane += 6 * depth)
            {
                RealTile((T*)leftSums, leftWidth * Vector<T>.Count, plane, depth, shared);
                RealTile(left + 1, leftStep, plane + 2 * depth, depth, real);
                RealTile(left, leftStep, plane + 4 * depth, depth, imaginary);
                for (var sum = 0; sum < Sums; sum++)
                {
                    var (near, far) = Exchange(shared[sum] - real[sum], shared[sum] + imaginary[sum]);
                    ProductTiles<T>.Store(result + (sum >> 1) * resultStep + column + 2 * (sum & 1), near, far, mode);
                }
            }
        }
    }

    /// <summary>For each tile in turn, the planes c, c + d and d − c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SplitIntoPlanes(Vector<T>* right, nint rightStep, Vector<T>* planes, int depth, int width)
    {
        for (var pair = 0; pair < width / 2; pair++)
        {
            var target = planes + (pair >> 1) * 6 * depth + (pair & 1);
            var source = right + 2 * pair;
            for (var k = 0; k < depth; k++, source += rightStep, target += 2)
            {
                var (real, imaginary) = Exchange(source[0], source[1]);
                target[0] = real;
                target[2 * depth] = real + imaginary;
                target[4 * depth] = imaginary - real;
            }
        }
    }

    /// <summary>Turns two vectors of complex numbers into one of real parts and one of imaginary parts, and back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<T>, Vector<T>) Exchange(Vector<T> first, Vector<T> second)
    {
        var isReal = Vector.LessThan(Lanes<T>.Signs, Vector<T>.Zero);
        return (Vector.ConditionalSelect(isReal, first, Lanes<T>.Swap(second)),
            Vector.ConditionalSelect(isReal, Lanes<T>.Swap(first), second));
    }

    /// <summary>Every other number of six rows, times a plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RealTile(T* left, nint step, Vector<T>* plane, int depth, Vector<T>* sums)
    {
        Vector<T> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default;
        Vector<T> d0 = default, d1 = default, e0 = default, e1 = default, f0 = default, f1 = default;
        T* b = left + step, c = b + step, d = c + step, e = d + step, f = e + step;
        for (nint k = 0, end = 2 * depth; k < end; k += 2, plane += 2)
        {
            Vector<T> near = plane[0], far = plane[1];
            ProductTiles<T>.Gather(left[k], near, far, ref a0, ref a1);
            ProductTiles<T>.Gather(b[k], near, far, ref b0, ref b1);
            ProductTiles<T>.Gather(c[k], near, far, ref c0, ref c1);
            ProductTiles<T>.Gather(d[k], near, far, ref d0, ref d1);
            ProductTiles<T>.Gather(e[k], near, far, ref e0, ref e1);
            ProductTiles<T>.Gather(f[k], near, far, ref f0, ref f1);
        }

        (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]) = (a0, a1, b0, b1, c0, c1);
        (sums[6], sums[7], sums[8], sums[9], sums[10], sums[11]) = (d0, d1, e0, e1, f0, f1);
    }
}
