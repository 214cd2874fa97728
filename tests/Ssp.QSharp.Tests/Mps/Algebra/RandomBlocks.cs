using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Ssp.Classical;
using Ssp.QSharp.Mps.Algebra;

namespace Ssp.QSharp.Tests.Mps.Algebra;

/// <summary>Carries matrices between MathNet, the oracle, and our kernels.</summary>
internal sealed class RandomBlocks<T>(long seed) : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly SeededRandom random = new(seed);
    private readonly List<BlockMemory<T>> memories = [];

    public static Matrix<Complex> Read(Block<T> block) =>
        Matrix<Complex>.Build.Dense(block.Rows, block.Columns, (row, column) => block[row, column].ToComplex());

    public Matrix<Complex> Next(int rows, int columns) =>
        Matrix<Complex>.Build.Dense(rows, columns, (_, _) => new Complex(random.NextDouble(-1, 1), random.NextDouble(-1, 1)));

    public Block<T> Store(Matrix<Complex> matrix)
    {
        memories.Add(new BlockMemory<T>());
        var block = memories[^1].Take(matrix.RowCount, matrix.ColumnCount);
        block.Clear();
        foreach (var (row, column, value) in matrix.EnumerateIndexed())
        {
            block[row, column] = new Entry<T>(value);
        }

        return block;
    }

    public void Dispose() => memories.ForEach(memory => memory.Dispose());
}
