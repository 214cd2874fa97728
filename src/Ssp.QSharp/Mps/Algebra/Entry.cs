using System.Numerics;

namespace Ssp.QSharp.Mps.Algebra;

/// <summary>A complex number in single or double precision.</summary>
internal readonly struct Entry<T>(T real, T imaginary)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public readonly T Real = real;
    public readonly T Imaginary = imaginary;

    public Entry(Complex value)
        : this(T.CreateTruncating(value.Real), T.CreateTruncating(value.Imaginary))
    {
    }

    public static Entry<T> One => new(T.One, T.Zero);

    public Entry<T> Conjugate => new(Real, -Imaginary);

    public Complex ToComplex() => new(double.CreateTruncating(Real), double.CreateTruncating(Imaginary));
}
