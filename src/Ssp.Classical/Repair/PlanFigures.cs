using Ssp.Classical.Checking;
using Ssp.Classical.Fleet;

namespace Ssp.Classical.Repair;

/// <summary>Works out the loads and charges of routes that have been edited.</summary>
internal static class PlanFigures
{
    /// <summary>Makes a plan of timed routes. Shipments that they do not carry keep the reasons given.</summary>
    public static CheckResult Restate(Week week, IEnumerable<Route> routes, IEnumerable<Unassigned> reasons)
    {
        var edited = Map(routes.OrderBy(route => (week.TruckIndex(route.Vehicle), route.Shift)),
            (_, stop) => stop with { Load = null, Charge = null });
        var carried = edited.SelectMany(route => route.Stops).Select(stop => stop.Shipment).ToHashSet();
        var known = reasons.ToLookup(entry => entry.Shipment);
        List<Unassigned> unassigned = [.. week.Shipments.Where(shipment => !carried.Contains(shipment.Id))
            .Select(shipment => known[shipment.Id].FirstOrDefault() ?? Unassigned.NotPlanned(shipment.Id))];
        var result = PlanChecker.Check(week, new Plan(edited, unassigned));
        if (!result.Violations.Any(violation => violation.Rule == Rule.Charging))
        {
            return result;
        }

        // A truck that has driven less has less room. With no amount stated, a charge takes on what fits.
        PlanStop Fitted(Route route, PlanStop stop) =>
            stop.Charge >= week.Trucks[week.TruckIndex(route.Vehicle)].Battery?.Capacity - Week.Tolerance
                ? stop with { Energy = null }
                : stop;
        return PlanChecker.Check(week, new Plan(Map(result.Plan.Routes, Fitted), unassigned));
    }

    private static List<Route> Map(IEnumerable<Route> routes, Func<Route, PlanStop, PlanStop> change) =>
        [.. routes.Select(route => route with { Stops = [.. route.Stops.Select(stop => change(route, stop))] })];
}
