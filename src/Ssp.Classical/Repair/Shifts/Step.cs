using Ssp.Classical.Fleet;

namespace Ssp.Classical.Repair.Shifts;

/// <summary>
/// A stop still to come. Rests are not steps: <see cref="Timetable"/> lays them out afresh, so a step of the kind
/// <see cref="StopKind.Break"/> is only a waypoint.
/// </summary>
internal sealed record Step(StopKind Kind, int Site, double Duration = 0)
{
    public Shipment? Shipment { get; init; }

    /// <summary>The committed start. The step may be pushed past it, never pulled before it.</summary>
    public double? Planned { get; init; }

    /// <summary>When it may start. None means any time.</summary>
    public IReadOnlyList<TimeWindow> Windows { get; init; } = [];

    /// <summary>The most kWh that a charge takes on; less where the battery is full sooner.</summary>
    public double Energy { get; init; }

    /// <summary>For a candidate's step: how many committed pickups and deliveries lie between its gap and it.</summary>
    public int Behind { get; init; }

    /// <summary>Whether it is there only to serve the other steps: a charge or a waypoint.</summary>
    public bool IsAuxiliary => Kind is StopKind.Charge or StopKind.Break;

    public double LoadChange => Kind switch
    {
        StopKind.Pickup => Shipment!.Load,
        StopKind.Delivery => -Shipment!.Load,
        _ => 0,
    };

    public static Step Serving(Week week, Shipment shipment, StopKind kind)
    {
        var visit = (kind == StopKind.Pickup ? shipment.Pickup : shipment.Delivery)!;
        return new Step(kind, week.SiteIndex(visit.Site), visit.Service) { Shipment = shipment, Windows = visit.Windows };
    }

    public static Step Ending(Week week, Shift shift) =>
        new(StopKind.End, week.SiteIndex(shift.EndSite)) { Windows = [new TimeWindow(shift.Start, shift.End)] };

    /// <summary>The earliest start for a truck that is ready at the given minute; infinite where it is too late.</summary>
    public double EarliestStart(double ready)
    {
        if (Planned is { } planned && ready <= planned + Timetable.Tolerance)
        {
            return planned;
        }

        foreach (var window in Windows)
        {
            if (ready <= window.Latest)
            {
                return Math.Max(ready, window.Earliest);
            }
        }

        return Windows.Count == 0 ? ready : double.PositiveInfinity;
    }
}

/// <summary>Where a truck stands, and with how much on board.</summary>
internal readonly record struct Origin(int Site, double Load);

/// <summary>What a truck has used up. A truck in a better state can do whatever one in a worse state can.</summary>
/// <param name="Time">When it is free to leave.</param>
/// <param name="SinceBreak">The minutes driven since the last break.</param>
/// <param name="Driven">The minutes driven in this shift.</param>
/// <param name="Charge">The kWh in its battery.</param>
internal readonly record struct TruckState(double Time, double SinceBreak, double Driven, double Charge)
{
    public TruckState WorstWith(TruckState other) => new(
        Math.Max(Time, other.Time),
        Math.Max(SinceBreak, other.SinceBreak),
        Math.Max(Driven, other.Driven),
        Math.Min(Charge, other.Charge));
}
