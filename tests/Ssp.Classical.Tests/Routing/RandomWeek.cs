using Ssp.Classical.Fleet;

namespace Ssp.Classical.Tests.Routing;

/// <summary>Small weeks in which every rule may bind. Each seed switches on its own mix of them.</summary>
internal sealed class RandomWeek
{
    private const int Sites = 12;
    private const double Day = 1440;

    private readonly SeededRandom random;
    private readonly int days;

    private RandomWeek(long seed)
    {
        random = new SeededRandom(seed);
        days = random.Next(1, 4);
    }

    public static Week Of(long seed, int shipments = 18) => new RandomWeek(seed).Build(shipments);

    private bool Chance(double share) => random.NextDouble() < share;

    private string AnySite() => $"p{random.Next(Sites)}";

    private Week Build(int shipments)
    {
        var rules = random.Next(4) switch
        {
            0 => DriverRules.None,
            1 => new DriverRules(random.Next(60, 200), random.Next(10, 50), random.Next(300, 700)),
            _ => DriverRules.European,
        };
        var costs = new Costs(1, Chance(0.7) ? 0.3 : 0, Chance(0.7) ? 30 : 0, Chance(0.5) ? 200 : 0)
        {
            PerChange = Chance(0.7) ? random.Next(5, 150) : 0,
            ChangeTolerance = random.Next(3) * 15,
        };
        var sites = Enumerable.Range(0, Sites).Select(site => new Site($"p{site}")).ToList();
        var chargers = sites.Where(_ => Chance(0.35))
            .Select(site => new Charger(site.Id, Chance(0.5) ? 150 : random.Next(5, 400))).ToList();
        var trucks = Enumerable.Range(0, random.Next(1, 5)).Select(TruckOf).ToList();
        return new Week(sites, Roads(), trucks, chargers, Enumerable.Range(0, shipments).Select(ShipmentOf), rules, costs);
    }

    private Travel Roads()
    {
        var (size, noise, closed) = (random.Next(60, 300), Chance(0.5) ? 0.8 : 0, Chance(0.3) ? 0.1 : 0);
        var points = Enumerable.Range(0, Sites).Select(_ => (X: random.NextDouble(0, size), Y: random.NextDouble(0, size)))
            .ToArray();
        double[] distances = new double[Sites * Sites], durations = new double[Sites * Sites];
        for (var leg = 0; leg < distances.Length; leg++)
        {
            var (from, to) = (points[leg / Sites], points[leg % Sites]);
            var km = from != to && Chance(closed) ? double.PositiveInfinity : double.Hypot(from.X - to.X, from.Y - to.Y);
            distances[leg] = km * (1 + noise * random.NextDouble());
            durations[leg] = km * 0.85 * (1 + noise * random.NextDouble());
        }

        return new Travel(Sites, distances, durations);
    }

    private Truck TruckOf(int index)
    {
        var (kwh, depot) = (random.Next(150, 600), AnySite());
        var battery = new Battery(kwh, 0.1 * kwh, kwh * random.NextDouble(0.3, 1), 0.9, Chance(0.7) ? 1.4 : 0.9);
        var shifts = Enumerable.Range(0, days).Select(day => new Shift(
            day * Day + random.Next(300, 420), day * Day + random.Next(900, 1300), depot, Chance(0.8) ? depot : AnySite()));
        return new Truck($"t{index}", random.Next(8, 25), Chance(0.85) ? battery : null, [.. shifts])
        {
            Skills = Chance(0.5) ? ["cold"] : [],
            Locked = Chance(0.1),
        };
    }

    private Shipment ShipmentOf(int index)
    {
        var (kind, opens) = (random.Next(8), random.Next(days) * Day + random.Next(300, 800));
        var (pickup, delivery) = (kind == 0 ? null : VisitFrom(opens), kind == 1 ? null : VisitFrom(opens + random.Next(200)));
        return new Shipment($"s{index}", pickup, delivery, random.Next(1, 13), random.Next(100, 1500))
        {
            Skills = Chance(0.15) ? ["cold"] : [],
            Locked = Chance(0.1),
        };
    }

    private Visit VisitFrom(double opens)
    {
        var windows = new List<TimeWindow>();
        for (var count = random.Next(4); count > 0; count--)
        {
            windows.Add(new TimeWindow(opens, opens + random.Next(240)));
            opens = windows[^1].Latest + random.Next(10, Chance(0.7) ? 120 : 1440);
        }

        return new Visit(AnySite(), windows, random.Next(4) * 10);
    }
}
