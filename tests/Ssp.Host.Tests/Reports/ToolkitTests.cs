using System.Net;
using Ssp.Classical;
using Ssp.Classical.Selection;
using Ssp.Host.Reports;
using Ssp.Host.Reports.Repair;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Tests.Reports;

public sealed class ToolkitTests
{
    private readonly SeededRandom random = new(1);

    [Fact]
    public void Html_AnyTextInAHole_DecodesToItselfAndHoldsNoMarkup()
    {
        const string Letters = "<>&\"'/= lt;#é";
        for (var trial = 0; trial < 200; trial++)
        {
            var text = string.Concat(Enumerable.Range(0, 12).Select(_ => Letters[random.Next(Letters.Length)]));
            var markup = Html.Of($"{text}").ToString();
            Assert.Equal(text, WebUtility.HtmlDecode(markup));
            Assert.DoesNotMatch("[<>\"']", markup);
        }
    }

    [Fact]
    public void Csv_DefusesFormulas_AndKeepsNumbersInFull()
    {
        (string Id, double Value)[] rows = [("=1+1", -0.123456789), (" @x", double.NaN), ("a,\"b\"", 1234.5)];

        var csv = Table.Of("", rows).Text("id", row => row.Id).Number("value", row => row.Value, "0.0").ToCsv();

        Assert.Equal("\uFEFFid,value\n\"'=1+1\",-0.123456789\n\"'@x\",\n\"a,\"\"b\"\"\",1234.5\n", csv.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Markdown_KeepsEachTextInItsCell()
    {
        var markdown = Table.Of("", ["a|b\n<i>"]).Text("λ_Q", id => id).Number("n", _ => -2).ToMarkdown();

        Assert.Equal("| λ_Q        |   n |\n| ---------- | --: |\n| a\\|b \\<i\\> |  −2 |\n", markdown);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Axis_HoldsItsData_WithAFewDistinctTicks(bool logarithmic)
    {
        var axis = new Axis("x", "m") { Logarithmic = logarithmic };
        for (var trial = 0; trial < 1000; trial++)
        {
            var unit = Math.Pow(10, random.Next(-8, 12));
            var data = Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(-50, 100) * unit).Where(axis.CanShow).ToList();
            var scale = axis.Fit(data);
            var drawn = data.Concat(scale.Ticks.Select(tick => tick.Value));
            Assert.All(drawn, value => Assert.InRange(scale.Percent(value), -1e-6, 100 + 1e-6));
            Assert.InRange(scale.Ticks.Count, 2, 10);
            Assert.Distinct(scale.Ticks.Select(tick => tick.Label));
        }
    }

    [Fact]
    public void Rebin_SpreadsEachOldBinOverTheNewOnesThatItCovers()
    {
        var shares = LoopCharts.Rebin(new EnergyHistogram(10, 14, [1, 3]), low: 0, high: 40);

        Assert.Equal([0, 12.5, 12.5, 37.5, 37.5, 0], shares[9..15].Select(share => Math.Round(share, 6)));
        Assert.Equal(100, LoopCharts.Rebin(new EnergyHistogram(40, 40, [7, 0]), 0, 40)[^1]);
    }

    [Fact]
    public void Activity_DrivesJustInTime_AroundARoadsideBreak()
    {
        var result = ReportSamples.Repair(1);

        var drives = Activity.Of(result.WeekBefore, result.Before.Routes[0]).Where(activity => activity.IsDrive);

        Assert.Equal(
            [(400, 460, ""), (490, 510, "m0"), (555, 595, "m0"), (655, 715, "")],
            drives.Select(drive => ((int)drive.Start, (int)drive.End, string.Concat(drive.Shipments))));
    }

    [Fact]
    public void TimeAxis_FoldsTheNight_AndKeepsOneScaleByDay()
    {
        var axis = new TimeAxis(ReportSamples.Repair(1).Week.Calendar, [(360, 900), (600, 960), (1800, 2400)]);

        Assert.Equal((0, 100), (axis.Left(0), Math.Round(axis.Left(3000), 9)));
        Assert.InRange(axis.Left(1800) - axis.Left(960), 0.5, 2);
        Assert.Equal(axis.Left(420) - axis.Left(360), axis.Left(2400) - axis.Left(2340), 9);
    }
}
