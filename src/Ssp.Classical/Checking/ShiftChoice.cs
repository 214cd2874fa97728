using Ssp.Classical.Fleet;

namespace Ssp.Classical.Checking;

/// <summary>Finds the shifts of routes that name none.</summary>
internal static class ShiftChoice
{
    /// <summary>Gives each such route the earliest of its truck's free shifts in which it breaks the fewest rules.</summary>
    public static Plan Resolve(Week week, Plan plan)
    {
        var taken = plan.Routes.Select(route => (route.Vehicle, route.Shift)).ToHashSet();
        var routes = new List<Route>();
        foreach (var route in plan.Routes)
        {
            var shift = route.Shift == Route.AnyShift ? Best(week, route, taken) : route.Shift;
            taken.Add((route.Vehicle, shift));
            routes.Add(route with { Shift = shift });
        }

        return plan with { Routes = routes };
    }

    private static int Best(Week week, Route route, HashSet<(string, int)> taken)
    {
        var index = week.TruckIndex(route.Vehicle);
        if (index < 0 || week.Trucks[index] is not { Shifts.Count: > 1 } truck || route.Stops.Count == 0)
        {
            return 0;
        }

        int Breaches(int shift)
        {
            var itinerary = new Itinerary(week, truck, shift, route.Stops);
            var replay = ChargeAmounts.Replay(itinerary, truck.Battery?.Capacity ?? 0, rounding: 0, drivesAgain: false);
            return itinerary.Violations.Count + replay.Violations.Count;
        }

        // A stated time says more than a count of breaches does.
        var time = route.Stops.Select(stop => stop.Start).FirstOrDefault(start => start is not null);
        double Away(Shift shift) => time is { } known ? Math.Max(0, Math.Max(shift.Start - known, known - shift.End)) : 0;
        return Enumerable.Range(0, truck.Shifts.Count)
            .MinBy(shift => (Away(truck.Shifts[shift]), taken.Contains((truck.Id, shift)), Breaches(shift)));
    }
}
