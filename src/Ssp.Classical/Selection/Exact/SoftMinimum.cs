using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ssp.Classical.Selection.Exact;

/// <summary>
/// Base-2 exponential and logarithm, linear between powers of two and so up to 6% off. They only steer the bound:
/// whatever amount they give is taken from one place and added to another, so the bound stays true.
/// </summary>
internal static class SoftMinimum
{
    private const double Lowest = -60;

    // Adding this leaves x + 1023 in the low mantissa bits, in fixed point with 32 bits after the point.
    private const double FixedPoint = (1 << 20) + 1023;
    private const int ToExponent = 20;

    /// <summary>About 2^x, for x ≤ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp2(Vector512<double> x) =>
        ((Vector512.MaxNative(x, Vector512.Create(Lowest)) + Vector512.Create(FixedPoint)).AsUInt64() << ToExponent).AsDouble();

    /// <summary>The inverse of <see cref="Exp2(Vector512{double})"/>, for x > 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log2(Vector512<double> x) =>
        (x.AsUInt64() >> ToExponent | Vector512.Create((double)(1 << 20)).AsUInt64()).AsDouble() - Vector512.Create(FixedPoint);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp2(double x) =>
        BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(double.MaxNative(x, Lowest) + FixedPoint) << ToExponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log2(double x) => (long)BitConverter.DoubleToUInt64Bits(x) * (1.0 / (1L << 52)) - 1023;
}
