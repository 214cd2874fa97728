using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Ssp.QSharp.Mps.Algebra;

namespace Ssp.QSharp.Tests.Mps.Algebra;

public class DominantSubspaceTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(13, 5)]
    [InlineData(70, 37)]
    public void AMatrixOfLowRankIsKeptWholeAtThatRank(int size, int rank)
    {
        using var blocks = new RandomBlocks<double>(seed: size);
        var factor = blocks.Next(size, rank);
        factor /= factor.FrobeniusNorm();
        using var subspace = new DominantSubspace<double>(new Products<double>(threads: 1));
        var density = blocks.Store(factor.ConjugateTransposeAndMultiply(factor));
        var basis = RandomBlocks<double>.Read(subspace.Find(density, size, Cutoff.Exact));

        Assert.Equal(rank, basis.RowCount);
        Assert.False(subspace.Saturated);
        Assert.Equal(1, (basis * factor).FrobeniusNorm(), 1e-12);
        var identity = Matrix<Complex>.Build.DenseIdentity(rank);
        Assert.InRange((basis.ConjugateTransposeAndMultiply(basis) - identity).FrobeniusNorm(), 0, 1e-12);
    }

    [Fact]
    public void AtTheCeilingItLosesLittleMoreThanAnSvd()
    {
        const int Size = 48, Ceiling = 24;
        using var blocks = new RandomBlocks<float>(seed: 1);

        // Rows of falling weight, as the Schmidt vectors of the bond behind give them.
        var factor = blocks.Next(Size, Size).MapIndexed((row, _, value) => value / Math.Pow(1 + row / 2, 2));
        factor /= factor.FrobeniusNorm();
        using var subspace = new DominantSubspace<float>(new Products<float>(threads: 1));
        var density = blocks.Store(factor.ConjugateTransposeAndMultiply(factor));
        var basis = RandomBlocks<float>.Read(subspace.Find(density, Ceiling, Cutoff.Fast(Ceiling)));

        var lost = Math.Pow((factor - basis.ConjugateTranspose() * (basis * factor)).FrobeniusNorm(), 2);
        var least = factor.Svd(computeVectors: false).S.Skip(Ceiling).Sum(value => value.Real * value.Real);
        Assert.True(subspace.Saturated);
        Assert.InRange(lost, least, 1.25 * least);
        Assert.InRange(subspace.Remainder, lost, 2 * lost);
    }
}
