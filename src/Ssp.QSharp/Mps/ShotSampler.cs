using System.Numerics;
using System.Runtime.CompilerServices;
using Ssp.Classical;
using Ssp.Classical.Qaoa;
using Ssp.QSharp.Mps.Algebra;

namespace Ssp.QSharp.Mps;

/// <summary>
/// Draws shots site by site, each bit from its exact conditional probability. A batch's shots are the columns of one
/// matrix, so a site costs the batch one matrix product.
/// </summary>
internal static unsafe class ShotSampler<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // Fixed, with a random stream for each batch, so that the shots do not depend on the number of threads.
    private const int BatchSize = 256;

    /// <param name="state">With its centre at the left end.</param>
    /// <param name="measuredSites">The site behind each bit of a shot.</param>
    /// <param name="shots">How many to draw.</param>
    /// <param name="seed">Names the random streams.</param>
    /// <param name="threads">How many batches run at once.</param>
    /// <param name="cancellation">Stops the drawing.</param>
    public static SampleSet Draw(
        MatrixProductState<T> state, int[] measuredSites, int shots, long seed, int threads, CancellationToken cancellation)
    {
        var samples = new SampleSet(measuredSites.Length, shots);
        var bitsOfSite = measuredSites.Index().ToLookup(entry => entry.Item, entry => entry.Index);
        var bits = Enumerable.Range(0, state.Length).Select(site => bitsOfSite[site].ToArray()).ToArray();
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        Parallel.For(0, (int)((shots + (long)BatchSize - 1) / BatchSize), options, batch =>
            DrawBatch(state, bits, samples, batch * BatchSize, new SeededRandom(SeededRandom.Derive(seed, batch)), cancellation));
        return samples;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawBatch(
        MatrixProductState<T> state, int[][] bits, SampleSet samples, int firstShot, SeededRandom random,
        CancellationToken cancellation)
    {
        using BlockMemory<T> prefixes = new(), extended = new(), transposed = new(), draws = new();
        var products = new Products<T>(threads: 1);
        var count = Math.Min(BatchSize, samples.Shots - firstShot);
        var prefix = prefixes.Take(1, BatchSize);
        new Span<Entry<T>>(prefix.Data, BatchSize).Fill(Entry<T>.One);
        var draw = draws.Take(1, BatchSize);
        for (var index = 0; index < state.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var site = state[index];
            var both = extended.Take(2 * site.Columns, BatchSize);
            products.Multiply(Transposed(site, transposed), prefix, both);
            for (var shot = 0; shot < BatchSize; shot++)
            {
                // The middle of one of 2²³ cells: exact in single precision, and neither 0 nor 1.
                var uniform = T.CreateTruncating(((int)(random.NextBits() >> 41) + 0.5f) / (1 << 23));
                draw[0, shot] = new Entry<T>(uniform, uniform);
            }

            prefix = prefixes.Take(site.Columns, BatchSize);
            Choose(both, draw, prefix);
            foreach (var bit in bits[index])
            {
                for (var shot = 0; shot < count; shot++)
                {
                    samples.Words(firstShot + shot)[bit >> 6] |= (T.IsNegative(draw[0, shot].Real) ? 1UL : 0UL) << bit;
                }
            }
        }
    }

    /// <summary>The site with a row for each (index ahead, bit) and a column for each index behind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Block<T> Transposed(in Block<T> site, BlockMemory<T> memory)
    {
        var result = memory.Take(2 * site.Columns, site.Rows / 2);
        for (var row = 0; row < result.Rows; row++)
        {
            for (var behind = 0; behind < result.Columns; behind++)
            {
                result[row, behind] = site[2 * behind + (row & 1), row >> 1];
            }
        }

        return result;
    }

    /// <summary>Keeps one branch of each shot, normalised. A draw turns negative where the bit is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Choose(in Block<T> both, in Block<T> draw, in Block<T> prefix)
    {
        for (var index = 0; index < both.Width; index++)
        {
            Vector<T> zero = default, one = default;
            for (var row = 0; row < both.Rows; row += 2)
            {
                Vector<T> low = both.Row(row)[index], high = both.Row(row + 1)[index];
                zero = Lanes<T>.MultiplyAdd(low, low, zero);
                one = Lanes<T>.MultiplyAdd(high, high, one);
            }

            zero += Lanes<T>.Swap(zero);
            one += Lanes<T>.Swap(one);
            var uniform = draw.Data[index];
            var isOne = Vector.LessThan(uniform * zero, (Vector<T>.One - uniform) * one);
            draw.Data[index] = Vector.ConditionalSelect(isOne, -uniform, uniform);
            var scale = Vector<T>.One / Vector.SquareRoot(Vector.ConditionalSelect(isOne, one, zero));
            for (var row = 0; row < prefix.Rows; row++)
            {
                Vector<T> low = both.Row(2 * row)[index], high = both.Row(2 * row + 1)[index];
                prefix.Row(row)[index] = scale * Vector.ConditionalSelect(isOne, high, low);
            }
        }
    }
}
