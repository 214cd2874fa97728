using Ssp.Classical.Fleet;

namespace Ssp.Classical.Tests.Repair;

/// <summary>
/// Small random weeks in which every rule bites: short range, depots without chargers, frequent breaks, legs with no route or
/// slower than a detour, loads with one end, skills and locks.
/// </summary>
internal static class AwkwardWeek
{
    private const int Sites = 9;

    public static Week Of(long seed)
    {
        var random = new SeededRandom(seed);
        bool Chance(double share) => random.NextDouble() < share;
        string Site() => $"p{random.Next(Sites)}";

        Visit Visit(double day)
        {
            var opens = day + random.NextDouble(0, 400);
            TimeWindow[] windows = [new(opens, opens + random.NextDouble(30, 400)), new(day + 1000, day + 1700)];
            return new Visit(Site(), windows[..random.Next(3)], random.Next(30));
        }

        Shipment Shipment(int index)
        {
            var (day, ends) = (1000 * random.Next(3), random.Next(12));
            var (pickup, delivery) = (ends == 0 ? null : Visit(day), ends == 1 ? null : Visit(day + 150));
            return new Shipment($"s{index}", pickup, delivery, random.Next(2, 11), random.Next(100, 900))
            {
                Skills = Chance(0.1) ? ["cold"] : [],
                Locked = Chance(0.1),
            };
        }

        Truck Truck(int index)
        {
            var capacity = random.NextDouble(120, 300);
            var battery = Chance(0.85) ? new Battery(capacity, 10, capacity * random.NextDouble(0.6, 1), 0.7, 1.1) : null;
            var home = Site();
            var shifts = Enumerable.Range(0, 3)
                .Select(day => new Shift(1000 * day, 1000 * day + random.Next(600, 950), home, Chance(0.8) ? home : Site()));
            return new Truck($"t{index}", 10, battery, [.. shifts])
            {
                Skills = Chance(0.5) ? ["cold"] : [],
                Locked = Chance(0.05),
            };
        }

        var sites = Enumerable.Range(0, Sites)
            .Select(index => new Site($"p{index}", random.NextDouble(0, 80), random.NextDouble(0, 80))).ToList();
        return new Week(
            sites,
            Roads(random, sites),
            [.. Enumerable.Range(0, random.Next(1, 4)).Select(Truck)],
            [.. sites.Where(_ => Chance(0.45)).Select(site => new Charger(site.Id, random.Next(30, 300)))],
            [.. Enumerable.Range(0, random.Next(25, 50)).Select(Shipment)],
            Chance(0.15) ? DriverRules.None : new DriverRules(random.Next(50, 270), random.Next(10, 46), random.Next(300, 600)),
            new Costs(0.5, 0.2, 20, 100) { PerChange = Chance(0.5) ? 30 : 0 });
    }

    private static Travel Roads(SeededRandom random, List<Site> sites)
    {
        double[] distances = new double[Sites * Sites], durations = new double[Sites * Sites];
        foreach (var leg in Enumerable.Range(0, distances.Length).Where(leg => leg / Sites != leg % Sites))
        {
            var (from, to) = (sites[leg / Sites], sites[leg % Sites]);
            var detour = random.Next(12) switch
            {
                0 => double.PositiveInfinity,
                1 => 4,
                _ => random.NextDouble(1, 1.3),
            };
            distances[leg] = detour * double.Hypot(from.X!.Value - to.X!.Value, from.Y!.Value - to.Y!.Value);
            durations[leg] = distances[leg] * random.NextDouble(0.8, 1.2);
        }

        return new Travel(Sites, distances, durations);
    }
}
