using NodaTime;
using Ssp.Classical.Fleet;
using Ssp.Classical.Repair;
using Ssp.Classical.Selection;

namespace Ssp.Host.Tests.Reports;

/// <summary>Inputs for pages, with ids that would do harm if they were ever taken for anything but text.</summary>
internal static class ReportSamples
{
    public const string Script = "<script>console.log(1)</script>";
    public const string Formula = "=1+1";
    public const string Breakout = "\"'><img src=x onerror=console.log(2)>";

    public static SelectionInstance Instance { get; } = new(
        [new Gap(Script, 100), new Gap("g2", 100)],
        [
            new Candidate(Script, Script, 30, 50, [Formula]),
            new Candidate("b", Script, 10, 50, ["s2"]),
            new Candidate(Breakout, "g2", 25, 50, ["s3"]),
            new Candidate(Formula, "g2", 20, 50, [Formula]),
        ],
        [new PairWeight(0, 2, 5), new PairWeight(1, 3, 2)]);

    /// <summary>
    /// Each truck has one trip on each of two days. The first day's load is cancelled on every second truck, and a waiting
    /// one takes its place. Each such swap saves 100.
    /// </summary>
    public static RepairResult Repair(int truckCount, bool dated = true)
    {
        Site[] sites = [new("depot", 13, 57), new("a", 13.4, 57.2, Breakout), new("b", 12.8, 57.3)];
        double[] legs = [0, 60, 60, 60, 0, 60, 60, 60, 0];
        var trucks = Enumerable.Range(0, truckCount).Select(index => new Truck(
            index == 0 ? Script : $"t{index}",
            10,
            new Battery(400, 40, 400, 1, 1),
            [new Shift(360, 1020, "depot", "depot"), new Shift(1800, 2460, "depot", "depot")])).ToList();
        string Waiting(int truck) => truck == 0 ? Formula : $"w{truck}";
        var hit = Enumerable.Range(0, truckCount).Where(index => index % 2 == 0).ToList();
        var shipments = Enumerable.Range(0, truckCount).SelectMany(index => new[] { $"m{index}", $"n{index}", Waiting(index) })
            .Select(id => new Shipment(id, new Visit("a", [], 30), new Visit("b", [], 30), 5, 100));
        var week = new Week(
            sites,
            new Travel(3, legs, legs),
            trucks,
            [new Charger("b", 120)],
            shipments,
            DriverRules.European,
            new Costs(0.5, 0.5, 0, 0))
        {
            Name = Breakout,
            Geographic = dated,
            Calendar = dated ? new WeekCalendar(Instant.FromUtc(2026, 3, 23, 0, 0), DateTimeZone.Utc) : null,
        };

        Plan PlanWith(Func<int, string> firstLoad) => new(
            [.. trucks.SelectMany((truck, index) => new[] { Trip(truck, 0, firstLoad(index)), Trip(truck, 1, $"n{index}") })],
            truckCount > 1 ? [new Unassigned(Waiting(1), Script)] : []);
        var (before, after) = (PlanWith(index => $"m{index}"), PlanWith(index => index % 2 == 0 ? Waiting(index) : $"m{index}"));
        var full = new Kpis(2 * truckCount, truckCount, 360 * truckCount, 0, 360 * truckCount, 0);
        var gapped = new Arm(
            Arm.Gapped,
            before,
            full with { Delivered = full.Delivered - hit.Count, RejectionCost = 100 * hit.Count },
            0,
            0,
            0,
            true);
        var filled = new Arm(Arm.Selected, after, full, 0.1, 0, 0, true);
        var cancelled = hit.ConvertAll(index => $"m{index}");
        return new RepairResult
        {
            WeekBefore = week,
            Before = before,
            KpisBefore = full,
            Week = week.With(shipments: week.Shipments.Where(shipment => !cancelled.Contains(shipment.Id))),
            Cancelled = cancelled,
            Now = 380,
            Gaps = [.. hit.Select(index => new IdleGap($"g{index}", trucks[index].Id, 0, 380, 1020))],
            Instance = Instance,
            Arms = [gapped, filled],
            Chosen = truckCount == 0 ? gapped : filled,
            Notes = [Script],
        };
    }

    private static Route Trip(Truck truck, int shift, string shipment)
    {
        var start = truck.Shifts[shift].Start;
        PlanStop Stop(StopKind kind, string? site, double from, double to, double charge, string? load = null) =>
            new(kind, site, load) { Start = start + from, End = start + to, Charge = charge };
        return new Route(truck.Id, shift, [
            Stop(StopKind.Start, "depot", 0, 0, 400),
            Stop(StopKind.Pickup, "a", 100, 130, 340, shipment),
            Stop(StopKind.Break, null, 150, 195, 320),
            Stop(StopKind.Delivery, "b", 235, 265, 280, shipment),
            Stop(StopKind.Charge, "b", 265, 295, 340) with { Energy = 60 },
            Stop(StopKind.End, "depot", 355, 355, 280)]);
    }
}
