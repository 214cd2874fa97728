using NodaTime;
using Ssp.Classical.Fleet;

namespace Ssp.Classical.Tests.Fleet;

/// <summary>
/// A week small enough to work out on paper. Sites lie on a line, D at km 0, A at 100, C at 200 and B at 300, and a km takes a
/// minute. The truck uses 1 kWh a km empty and 2 when full.
/// </summary>
internal static class Corridor
{
    public static Site[] Sites { get; } = [new("D", 0, 0), new("A", 100, 0), new("C", 200, 0), new("B", 300, 0)];

    public static Battery Battery { get; } = new(Capacity: 400, Reserve: 20, Initial: 400, 1, 2);

    public static Truck Truck { get; } = new("t1", 10, Battery, [new(0, 800, "D", "C"), new(1440, 2200, "C", "D")]);

    public static Shipment Load { get; } =
        new("s1", new("A", [new(100, 150)], 10), new("B", [new(0, 50), new(350, 500)], 20), 5, 1000);

    public static Shipment Spare { get; } = new("s2", new("C", [], 0), new("D", [], 0), 10, 700);

    /// <summary>Charges from 210 to 270 at C, with a break inside that time.</summary>
    public static PlanStop[] Stops =>
    [
        Stop(StopKind.Start, "D", 0, 0),
        Stop(StopKind.Pickup, "A", 100, 110, "s1"),
        Stop(StopKind.Charge, "C", 210, 270) with { Energy = 120 },
        Stop(StopKind.Break, "C", 210, 255),
        Stop(StopKind.Delivery, "B", 370, 390, "s1"),
        Stop(StopKind.End, "C", 490, 490),
    ];

    public static Week Week(
        Truck? truck = null, Shipment? load = null, DriverRules? rules = null, WeekCalendar? calendar = null) => new(
        Sites,
        Travel.Euclidean(Sites),
        [truck ?? Truck, Truck with { Id = "t2" }],
        [new("C", 120)],
        [load ?? Load, Spare],
        rules ?? DriverRules.European,
        new Costs(PerKm: 2, PerKwh: 0.5, PerDriverHour: 60, PerTruck: 100) { PerChange = 30 })
        {
            Calendar = calendar,
        };

    public static WeekCalendar Stockholm(int month, int day)
    {
        var zone = DateTimeZoneProviders.Tzdb["Europe/Stockholm"];
        return new(zone.AtStartOfDay(new LocalDate(2026, month, day)).ToInstant(), zone);
    }

    public static PlanStop Stop(StopKind kind, string? site, double? start = null, double? end = null, string? shipment = null) =>
        new(kind, site, shipment) { Start = start, End = end };

    public static Plan Plan(params PlanStop[] stops) => new([new("t1", 0, stops)], [new("s2", "waiting")]);

    public static Plan Changed(int index, Func<PlanStop, PlanStop?> change) =>
        Plan([.. Stops.Select((stop, at) => at == index ? change(stop) : stop).OfType<PlanStop>()]);

    public static Plan Delayed(int from, double minutes) =>
        Plan(
            [.. Stops.Select((stop, at) =>
                at < from ? stop : stop with { Start = stop.Start + minutes, End = stop.End + minutes })]);
}
