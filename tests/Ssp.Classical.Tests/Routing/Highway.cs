using Ssp.Classical.Checking;
using Ssp.Classical.Fleet;
using Ssp.Classical.Routing;

namespace Ssp.Classical.Tests.Routing;

/// <summary>
/// A week on a straight road, driven at a km a minute, where a site's id is its km. Its answers can be worked out by hand.
/// </summary>
internal sealed record Highway
{
    private static readonly int[] Marks = [.. Enumerable.Range(0, 71).Select(mark => 10 * mark)];

    public Truck[] Trucks { get; init; } = [Truck("a")];

    public Shipment[] Shipments { get; init; } = [];

    public Charger[] Chargers { get; init; } = [];

    public DriverRules Rules { get; init; } = DriverRules.None;

    public Costs Costs { get; init; } = new(1, 0, 0, 0);

    /// <summary>A site that no road leads to.</summary>
    public int? Island { get; init; }

    public Week Week
    {
        get
        {
            double[] legs = [.. Marks.SelectMany(_ => Marks, (from, to) =>
                to == Island && from != to ? double.PositiveInfinity : Math.Abs(to - from))];
            return new Week(Marks.Select(km => new Site($"{km}")), new Travel(Marks.Length, legs, legs), Trucks, Chargers,
                Shipments, Rules, Costs);
        }
    }

    public static Truck Truck(string id, double? kwh = null, double end = 1400) =>
        new(id, 10, kwh is { } size ? new Battery(size, 0, size, 1, 1) : null, [new Shift(0, end, "0", "0")]);

    public static Visit At(int km, params (double Earliest, double Latest)[] windows) =>
        new($"{km}", [.. windows.Select(window => new TimeWindow(window.Earliest, window.Latest))], 0);

    public static Shipment Load(string id, Visit? pickup, Visit? delivery, double load = 1, double rejection = 1e5) =>
        new(id, pickup, delivery, load, rejection);

    /// <summary>Searches briefly, and fails the test unless the plan passes the checker.</summary>
    public Plan Plan(SearchOptions? options = null)
    {
        var (week, settings) = (Week, options ?? new SearchOptions());
        var plan = RouteSearch.Run(week, settings with { Iterations = settings.Iterations ?? 300 }).Plan;
        Assert.Empty(PlanChecker.Check(week, plan).Violations);
        return plan;
    }
}
