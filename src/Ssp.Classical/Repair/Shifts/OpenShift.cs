using Ssp.Classical.Fleet;

namespace Ssp.Classical.Repair.Shifts;

/// <summary>
/// A shift that is not over: its fixed stops, the state that they leave the truck in, and the steps still to come.
/// </summary>
/// <param name="Free">When the truck may set out on the first step.</param>
/// <param name="Steps">The last is the shift's end.</param>
internal sealed record OpenShift(int Index, IReadOnlyList<PlanStop> Past, Origin Origin, double Free, IReadOnlyList<Step> Steps)
{
    /// <summary>False for a shift with no route.</summary>
    public bool Driven { get; init; } = true;

    /// <summary>The week's cost for a truck, where this one has no route at all so far.</summary>
    public double CostOfUsingTruck { get; init; }

    private double PlannedStart { get; init; } = double.PositiveInfinity;

    private (double SinceBreak, double InShift) Driving { get; init; }

    public static OpenShift Undriven(Week week, Shift shift, int index, double now) =>
        new(index, [], new Origin(week.SiteIndex(shift.StartSite), 0), Math.Max(now, shift.Start), [Step.Ending(week, shift)])
        {
            Driven = false,
        };

    /// <summary>Splits a valid route that has all its figures. Absent where nothing of it can change any more.</summary>
    public static OpenShift? Of(Week week, Shift shift, Route route, double now)
    {
        var stops = route.Stops;
        var count = Frozen.Count(week, route, now);

        // A charge and a break that overlap stay together.
        while (count > 0 && count < stops.Count && stops[count].Start < stops.Take(count).Max(stop => stop.End) - Week.Tolerance)
        {
            count++;
        }

        if (count == stops.Count)
        {
            return null;
        }

        var past = stops.Take(count).ToList();
        var last = stops[Math.Max(0, count - 1)];
        var origin = new Origin(week.SiteIndex(last.Site!), last.Load!.Value);
        var free = Math.Max(now, past.Max(stop => stop.End) ?? shift.Start);
        return new OpenShift(
            route.Shift, past, origin, free, StepsOf(week, shift, origin.Site, [.. stops.Skip(Math.Max(1, count))]))
        {
            PlannedStart = stops[0].Start!.Value,
            Driving = DrivingOf(week, past),
        };
    }

    public TruckState StateWith(double charge) => new(Free, Driving.SinceBreak, Driving.InShift, charge);

    /// <summary>The timing of the given steps that disturbs the committed ones least; absent where there is none.</summary>
    public Timing? Time(Week week, IReadOnlyList<Step> steps) =>
        Timetable.Lay(week, Origin.Site, StateWith(0), steps).MinBy(timing => timing.Disturbance);

    /// <summary>The route with the given steps after its past. They must have a timing.</summary>
    public Route ToRoute(Week week, Truck truck, IReadOnlyList<Step> steps)
    {
        var timing = Time(week, steps)
            ?? throw new InvalidOperationException($"Shift {Index} of {truck.Id} has no valid timing.");
        var stops = Timetable.Stops(week, Origin.Site, timing, out var departure);
        var start = Math.Max(Free, Math.Min(PlannedStart, departure));
        var past = Past.Count > 0
            ? Past
            : [new PlanStop(StopKind.Start, truck.Shifts[Index].StartSite) { Start = start, End = start }];
        return new Route(truck.Id, Index, [.. past, .. stops]);
    }

    private static List<Step> StepsOf(Week week, Shift shift, int origin, List<PlanStop> stops)
    {
        stops.RemoveAll(stop => stop.Site is null);
        var steps = new List<Step>();
        foreach (var (index, stop) in stops.Index())
        {
            var (site, previous) = (week.SiteIndex(stop.Site!), steps.LastOrDefault());
            switch (stop.Kind)
            {
                case StopKind.Break when site == (previous?.Site ?? origin) || stop.Site == stops[index + 1].Site:
                    break;
                case StopKind.Break:
                    steps.Add(new Step(StopKind.Break, site));
                    break;

                // As one step, so that one rest can overlap both.
                case StopKind.Charge when previous?.Kind == StopKind.Charge && previous.Site == site:
                    steps[^1] = previous with
                    {
                        Duration = stop.End!.Value - previous.Planned!.Value,
                        Energy = previous.Energy + stop.Energy!.Value,
                    };
                    break;
                case StopKind.Charge:
                    var minutes = (stop.End - stop.Start)!.Value;
                    steps.Add(new Step(StopKind.Charge, site, minutes) { Planned = stop.Start, Energy = stop.Energy!.Value });
                    break;
                case StopKind.End:
                    steps.Add(Step.Ending(week, shift) with { Planned = stop.Start });
                    break;
                default:
                    var shipment = week.Shipments[week.ShipmentIndex(stop.Shipment!)];
                    steps.Add(Step.Serving(week, shipment, stop.Kind) with { Planned = stop.Start });
                    break;
            }
        }

        return steps;
    }

    /// <summary>A roadside break counts as lying as far along its leg as its time and the rules allow.</summary>
    private static (double SinceBreak, double InShift) DrivingOf(Week week, List<PlanStop> past)
    {
        var (sinceBreak, inShift, legLeft, free) = (0.0, 0.0, 0.0, double.NegativeInfinity);
        foreach (var (index, stop) in past.Index())
        {
            var driven = stop.Site is null
                ? Math.Clamp(Math.Min(week.Rules.DrivingBeforeBreak - sinceBreak, stop.Start!.Value - free), 0, legLeft)
                : legLeft;
            var rested = stop.Kind == StopKind.Break && stop.End - stop.Start >= week.Rules.BreakDuration - Week.Tolerance;
            (sinceBreak, inShift, legLeft) = (rested ? 0 : sinceBreak + driven, inShift + driven, legLeft - driven);
            free = Math.Max(free, stop.End!.Value);
            if (stop.Site is not null && past.Skip(index + 1).FirstOrDefault(next => next.Site is not null) is { } next)
            {
                legLeft = week.Travel.Duration(week.SiteIndex(stop.Site), week.SiteIndex(next.Site!));
            }
        }

        return (sinceBreak, inShift);
    }
}
