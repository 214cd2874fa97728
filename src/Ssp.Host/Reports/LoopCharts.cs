using Ssp.Classical.Selection;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Reports;

/// <summary>How a run of Iterative-QAOA went, iteration by iteration.</summary>
internal static class LoopCharts
{
    private const int MostColumns = 60;
    private const int MostBiasRows = 200;
    private const int MostMarkers = 50;
    private const int MostLinePoints = 1000;
    private const int Bins = 40;

    /// <summary>Rebinning leaves slivers of a shot, which would stretch a logarithmic scale.</summary>
    private const double LeastShotsShown = 0.25;

    private static readonly Axis Iteration = new("Iteration", "circuit number") { Whole = true };

    public static Html Overview(IReadOnlyList<IterationSummary> iterations, Axis energy) =>
        Page.Grid(Convergence(iterations, energy), HistogramMap(iterations, energy));

    private static Html Convergence(IReadOnlyList<IterationSummary> iterations, Axis energy)
    {
        var chart =
            new Chart("Energy by iteration", Iteration, energy) { Note = "Lower is better. A raw shot may break a rule." };
        Trace(chart, new Series("Mean of the raw shots", 4), iterations, each => each.MeanEnergy);
        Trace(chart, new Series("Lowest raw shot", 1), iterations, each => each.BestEnergy);
        Trace(chart, new Series("Lowest after refinement", 0), iterations, each => each.RefinedEnergy);
        return chart.ToHtml();
    }

    public static Html Fidelity(IReadOnlyList<IterationSummary> iterations)
    {
        var chart = new Chart("Fidelity of the sampled state", Iteration, new Axis("Fidelity", "share") { Including = [0, 1] })
        {
            Note = "The simulator's estimate of what truncation kept: 1 where nothing was truncated. "
                + "It does not cover a device's noise.",
        };
        Trace(chart, new Series("", 2), iterations, each => each.Fidelity);
        return chart.ToHtml();
    }

    /// <summary>
    /// Histograms on the range and the height that all of <paramref name="among"/> need, so that charts compare.
    /// </summary>
    public static Chart Histograms(
        string title,
        Axis energy,
        IReadOnlyList<EnergyHistogram> among,
        params IEnumerable<(Series Series, EnergyHistogram Histogram)> shown)
    {
        var (low, high) = RangeOf(among);
        var width = (high - low) / Bins;
        var shots = new Axis("Shots", "% of the iteration") { Including = [among.Max(each => Rebin(each, low, high).Max())] };
        var chart = new Chart(title, energy with { Including = [low, high] }, shots);
        foreach (var (series, histogram) in shown)
        {
            var bars = Rebin(histogram, low, high).Select((share, bin) => new ChartPoint(low + (bin + 0.5) * width, share));
            chart.Bars(series, width * 0.9, bars.Where(bar => bar.Y > 0));
        }

        return chart;
    }

    /// <summary>Every iteration's histogram as one column.</summary>
    private static Html HistogramMap(IReadOnlyList<IterationSummary> iterations, Axis energy)
    {
        var shown = Thinned(iterations, MostColumns);
        var (low, high) = RangeOf([.. shown.Select(each => each.Item.Histogram)]);
        var bins = Enumerable.Range(0, Bins).Select(bin => Wording.Number(low + (bin + 0.5) * (high - low) / Bins)).ToList();
        var cells = shown.SelectMany((each, column) => Rebin(each.Item.Histogram, low, high).Select((share, bin) =>
            new HeatCell(
                column, bin, share, $"Iteration {each.Index + 1}\n{Wording.Number(share)}% of shots near energy {bins[bin]}"))
            .Where(cell => cell.Value / 100 * each.Item.Shots >= LeastShotsShown));
        return Heatmap.Draw(
            "Histogram of every iteration",
            Columns(shown),
            energy with { Categories = bins },
            new Axis("Shots", "%") { Logarithmic = true },
            cells);
    }

    public static Html Bias(SelectionInstance instance, SelectionResult result)
    {
        var shown = Thinned(result.Iterations, MostColumns);
        var selected = result.Best.Selected.ToHashSet();
        var rows = Enumerable.Range(0, instance.Candidates.Count)
            .OrderByDescending(selected.Contains).ThenByDescending(qubit => shown.Sum(each => each.Item.Bias[qubit]))
            .Take(MostBiasRows).Reverse().ToList();
        var cells = shown.SelectMany((each, column) => rows.Select((qubit, row) => new HeatCell(
            column,
            row,
            each.Item.Bias[qubit],
            $"{instance.Candidates[qubit].Id}, iteration {each.Index + 1}\nρ = {each.Item.Bias[qubit]:0.###}")));
        var note = $"The best selection's {Wording.Count(selected.Count, "candidate")} stand at the top, "
            + "and the others below by their mean bias."
            + (rows.Count < instance.Candidates.Count ? $" Only the first {rows.Count} are shown." : "");
        return Page.Box("tall", Heatmap.Draw(
                "Bias of each qubit going into the circuit",
                Columns(shown),
                new Axis("Qubit", "candidate id")
                {
                    Categories = [.. rows.Select(qubit => Wording.Clip(instance.Candidates[qubit].Id, 12))],
                },
                new Axis("Bias ρ", "probability of being selected") { Including = [0, 1] },
                cells,
                note));
    }

    /// <summary>Percent of the shots in each of the new bins. An old bin is spread evenly over those that it overlaps.</summary>
    public static double[] Rebin(EnergyHistogram histogram, double low, double high)
    {
        var shares = new double[Bins];
        var (total, step) = (histogram.Counts.Sum(), (histogram.Highest - histogram.Lowest) / histogram.Counts.Count);
        double Place(int edge) => Math.Clamp((histogram.Lowest + edge * step - low) / (high - low) * Bins, 0, Bins - 1e-9);
        foreach (var (old, count) in histogram.Counts.Index())
        {
            var (from, to) = (Place(old), Place(old + 1));
            for (var bin = (int)from; bin <= (int)to; bin++)
            {
                var overlap = to > from ? (Math.Min(to, bin + 1) - Math.Max(from, bin)) / (to - from) : 1;
                shares[bin] += 100.0 * count / total * overlap;
            }
        }

        return shares;
    }

    private static (double Low, double High) RangeOf(IReadOnlyList<EnergyHistogram> histograms)
    {
        var (low, high) = (histograms.Min(each => each.Lowest), histograms.Max(each => each.Highest));
        var least = 0.01 * Math.Max(1, Math.Abs(low));
        return high - low > least / 1e4 ? (low, high) : (low - least, high + least);
    }

    private static Axis Columns(List<(int Index, IterationSummary Item)> shown) =>
        Iteration with { Categories = [.. shown.Select(each => $"{each.Index + 1}")] };

    /// <summary>
    /// Evenly spaced iterations, the first and the last among them, so that a long run gives a page of bounded size.
    /// </summary>
    private static List<(int Index, IterationSummary Item)> Thinned(IReadOnlyList<IterationSummary> iterations, int most) =>
        iterations.Count <= most
            ? [.. iterations.Index()]
            : [.. Enumerable.Range(0, most).Select(step => (int)((long)step * (iterations.Count - 1) / (most - 1))).Select(
                index => (index, iterations[index]))];

    private static void Trace(
        Chart chart, Series series, IReadOnlyList<IterationSummary> iterations, Func<IterationSummary, double> figure) =>
        chart.Line(
            series,
            Thinned(iterations, MostLinePoints).Select(each => new ChartPoint(each.Index + 1, figure(each.Item))),
            iterations.Count <= MostMarkers);
}
