using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ssp.QSharp.StateVector;

/// <summary>The few operations that the kernels need, so that one kernel body serves every vector width.</summary>
internal interface ISimd<TVector>
    where TVector : unmanaged
{
    /// <summary>The base-2 logarithm of the number of floats in a vector.</summary>
    static abstract int LaneBits { get; }

    static abstract TVector Broadcast(float value);

    static abstract TVector Multiply(TVector left, TVector right);

    /// <summary>sum + left × right, fused where the machine can.</summary>
    static abstract TVector AddProduct(TVector sum, TVector left, TVector right);

    /// <summary>sum − left × right, fused where the machine can.</summary>
    static abstract TVector SubtractProduct(TVector sum, TVector left, TVector right);

    /// <summary>Exchanges the lanes whose numbers differ by the given power of two, which must be a constant.</summary>
    static abstract TVector SwapLanes(TVector vector, int distance);

    static abstract float Sum(TVector vector);
}

/// <summary>NEON and SSE.</summary>
internal readonly struct Simd128 : ISimd<Vector128<float>>
{
    public static int LaneBits => 2;

    public static Vector128<float> Broadcast(float value) => Vector128.Create(value);

    public static Vector128<float> Multiply(Vector128<float> left, Vector128<float> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> AddProduct(Vector128<float> sum, Vector128<float> left, Vector128<float> right) =>
        Vector128.MultiplyAddEstimate(left, right, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> SubtractProduct(Vector128<float> sum, Vector128<float> left, Vector128<float> right) =>
        Fma.IsSupported ? Fma.MultiplyAddNegated(left, right, sum) : Vector128.MultiplyAddEstimate(-left, right, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> SwapLanes(Vector128<float> vector, int distance) =>
        Vector128.Shuffle(vector, Vector128<int>.Indices ^ Vector128.Create(distance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector128<float> vector) => Vector128.Sum(vector);
}

/// <summary>AVX2.</summary>
internal readonly struct Simd256 : ISimd<Vector256<float>>
{
    public static int LaneBits => 3;

    public static Vector256<float> Broadcast(float value) => Vector256.Create(value);

    public static Vector256<float> Multiply(Vector256<float> left, Vector256<float> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> AddProduct(Vector256<float> sum, Vector256<float> left, Vector256<float> right) =>
        Vector256.MultiplyAddEstimate(left, right, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> SubtractProduct(Vector256<float> sum, Vector256<float> left, Vector256<float> right) =>
        Fma.IsSupported ? Fma.MultiplyAddNegated(left, right, sum) : Vector256.MultiplyAddEstimate(-left, right, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> SwapLanes(Vector256<float> vector, int distance) => Avx.IsSupported && distance == 4
        ? Avx.Permute2x128(vector, vector, 1)
        : Vector256.Shuffle(vector, Vector256<int>.Indices ^ Vector256.Create(distance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector256<float> vector) => Vector256.Sum(vector);
}

/// <summary>AVX-512.</summary>
internal readonly struct Simd512 : ISimd<Vector512<float>>
{
    public static int LaneBits => 4;

    public static Vector512<float> Broadcast(float value) => Vector512.Create(value);

    public static Vector512<float> Multiply(Vector512<float> left, Vector512<float> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> AddProduct(Vector512<float> sum, Vector512<float> left, Vector512<float> right) =>
        Vector512.MultiplyAddEstimate(left, right, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> SubtractProduct(Vector512<float> sum, Vector512<float> left, Vector512<float> right) =>
        Avx512F.IsSupported
            ? Avx512F.FusedMultiplyAddNegated(left, right, sum)
            : Vector512.MultiplyAddEstimate(-left, right, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> SwapLanes(Vector512<float> vector, int distance) =>
        Vector512.Shuffle(vector, Vector512<int>.Indices ^ Vector512.Create(distance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector512<float> vector) => Vector512.Sum(vector);
}
