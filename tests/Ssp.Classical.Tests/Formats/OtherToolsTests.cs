using Ssp.Classical.Checking;
using Ssp.Classical.Fleet;
using Ssp.Classical.Formats;
using Ssp.Classical.Routing;
using static Ssp.Classical.Tests.Formats.Samples;

namespace Ssp.Classical.Tests.Formats;

/// <summary>The readers of VROOM's input and of the public sets.</summary>
public sealed class OtherToolsTests
{
    [Fact]
    public void Vroom_AnOpenRouteEndsAtItsLastTask_AndStepsAreThePlan()
    {
        var (week, plan, _) = Import(Vroom);

        var result = PlanChecker.Check(week, plan!);

        Assert.Empty(result.Violations);
        Assert.Equal(600 + 420, result.Kpis.Cost);
        Assert.Equal(["5", "shipment-5"], week.Shipments.Select(shipment => shipment.Id));
        Assert.Equal("Mon 23 Mar 07:00", week.FormatTime(result.Plan.Routes[0].Stops[2].Start!.Value));
        Assert.True(week.Shipments[0].RejectionCost > week.Shipments[1].RejectionCost);
    }

    [Fact]
    public void Vroom_ThePublishedExampleIsPlannedAtItsPublishedCost()
    {
        var week = WeekFiles.Read(PublicData.Require("vroom/example_2.json"));

        Assert.Equal(5461, PlanChecker.Check(week, RouteSearch.Run(week, new() { Iterations = 50, Threads = 1 }).Plan).Kpis.Cost);
    }

    [Theory]
    [InlineData("\"capacity\": [4]", "\"capacity\": [4, 9]", "capacity")]
    [InlineData("\"capacity\": [4]", "\"capacity\": [4], \"max_tasks\": 2", "max_tasks")]
    [InlineData("\"capacity\": [4]", "\"capacity\": [4], \"breaks\": [{\"id\": 1}]", "breaks")]
    [InlineData("\"service\": 300", "\"setup\": 60", "setup")]
    [InlineData("\"service\": 300", "\"pickup\": [1]", "pickup")]
    public void Vroom_AFeatureThatCannotBeHonouredIsNamedEitherWay(string old, string changed, string feature)
    {
        var text = Vroom.Replace(old, changed);

        Assert.Contains($"cannot honour '{feature}'; with --ignore {feature}", Refusal(() => Import(text)));
        Assert.Contains(Import(text, new() { Ignore = [feature] }).Notes, note => note.Contains($"'{feature}' is not honoured"));
    }

    [Fact]
    public void Dpdp_SplitsLargeOrders_KeepsZeros_AndMovesDeadlinesPastMidnight()
    {
        var (week, _, notes) = WeekFiles.Import(PublicData.Require("dpdp/instance_17"), new());
        var parts = week.Shipments.Where(shipment => shipment.Id.StartsWith("0001320002", StringComparison.Ordinal));

        Assert.Equal(
            [("0001320002-1", 15, 60), ("0001320002-2", 3, 12)],
            parts.Select(part => (part.Id, part.Load, part.Pickup!.Service)));
        Assert.All(
            week.Shipments.Select(shipment => shipment.Delivery!.Windows[0]),
            window => Assert.Equal(240, window.Latest - window.Earliest, 1e-9));
        Assert.Equal((20, 8), (week.Trucks.Count, week.WithFleetOf(8).Trucks.Count));
        Assert.Contains(notes, note => note.Contains("left out: last-in-first-out"));
    }

    [Fact]
    public void Sartori_HasLatitudeFirstAndOriginsAsRows()
    {
        var week = Import(Sartori).Week;

        Assert.Equal(new Site("1", 2.2, 41.2), week.Sites[1]);
        Assert.Equal((4, 5), (week.Travel.Duration(0, 1), week.Travel.Distance(1, 0)));
    }

    [Theory]
    [InlineData(LiLim, "3 4 -5", "3 x -5", "week.txt: line 3: a coordinate must be a finite number, but is 'x'")]
    [InlineData(LiLim, "2 0 1\n", "2 0 7\n", "line 4: node 2 must name either a pickup or a delivery")]
    [InlineData(Sartori, "5 0 3", "5 0", "line 10: must hold 3 values")]
    [InlineData(Evrptw, "S1 f 0 20 0 0 200", "S1 f 0 20 0 0 100", "line 3: a station with opening hours")]
    [InlineData(Evrptw, "g time", "h time", "needs one line 'g … /value/'")]
    public void PublicSets_NameTheLineAndTheCause(string text, string old, string changed, string message) =>
        Assert.Contains(message, Refusal(() => Import(text.Replace(old, changed))));
}
