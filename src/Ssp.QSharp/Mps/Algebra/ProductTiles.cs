using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ssp.QSharp.Mps.Algebra;

/// <summary>
/// The register tiles of a matrix product. The real and the imaginary parts of the left factor gather into separate sums,
/// which meet only at the end, so the inner loop is all multiply-adds.
/// </summary>
internal static unsafe class ProductTiles<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>Multiplies rows of the left factor by a strip of the right one. Widths are in vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(
        T* left, nint leftStep, Vector<T>* right, nint rightStep, Vector<T>* result, nint resultStep,
        int rows, int depth, int width, Into mode)
    {
        // A short last tile repeats its last row: the same sums, which are stored once.
        for (var row = 0; row < rows; row += 3, left += 3 * leftStep, result += 3 * resultStep)
        {
            var count = rows - row;
            var second = count > 1 ? left + leftStep : left;
            var third = count > 2 ? second + leftStep : second;
            var column = 0;
            for (; column + 2 <= width; column += 2)
            {
                Vector<T> r00 = default, i00 = default, r01 = default, i01 = default, r10 = default, i10 = default;
                Vector<T> r11 = default, i11 = default, r20 = default, i20 = default, r21 = default, i21 = default;
                var source = right + column;
                for (nint k = 0, end = 2 * depth; k < end; k += 2, source += rightStep)
                {
                    Vector<T> near = source[0], far = source[1];
                    Gather(left[k], near, far, ref r00, ref r01);
                    Gather(left[k + 1], near, far, ref i00, ref i01);
                    Gather(second[k], near, far, ref r10, ref r11);
                    Gather(second[k + 1], near, far, ref i10, ref i11);
                    Gather(third[k], near, far, ref r20, ref r21);
                    Gather(third[k + 1], near, far, ref i20, ref i21);
                }

                var target = result + column;
                Store(target, Join(r00, i00), Join(r01, i01), mode);
                if (count > 1)
                {
                    Store(target + resultStep, Join(r10, i10), Join(r11, i11), mode);
                }

                if (count > 2)
                {
                    Store(target + 2 * resultStep, Join(r20, i20), Join(r21, i21), mode);
                }
            }

            if (column < width)
            {
                Vector<T> r0 = default, i0 = default, r1 = default, i1 = default, r2 = default, i2 = default;
                var source = right + column;
                for (nint k = 0, end = 2 * depth; k < end; k += 2, source += rightStep)
                {
                    var values = *source;
                    Gather(left + k, values, ref r0, ref i0);
                    Gather(second + k, values, ref r1, ref i1);
                    Gather(third + k, values, ref r2, ref i2);
                }

                var target = result + column;
                Store(target, Join(r0, i0), mode);
                if (count > 1)
                {
                    Store(target + resultStep, Join(r1, i1), mode);
                }

                if (count > 2)
                {
                    Store(target + 2 * resultStep, Join(r2, i2), mode);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(T part, Vector<T> near, Vector<T> far, ref Vector<T> nearSum, ref Vector<T> farSum)
    {
        var factor = new Vector<T>(part);
        nearSum = Lanes<T>.MultiplyAdd(factor, near, nearSum);
        farSum = Lanes<T>.MultiplyAdd(factor, far, farSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(T* parts, Vector<T> values, ref Vector<T> realSum, ref Vector<T> imaginarySum)
    {
        realSum = Lanes<T>.MultiplyAdd(new Vector<T>(parts[0]), values, realSum);
        imaginarySum = Lanes<T>.MultiplyAdd(new Vector<T>(parts[1]), values, imaginarySum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Join(Vector<T> realSum, Vector<T> imaginarySum) =>
        Lanes<T>.MultiplyAdd(Lanes<T>.Swap(imaginarySum), Lanes<T>.Signs, realSum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<T>* target, Vector<T> near, Vector<T> far, Into mode)
    {
        Store(target, near, mode);
        Store(target + 1, far, mode);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<T>* target, Vector<T> value, Into mode) =>
        *target = mode == Into.Overwrite ? value : mode == Into.Add ? *target + value : *target - value;
}
