using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ssp.QSharp.Mps.Algebra;

/// <summary>Vectors of complex numbers, each a real lane and then an imaginary one.</summary>
internal static class Lanes<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const ulong RealMinusOneImaginaryOne = 0x3F800000_BF800000;

    /// <summary>The complex numbers in one vector.</summary>
    public static int Entries => Vector<T>.Count / 2;

    /// <summary>−1 in the real lanes and +1 in the imaginary ones: times a swapped vector, that multiplies it by i.</summary>
    public static Vector<T> Signs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(float)
            ? Vector.Create(RealMinusOneImaginaryOne).As<ulong, T>()
            : Vector<T>.Indices - Swap(Vector<T>.Indices);
    }

    /// <summary>The vectors that hold so many complex numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int VectorsFor(int entries) => (int)((uint)(entries + Entries - 1) / (uint)Entries);

    /// <summary>Exchanges each real lane with its imaginary one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Swap(Vector<T> value) => typeof(T) == typeof(float)
        ? Swap(value.As<T, float>()).As<float, T>()
        : Swap(value.As<T, double>()).As<double, T>();

    /// <summary>left × right + sum, fused where the processor can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> MultiplyAdd(Vector<T> left, Vector<T> right, Vector<T> sum) => typeof(T) == typeof(float)
        ? Vector.MultiplyAddEstimate(left.As<T, float>(), right.As<T, float>(), sum.As<T, float>()).As<float, T>()
        : Vector.MultiplyAddEstimate(left.As<T, double>(), right.As<T, double>(), sum.As<T, double>()).As<double, T>();

    /// <summary>The complex product of each number with one factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Times(Vector<T> value, Entry<T> factor) =>
        MultiplyAdd(Swap(value), Signs * factor.Imaginary, value * factor.Real);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Swap(Vector<float> value) => Vector<float>.Count switch
    {
        4 => Vector128.Shuffle(value.AsVector128(), Vector128.Create(1, 0, 3, 2)).AsVector(),
        8 => Vector256.Shuffle(value.AsVector256(), Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)).AsVector(),
        _ => Vector512.Shuffle(value.AsVector512(), Vector512<int>.Indices ^ Vector512<int>.One).AsVector(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Swap(Vector<double> value) => Vector<double>.Count switch
    {
        2 => Vector128.Shuffle(value.AsVector128(), Vector128.Create(1, 0)).AsVector(),
        4 => Vector256.Shuffle(value.AsVector256(), Vector256.Create(1, 0, 3, 2)).AsVector(),
        _ => Vector512.Shuffle(value.AsVector512(), Vector512<long>.Indices ^ Vector512<long>.One).AsVector(),
    };
}
