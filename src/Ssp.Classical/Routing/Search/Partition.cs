using System.Runtime.Intrinsics;

namespace Ssp.Classical.Routing.Search;

/// <summary>
/// Looks for a given number of columns that cover each row once, at less than a known cost. Matrix scaling gives near-optimal
/// prices for the rows, and a depth-first search with a fixed allowance of work follows the reduced costs.
/// </summary>
internal sealed class Partition
{
    public const int MostRows = 256;

    private const int Stages = 6, Sweeps = 20, FewestKept = 8000;
    private const long MostWork = 30_000_000;

    private readonly int rows, wanted;
    private readonly Func<bool> stop;
    private readonly int[] chosen;
    private readonly List<Column>[] open;
    private readonly int[] choices;
    private readonly double[] leastShare;
    private int[]? best;
    private double room;
    private long work;

    private Partition(int rows, int wanted, double known, Func<bool> stop)
    {
        (this.rows, this.wanted, room, this.stop) = (rows, wanted, known, stop);
        (chosen, choices, leastShare) = (new int[wanted], new int[rows], new double[rows]);
        open = [.. Enumerable.Range(0, wanted + 1).Select(_ => new List<Column>())];
    }

    /// <param name="scale">A difference in cost that is typical between good columns.</param>
    /// <returns>The indices of the columns, or null if none were found.</returns>
    public static int[]? Solve(
        IEnumerable<(double Cost, int[] Rows)> columns, int rows, int wanted, double known, double scale, Func<bool> stop)
    {
        var partition = new Partition(rows, wanted, known, stop);
        var all = columns.Select((column, index) => new Column(index, column.Rows) { Reduced = column.Cost }).ToArray();
        for (var stage = 0; stage < Stages && !stop(); stage++)
        {
            partition.Reprice(all, scale / (1 << stage), first: stage == 0);
            Array.Sort(Array.ConvertAll(all, column => column.Reduced), all);
            all = all[..Math.Min(all.Length, Math.Max(FewestKept, all.Length / 3))];
        }

        partition.open[0].AddRange(all);
        partition.Descend(0, 0, Vector256<ulong>.Zero);
        return partition.best;
    }

    private static bool Has(Vector256<ulong> set, int row) => (set[row >> 6] >> row & 1) != 0;

    /// <summary>Moves cost from the columns to the rows until the weights exp(−reduced / softness) cover each row once.</summary>
    private void Reprice(Column[] columns, double softness, bool first)
    {
        var lists = Enumerable.Range(0, rows).Select(_ => new List<int>()).ToArray();
        foreach (var (index, column) in columns.Index())
        {
            Array.ForEach(column.Rows, row => lists[row].Add(index));
        }

        int[][] members = [.. lists.Select(list => list.ToArray()), [.. Enumerable.Range(0, columns.Length)]];
        var prices = new double[rows + 1];
        if (first)
        {
            prices = [.. members[..rows].Select(row =>
                row.Length == 0 ? 0 : row.Min(index => columns[index].Reduced / columns[index].Rows.Length)), 0];
            Charge(columns, prices);
        }

        var weights = Array.ConvertAll(columns, column => Math.Exp(-Math.Clamp(column.Reduced / softness, -200, 200)));
        for (var sweep = 0; sweep < (first ? 2 : 1) * Sweeps && !stop(); sweep++)
        {
            for (var row = 0; row <= rows; row++)
            {
                var sum = 1e-200;
                foreach (var index in members[row])
                {
                    sum += weights[index];
                }

                var factor = (row < rows ? 1 : wanted) / sum;
                prices[row] += softness * Math.Log(factor);
                foreach (var index in members[row])
                {
                    weights[index] *= factor;
                }
            }
        }

        Charge(columns, prices);
    }

    /// <summary>
    /// Takes prices off the columns and the known cost alike, and clears them. The last is that of a column as such.
    /// </summary>
    private void Charge(Column[] columns, double[] prices)
    {
        foreach (var column in columns)
        {
            column.Reduced -= prices[rows];
            foreach (var row in column.Rows)
            {
                column.Reduced -= prices[row];
            }
        }

        room -= prices[..rows].Sum() + wanted * prices[rows];
        Array.Clear(prices);
    }

    private void Descend(int depth, double spent, Vector256<ulong> covered)
    {
        Array.Clear(choices);
        Array.Fill(leastShare, double.PositiveInfinity);
        foreach (var column in open[depth])
        {
            var share = column.Reduced / column.Rows.Length;
            work += column.Rows.Length;
            foreach (var row in column.Rows)
            {
                choices[row]++;
                leastShare[row] = double.MinNative(leastShare[row], share);
            }
        }

        var (hardest, bound) = (-1, spent);
        for (var row = 0; row < rows; row++)
        {
            if (!Has(covered, row))
            {
                bound += leastShare[row];
                hardest = hardest < 0 || choices[row] < choices[hardest] ? row : hardest;
            }
        }

        work += rows;
        if (bound >= room - 1e-6 || (hardest < 0) != (depth == wanted))
        {
            return;
        }

        if (hardest < 0)
        {
            (best, room) = ([.. chosen], spent);
            return;
        }

        foreach (var column in open[depth])
        {
            if (work < MostWork && Has(column.Set, hardest) && spent + column.Reduced < room && !stop())
            {
                chosen[depth] = column.Index;
                Narrow(depth, column, room - spent - column.Reduced);
                Descend(depth + 1, spent + column.Reduced, covered | column.Set);
            }
        }
    }

    private void Narrow(int depth, Column taken, double affordable)
    {
        open[depth + 1].Clear();
        foreach (var column in open[depth])
        {
            if (column.Reduced >= affordable)
            {
                break;
            }

            work++;
            if ((column.Set & taken.Set) == Vector256<ulong>.Zero)
            {
                open[depth + 1].Add(column);
            }
        }
    }

    private sealed class Column(int index, int[] rows)
    {
        public int Index => index;

        public int[] Rows { get; } = rows;

        public Vector256<ulong> Set { get; } =
            rows.Aggregate(Vector256<ulong>.Zero, (set, row) => set.WithElement(row >> 6, set[row >> 6] | 1ul << row));

        public double Reduced { get; set; }
    }
}
