using System.Globalization;
using System.Text;
using Ssp.Classical.Checking;
using Ssp.Classical.Fleet;
using Ssp.Classical.Formats;

namespace Ssp.Classical.Tests.Checking;

public sealed class PublishedSolutionTests
{
    [Fact]
    public void LiLim_EverySolutionIsValidAtItsCost()
    {
        var rows = RowsOf("li-lim/best-known.csv", ',');

        Assert.Equal(125, rows.Count);
        Assert.All(rows, row => AssertValid(Read($"li-lim/{row[7]}"), Text($"li-lim/{row[8]}"), row[3], row[4]));
    }

    [Fact]
    public void Sartori_EverySolutionIsValidAtItsCost()
    {
        var rows = RowsOf("sartori/best-known.csv", ',');

        Assert.Equal(18, rows.Count);
        Assert.All(rows, row => AssertValid(Read($"sartori/n100/{row[0]}.txt"), Text($"sartori/{row[5]}"), row[1], row[2]));
    }

    [Fact]
    public void Evrptw_AmountsAreFoundForEveryPartialRechargeSolution()
    {
        var rows = RowsOf("evrptw/partial-recharge/bks-evrptwpr.csv", '\t');

        Assert.Equal(56, rows.Count);
        Assert.All(
            rows, row => AssertValid(Read($"evrptw/100/{row[0].ToLowerInvariant()}_21.txt"), RoutesOf(row[6]), row[1], row[2]));
    }

    [Theory]
    [InlineData("Route 3 : 67 63 62", "Route 3 : 63 62", Rule.Pairing)]
    [InlineData("Route 3 : 67 63 62", "Route 3 : 67 67 63 62", Rule.Coverage)]
    [InlineData("Route 3 : 67 63 62", "Route 3 : 999 67 63 62", Rule.UnknownId)]
    [InlineData("Route 3 :", "Left out :", Rule.Coverage)]
    [InlineData("Route 3 :", "", Rule.Coverage)]
    [InlineData("\nRoute 3 :", " ", Rule.Shift)]
    public void ATamperedSolution_HasItsRuleNamed(string old, string changed, Rule rule)
    {
        var (week, text) = (Read("li-lim/100/lc204.txt"), Text("li-lim/solutions/lc204.3_590.5987.txt").ReplaceLineEndings("\n"));

        Assert.Contains(rule, Check(week, text.Replace(old, changed)).Violations.Select(found => found.Rule));
    }

    [Fact]
    public void Evrptw_ASolutionWithoutItsStationsRunsFlat()
    {
        var routes = RoutesOf(RowsOf("evrptw/partial-recharge/bks-evrptwpr.csv", '\t')[0][6].Replace("S19;", ""));

        Assert.Equal(
            [Rule.Battery], Check(Read("evrptw/100/c101_21.txt"), routes).Violations.Select(found => found.Rule).Distinct());
    }

    [Fact]
    public void Costs_RankShipmentsThenVehiclesThenDistance()
    {
        var week = Read("li-lim/100/lc101.txt");
        var shift = week.Trucks[0].Shifts[0];

        Assert.True(week.Costs.PerTruck > week.Trucks.Count * (shift.End - shift.Start));
        Assert.All(
            week.Shipments, shipment => Assert.True(shipment.RejectionCost >= (week.Trucks.Count + 1) * week.Costs.PerTruck));
    }

    private static Week Read(string path) => WeekFiles.Read(PublicData.Require(path));

    private static string Text(string path) => File.ReadAllText(PublicData.Require(path));

    private static List<string[]> RowsOf(string path, char separator) =>
        [.. File.ReadLines(PublicData.Require(path)).Skip(1).Select(line => line.Split(separator))];

    private static string RoutesOf(string configuration) =>
        string.Join('\n', configuration.Split("D0;D0").Select((route, index) => $"Route {index + 1} : {route.Trim(';')}"));

    private static CheckResult Check(Week week, string routes) =>
        PlanChecker.Check(week, PlanFiles.Parse(Encoding.UTF8.GetBytes(routes), "routes.txt", week, new()).Plan);

    private static void AssertValid(Week week, string routes, string vehicles, string distance)
    {
        var result = Check(week, routes);

        Assert.Empty(result.Violations);
        Assert.Equal((week.Shipments.Count, vehicles), (result.Kpis.Delivered, $"{result.Kpis.Vehicles}"));
        Assert.Equal(double.Parse(distance, CultureInfo.InvariantCulture), result.Kpis.Distance, 1e-3);
    }
}
