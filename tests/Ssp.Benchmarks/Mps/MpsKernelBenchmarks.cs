using System.Numerics;
using BenchmarkDotNet.Attributes;
using MathNet.Numerics.LinearAlgebra;
using Ssp.Classical;
using Ssp.QSharp.Mps.Algebra;

namespace Ssp.Benchmarks.Mps;

/// <summary>The parts of one step of a sweep, on one thread, against one in-place pass over that step's density matrix.</summary>
[InProcess]
[WarmupCount(1)]
[IterationCount(3)]
[IterationTime(100)]
public class MpsKernelBenchmarks : IDisposable
{
    private readonly Step<float> single = new();
    private readonly Step<double> precise = new();
    private Matrix<Complex>? managed;

    [Params(4, 16, 64, 256)]
    public int Bond { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        single.Prepare(Bond);
        precise.Prepare(Bond);
        managed = Matrix<Complex>.Build.Dense(2 * Bond, 2 * Bond, (row, column) => precise.State[row, column].ToComplex());
    }

    [Benchmark(Baseline = true)]
    public void OnePass() => single.Pass();

    [Benchmark]
    public void Product() => single.Multiply();

    [Benchmark]
    public void ProductInDouble() => precise.Multiply();

    [Benchmark]
    public int Truncation() => single.Truncate();

    [Benchmark]
    public int TruncationInDouble() => precise.Truncate();

    [Benchmark]
    public int MathNetSvd() => managed!.Svd().Rank;

    public void Dispose()
    {
        single.Dispose();
        precise.Dispose();
        GC.SuppressFinalize(this);
    }

    private sealed class Step<T> : IDisposable
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        private readonly BlockMemory<T> state = new(), density = new();
        private readonly Products<T> products = new(threads: 1);
        private readonly DominantSubspace<T> subspace = new(new Products<T>(threads: 1));

        public Block<T> State => state.Current;

        public void Prepare(int bond)
        {
            var random = new SeededRandom(1);
            density.Take(2 * bond, 2 * bond).Clear();
            state.Take(2 * bond, 2 * bond).Clear();
            for (var entry = 0; entry < 4 * bond * bond; entry++)
            {
                var (row, column) = Math.DivRem(entry, 2 * bond);
                State[row, column] = new Entry<T>(new Complex(random.NextDouble(-1, 1), random.NextDouble(-1, 1)) / (1 + row));
            }
        }

        public void Pass() => density.Current.Scale(-T.One);

        public void Multiply() => products.Multiply(State, State, density.Current);

        /// <summary>What stands in for an SVD: the density matrix, and the half of its space that is kept.</summary>
        public int Truncate()
        {
            products.MultiplyAdjointLower(State, State, density.Current);
            return subspace.Find(density.Current, State.Rows / 2, Cutoff.Exact).Rows;
        }

        public void Dispose()
        {
            state.Dispose();
            density.Dispose();
            subspace.Dispose();
        }
    }
}
