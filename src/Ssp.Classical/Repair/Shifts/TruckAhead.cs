using Ssp.Classical.Fleet;

namespace Ssp.Classical.Repair.Shifts;

/// <summary>What is left of one truck's week.</summary>
/// <param name="Charge">The kWh in its battery before the first step of the first of <paramref name="Shifts"/>.</param>
internal sealed record TruckAhead(Haulage Haulage, double Charge, IReadOnlyList<OpenShift> Shifts)
{
    /// <param name="routes">The truck's routes in a valid plan that has all its figures.</param>
    public static TruckAhead Of(Week week, Truck truck, IEnumerable<Route> routes, double now)
    {
        var haulage = new Haulage(week, truck);
        var byShift = routes.ToDictionary(route => route.Shift);
        var charge = haulage.Battery.Initial;
        var open = new List<OpenShift>();
        foreach (var (index, shift) in truck.Shifts.Index())
        {
            var route = byShift.GetValueOrDefault(index);
            var ahead = route is not null ? OpenShift.Of(week, shift, route, now)
                : shift.End > now ? OpenShift.Undriven(week, shift, index, now)
                : null;
            if (ahead is null)
            {
                var parked = haulage.ParkedEnergyAfter(index, driven: route is not null);
                charge = haulage.Add(route?.Stops[^1].Charge ?? charge, parked);
                open.Clear();
            }
            else
            {
                charge = ahead.Past is [.., { Charge: { } known }] ? known : charge;
                open.Add(ahead with { CostOfUsingTruck = byShift.Count == 0 ? week.Costs.PerTruck : 0 });
            }
        }

        return new TruckAhead(haulage, charge, open);
    }

    public TruckAhead With(OpenShift changed) =>
        this with { Shifts = [.. Shifts.Select(shift => shift.Index == changed.Index ? changed : shift)] };

    /// <summary>Whether every step keeps its planned time, and the battery its reserve.</summary>
    public bool RunsAsPlanned()
    {
        var charge = Charge;
        foreach (var shift in Shifts)
        {
            if (shift.Driven)
            {
                var haul = Haulage.Drive(shift.Origin, charge, shift.Steps);
                if (haul.Stranded is not null || shift.Time(Haulage.Week, shift.Steps) is not { Delay: 0 })
                {
                    return false;
                }

                charge = haul.Charge;
            }

            charge = Haulage.Add(charge, Haulage.ParkedEnergyAfter(shift.Index, shift.Driven));
        }

        return true;
    }
}
