using Ssp.Classical.Fleet;
using static Ssp.Classical.Tests.Fleet.Corridor;

namespace Ssp.Classical.Tests.Fleet;

public sealed class WeekTests
{
    [Fact]
    public void Constructor_NamesEveryFaultAtOnce()
    {
        var truck =
            new Truck("t2", double.NaN, Corridor.Battery with { Initial = 10 }, [new(0, 100, "D", "X"), new(90, 200, "D", "D")]);
        var load = Load with { Load = -1, Pickup = new("A", [new(5, 4)], 0) };

        var error = Assert.Throws<InputException>(() => Week(truck, load, DriverRules.European with { DrivingBeforeBreak = 0 }));

        Assert.Equal(
            [
                "trucks[1].id", "trucks[0].capacity", "trucks[0].battery.initial", "trucks[0].shifts[0].endSite",
                "trucks[0].shifts[1]", "shipments[0].load", "shipments[0].pickup.windows[0]", "rules.drivingBeforeBreak",
            ],
            error.Problems.Select(problem => problem.Place));
    }

    [Fact]
    public void Travel_RefusesWhatNoLegCanBe()
    {
        var error = Assert.Throws<InputException>(() => new Travel(2, [0, -1, double.NaN, 3], [0, 1, 1]));

        Assert.Equal(
            ["travel.distances[0][1]", "travel.distances[1][0]", "travel.distances[1][1]", "travel.durations"],
            error.Problems.Select(problem => problem.Place));
    }

    [Fact]
    public void GreatCircle_MatchesTheSphere()
    {
        var travel = new Travel(
            [new("a", 0, 0), new("pole", 77, 90), new("b", 179.5, 0), new("c", -179.5, 0)],
            new TravelFormula(Geographic: true, Detour: 2, Speed: 120));
        const double Degree = 6371.0088 * Math.PI / 180;

        Assert.Equal(2 * 90 * Degree, travel.Distance(0, 1), 1e-6);
        Assert.Equal(Degree, travel.Duration(3, 2), 1e-6);
    }
}
