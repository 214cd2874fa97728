using Ssp.Classical.Fleet;

namespace Ssp.Classical.Repair.Shifts;

/// <summary>One way of timing the steps up to and including <paramref name="Step"/>.</summary>
/// <param name="Arrival">When the truck must be at the site, for the step or for a rest before it.</param>
/// <param name="Rests">Whether the driver takes a break at the site.</param>
/// <param name="Free">When the truck may leave.</param>
internal sealed record Timing(
    Timing? Previous, Step? Step, double Arrival, double Start, bool Rests, double Free, double SinceBreak)
{
    /// <summary>The committed shipments pushed so far that they count as changed.</summary>
    public int Changes { get; init; }

    /// <summary>The minutes by which committed steps are pushed, in all.</summary>
    public double Delay { get; init; }

    public int Breaks { get; init; }

    public (int, double, int) Disturbance => (Changes, Delay, Breaks);
}

/// <summary>
/// Times a fixed order of steps and places the driver's breaks. A break on the road is never better taken before the limit
/// forces it, so the only choice is whether to rest on arriving somewhere. Every undominated choice is followed.
/// </summary>
internal static class Timetable
{
    /// <summary>Just inside the checker's, so that rounding never passes here and fails there.</summary>
    public const double Tolerance = 0.9 * Week.Tolerance;

    /// <summary>The undominated timings of the last step; none where a window or the driving limit cannot be kept.</summary>
    public static List<Timing> Lay(Week week, int site, TruckState state, IReadOnlyList<Step> steps)
    {
        List<Timing> timings = [new Timing(null, null, state.Time, state.Time, Rests: false, state.Time, state.SinceBreak)];
        var driven = state.Driven;
        foreach (var step in steps)
        {
            var driving = week.Travel.Duration(site, step.Site);
            driven += driving;
            if (timings.Count == 0 || double.IsInfinity(driving) || driven > week.Rules.DrivingPerShift + Tolerance)
            {
                return [];
            }

            var extended = new List<Timing>();
            foreach (var timing in timings)
            {
                KeepIfUndominated(extended, Extend(week, timing, driving, step, rests: false));
                if (double.IsFinite(week.Rules.DrivingBeforeBreak) && step.Kind != StopKind.End)
                {
                    KeepIfUndominated(extended, Extend(week, timing, driving, step, rests: true));
                }
            }

            (timings, site) = (extended, step.Site);
        }

        return timings;
    }

    /// <summary>The stops of a timing that set out from <paramref name="site"/>, without loads and charges.</summary>
    public static List<PlanStop> Stops(Week week, int site, Timing last, out double departure)
    {
        var timings = new Stack<Timing>();
        for (var timing = last; timing.Previous is not null; timing = timing.Previous)
        {
            timings.Push(timing);
        }

        var stops = new List<PlanStop>();
        departure = double.PositiveInfinity;
        foreach (var timing in timings)
        {
            var (rules, sinceBreak) = (week.Rules, timing.Previous!.SinceBreak);
            var driving = week.Travel.Duration(site, timing.Step!.Site);
            var breaks = ForcedBreaks(rules, sinceBreak, driving);
            var leaves = timing.Arrival - driving - breaks * rules.BreakDuration;
            departure = Math.Min(departure, leaves);
            for (var taken = 0; taken < breaks; taken++)
            {
                var start = leaves - sinceBreak + (taken + 1) * rules.DrivingBeforeBreak + taken * rules.BreakDuration;
                stops.Add(new PlanStop(StopKind.Break, null) { Start = start, End = start + rules.BreakDuration });
            }

            stops.AddRange(StopsAtSite(week, timing).OrderBy(stop => stop.Start));
            site = timing.Step.Site;
        }

        return stops;
    }

    private static IEnumerable<PlanStop> StopsAtSite(Week week, Timing timing)
    {
        var step = timing.Step!;
        var site = week.Sites[step.Site].Id;
        if (timing.Rests)
        {
            var end = step.IsAuxiliary ? timing.Free : timing.Start;
            yield return new PlanStop(StopKind.Break, site) { Start = end - week.Rules.BreakDuration, End = end };
        }

        if (!timing.Rests || step.Kind != StopKind.Break)
        {
            yield return new PlanStop(step.Kind, site, step.Shipment?.Id)
            {
                Start = timing.Start,
                End = timing.Start + step.Duration,
                Energy = step.Kind == StopKind.Charge ? step.Energy : null,
            };
        }
    }

    private static int ForcedBreaks(DriverRules rules, double sinceBreak, double driving)
    {
        var excess = sinceBreak + driving - rules.DrivingBeforeBreak - Tolerance;
        return excess > 0 ? (int)Math.Ceiling(excess / rules.DrivingBeforeBreak) : 0;
    }

    private static Timing? Extend(Week week, Timing from, double driving, Step step, bool rests)
    {
        var rules = week.Rules;
        var forced = ForcedBreaks(rules, from.SinceBreak, driving);
        var reached = from.Free + driving + forced * rules.BreakDuration;
        var rest = rests ? rules.BreakDuration : 0;

        // A rest overlaps a charge, but must be over before a service starts.
        var start = step.EarliestStart(step.IsAuxiliary ? reached : reached + rest);
        if (double.IsInfinity(start))
        {
            return null;
        }

        var free = Math.Max(start + step.Duration, reached + rest);
        var arrival = step.IsAuxiliary ? Math.Min(start, free - rest) : start - rest;
        var sinceBreak = rests ? 0 : from.SinceBreak + driving - (forced > 0 ? forced * rules.DrivingBeforeBreak : 0);
        return new Timing(from, step, arrival, start, rests, free, sinceBreak)
        {
            Changes = from.Changes + (IsMoved(week, step, start) && !WasMoved(week, from, step.Shipment!) ? 1 : 0),
            Delay = from.Delay + (start - step.Planned ?? 0),
            Breaks = from.Breaks + forced + (rests ? 1 : 0),
        };
    }

    private static bool IsMoved(Week week, Step step, double start) =>
        step.Shipment is not null && start > step.Planned + week.Costs.ChangeTolerance;

    private static bool WasMoved(Week week, Timing timing, Shipment shipment)
    {
        while (timing.Step is not null && !ReferenceEquals(timing.Step.Shipment, shipment))
        {
            timing = timing.Previous!;
        }

        return timing.Step is not null && IsMoved(week, timing.Step, timing.Start);
    }

    private static void KeepIfUndominated(List<Timing> timings, Timing? timing)
    {
        static bool Dominates(Timing a, Timing b) =>
            a.Free <= b.Free && a.SinceBreak <= b.SinceBreak && a.Disturbance.CompareTo(b.Disturbance) <= 0;

        if (timing is not null && !timings.Exists(other => Dominates(other, timing)))
        {
            timings.RemoveAll(other => Dominates(timing, other));
            timings.Add(timing);
        }
    }
}
