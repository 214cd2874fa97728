using MathNet.Numerics.Statistics;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Studies.Landscape;

/// <summary>The tables and figures of the landscape study.</summary>
internal sealed class LandscapeSummary(IReadOnlyList<LandscapeResult> results)
{
    private const int WidthsInARow = 4;

    private static readonly Axis Slope = new("Slope Δ", "radians");
    private static readonly Axis Energy = new("Mean energy", "normalised units");
    private static readonly Axis Width = new("Width", "qubits") { Whole = true };

    /// <summary>The instances at the paper's depth; where an incomplete study has none yet, at a depth that it has.</summary>
    private readonly List<LandscapeResult> compared =
        [.. results.GroupBy(result => result.Depth).MinBy(depth => Math.Abs(depth.Key - LandscapeStudy.PaperDepth))!];

    public StudySummary Build()
    {
        var best = compared.ConvertAll(result => Best(result).Delta);
        var headline = $"At depth {compared[0].Depth} the best slope Δ has a median of {best.Median():0.##} "
            + $"over {Wording.Count(best.Count, "instance")}; "
            + $"the paper chose {LandscapeStudy.PaperDelta} on its own data.";
        return new StudySummary(headline, [ByWidth()], Rows(), [HeatMap(), BestSlopes()]);
    }

    private static LandscapePoint Best(LandscapeResult result) => result.Points.MinBy(point => point.Energy)!;

    /// <summary>How far a mean energy has come from the control's towards the minimum, in percent.</summary>
    private static double Descent(LandscapeResult result, double energy) =>
        result.Control - result.Lowest > 1e-9 ? 100 * (result.Control - energy) / (result.Control - result.Lowest) : 100;

    private Table<IGrouping<int, LandscapeResult>> ByWidth()
    {
        static string Range(IEnumerable<double> values) => values.Min() == values.Max()
            ? $"{values.Min():0.##}"
            : $"{values.Min():0.##} to {values.Max():0.##}";
        var cut = compared.Count(result => result.Candidates > result.Qubits);
        var atEdge = compared.Count(result => Best(result) == result.Points[^1]);
        return Table.Of(
            $"The best slope at depth {compared[0].Depth}",
            compared.GroupBy(result => result.Qubits / WidthsInARow).OrderBy(row => row.Key))
            .Text("Qubits", row => Range(row.Select(result => (double)result.Qubits)))
            .Number("Instances", row => row.Count())
            .Number("Best Δ, median", row => row.Select(result => Best(result).Delta).Median(), "0.00")
            .Figure("Best Δ, range", row => Range(row.Select(result => Best(result).Delta)))
            .Number("Descent at the best Δ (%)", row => row.Average(result => Descent(result, Best(result).Energy)), "0.0")
            .Number(
                $"Descent at {LandscapeStudy.PaperDelta} (%)",
                row => row.Average(result => Descent(result, result.AtPaperDelta)),
                "0.0")
            .WithNote("Exact means of the cost Hamiltonian after the first circuit of the paper preset. "
                + "Descent is the mean share of the way from the control (0%) to the Hamiltonian's minimum (100%). "
                + $"From other data, the paper takes Δ = {LandscapeStudy.PaperDelta} below 30 qubits and 0.30 from there."
                + (cut > 0 ? $" Cut to the width cap: {Wording.Count(cut, "instance")}." : "")
                + (atEdge > 0
                    ? $" On {Wording.Count(atEdge, "instance")} the best Δ is the largest tried; --max-delta looks further."
                    : ""));
    }

    private Table<(LandscapeResult Result, LandscapePoint Point)> Rows() =>
        Table.Of("Points", results.SelectMany(result => result.Points, (result, point) => (Result: result, Point: point)))
            .Text("instance", row => row.Result.Instance)
            .Number("qubits", row => row.Result.Qubits)
            .Number("depth", row => row.Result.Depth)
            .Number("delta", row => row.Point.Delta)
            .Number("mean energy", row => row.Point.Energy, "0.000")
            .Number("control energy", row => row.Result.Control, "0.000")
            .Number("lowest energy", row => row.Result.Lowest, "0.000");

    private Html HeatMap()
    {
        var depths = results.GroupBy(result => result.Instance)
            .MaxBy(instance => instance.Count())!.OrderBy(result => result.Depth).ToList();
        var first = depths[0];
        var cells = depths.SelectMany((result, column) => result.Points.Select((point, row) => new HeatCell(
            column,
            row,
            point.Energy,
            $"p = {result.Depth}, Δ = {point.Delta:0.###}\nMean energy {point.Energy:0.00}",
            point == Best(result) ? "•" : "")));
        var map = Heatmap.Draw(
            $"{first.Instance}, {first.Qubits} qubits",
            new Axis("Depth p", "layers") { Categories = [.. depths.Select(result => $"{result.Depth}")] },
            Slope with { Categories = [.. first.Points.Select(point => $"{point.Delta:0.00#}")] },
            Energy,
            cells,
            "Darker is better. A dot marks the best Δ at each depth.");

        var slices = new Chart("The same, at a few depths", Slope, Energy);
        var middle = depths.MinBy(each => Math.Abs(each.Depth - LandscapeStudy.PaperDepth))!;
        foreach (var (index, result) in new[] { first, middle, depths[^1] }.Distinct().Index())
        {
            slices.Line(
                new Series($"p = {result.Depth}", index),
                result.Points.Select(point => new ChartPoint(point.Delta, point.Energy)));
        }

        slices.Level(first.Control, "control").Level(first.Lowest, "minimum");
        return Page.Section(
            "Mean energy over slope and depth (the paper's Figure 3)", Page.Box("tall", Page.Grid(map, slices.ToHtml())));
    }

    private Html BestSlopes()
    {
        var points = compared.GroupBy(result => (result.Qubits, Best(result).Delta)).Select(same => new ChartPoint(
            same.Key.Qubits,
            same.Key.Delta,
            $"{Wording.List([.. same.Select(result => result.Instance)])}\n{same.Key.Qubits} qubits, best Δ {same.Key.Delta}"));
        var chart = new Chart($"Each instance's best Δ at depth {compared[0].Depth}", Width, Slope with { Including = [0] })
            .Points(new Series("Instances", 0), points)
            .Level(LandscapeStudy.PaperDelta, "the paper's choice, from other data");
        var widths = compared.Select(result => (double)result.Qubits).ToArray();
        if (widths.Distinct().Count() > 1)
        {
            var (intercept, slope) = MathNet.Numerics.Fit.Line(widths, [.. compared.Select(result => Best(result).Delta)]);
            var ends = new[] { widths.Min(), widths.Max() }.Select(width => new ChartPoint(width, intercept + slope * width));
            chart.Line(
                new Series($"Linear fit: {Wording.Number(slope, Wording.Signed("0.0000"))} a qubit", 1), ends, markers: false);
        }

        return Page.Section("The best slope by width (the paper's Figure 4)", chart.ToHtml());
    }
}
