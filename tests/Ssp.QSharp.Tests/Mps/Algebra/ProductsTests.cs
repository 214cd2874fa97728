using System.Numerics;
using Ssp.QSharp.Mps.Algebra;

namespace Ssp.QSharp.Tests.Mps.Algebra;

public class ProductsTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 3, 5)]
    [InlineData(7, 16, 12)]
    [InlineData(11, 70, 41)]
    [InlineData(71, 65, 71)]
    [InlineData(66, 261, 50)]
    public void ProductsMatchMathNetAtEveryEdgeOfATile(int rows, int depth, int columns)
    {
        Check<float>(rows, depth, columns, tolerance: 1e-6);
        Check<double>(rows, depth, columns, tolerance: 1e-14);
    }

    private static void Check<T>(int rows, int depth, int columns, double tolerance)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var blocks = new RandomBlocks<T>(seed: rows);
        var (left, right, start) = (blocks.Next(rows, depth), blocks.Next(depth, columns), blocks.Next(rows, columns));
        var product = left * right;
        var products = new Products<T>(threads: 2);
        var adjoint = blocks.Store(right.ConjugateTranspose());
        var cases = new[] { (Into.Overwrite, product), (Into.Add, start + product), (Into.Subtract, start - product) };
        foreach (var (mode, expected) in cases)
        {
            Block<T> plain = blocks.Store(start), whole = blocks.Store(start), lower = blocks.Store(start);
            products.Multiply(blocks.Store(left), blocks.Store(right), plain, mode);
            products.MultiplyAdjoint(blocks.Store(left), adjoint, whole, mode);
            products.MultiplyAdjointLower(blocks.Store(left), adjoint, lower, mode);

            var allowed = tolerance * expected.FrobeniusNorm();
            Assert.InRange((RandomBlocks<T>.Read(plain) - expected).FrobeniusNorm(), 0, allowed);
            Assert.InRange((RandomBlocks<T>.Read(whole) - expected).FrobeniusNorm(), 0, allowed);
            Assert.InRange((RandomBlocks<T>.Read(lower) - expected).LowerTriangle().FrobeniusNorm(), 0, allowed);

            // The norm takes in the padding, which must still be zero.
            Assert.Equal(expected.FrobeniusNorm(), Math.Sqrt(plain.SquaredNorm()), allowed);
            Assert.Equal(expected.FrobeniusNorm(), Math.Sqrt(whole.SquaredNorm()), allowed);
        }
    }
}
