using Ssp.Classical.Fleet;

namespace Ssp.Classical.Repair.Shifts;

/// <summary>What driving some steps takes.</summary>
/// <param name="Cost">Of distance, energy and working time.</param>
/// <param name="Driving">Minutes at the wheel.</param>
/// <param name="Charge">The kWh left at the end.</param>
/// <param name="Stranded">The first step that has no route or is out of range; absent where all are reached.</param>
internal readonly record struct Haul(double Cost, double Driving, double Charge, bool Overloaded, int? Stranded, Origin End);

/// <summary>One truck's load, energy and cost along steps. None of them depends on the steps' times.</summary>
internal sealed class Haulage(Week week, Truck truck)
{
    public Week Week => week;

    public Truck Truck => truck;

    /// <summary>A truck of unlimited range has one that holds nothing and uses nothing.</summary>
    public Battery Battery { get; } = truck.Battery ?? new Battery(0, 0, 0, 0, 0);

    public double Consumption(Origin from, int to)
    {
        var distance = week.Travel.Distance(from.Site, to);
        var share = truck.Capacity > 0 ? from.Load / truck.Capacity : 0;
        return double.IsInfinity(distance)
            ? distance
            : distance * (Battery.ConsumptionEmpty + (Battery.ConsumptionLoaded - Battery.ConsumptionEmpty) * share);
    }

    /// <summary>The kWh on offer to the truck while it is parked.</summary>
    public double ParkedEnergy(string site, double minutes)
    {
        var power = week.ChargerPower(week.SiteIndex(site));
        return power > 0 && minutes > 0 ? power * minutes / 60 : 0;
    }

    /// <summary>The kWh on offer from a shift's end to the next one's start, or from its own start if it is not driven.</summary>
    public double ParkedEnergyAfter(int shiftIndex, bool driven)
    {
        var shift = truck.Shifts[shiftIndex];
        var next = shiftIndex + 1 < truck.Shifts.Count ? truck.Shifts[shiftIndex + 1].Start : shift.End;
        return driven ? ParkedEnergy(shift.EndSite, next - shift.End) : ParkedEnergy(shift.StartSite, next - shift.Start);
    }

    public double Add(double charge, double energy) => Math.Min(Battery.Capacity, charge + energy);

    public Haul Drive(Origin at, double charge, IEnumerable<Step> steps)
    {
        var (costs, limit) = (week.Costs, truck.Capacity + Timetable.Tolerance);
        var (cost, driving, overloaded, index) = (0.0, 0.0, at.Load > limit, 0);
        int? stranded = null;
        foreach (var step in steps)
        {
            var (energy, minutes) = (Consumption(at, step.Site), week.Travel.Duration(at.Site, step.Site));
            var working = minutes + (step.IsAuxiliary ? 0 : step.Duration);
            var distance = week.Travel.Distance(at.Site, step.Site);
            cost += costs.PerKm * distance + costs.PerKwh * energy + costs.PerDriverHour * working / 60;
            driving += minutes;
            if (charge - energy < Battery.Reserve - Timetable.Tolerance)
            {
                stranded ??= index;
            }

            charge = Add(charge - energy, step.Energy);
            at = new Origin(step.Site, at.Load + step.LoadChange);
            overloaded |= at.Load > limit;
            index++;
        }

        return new Haul(cost, driving, charge, overloaded, stranded, at);
    }

    /// <summary>The least charge on setting out that keeps the reserve and leaves <paramref name="needAtEnd"/>.</summary>
    public double Need(Origin at, IEnumerable<Step> steps, double needAtEnd)
    {
        var (need, drawn) = (Battery.Reserve, 0.0);
        foreach (var step in steps)
        {
            drawn += Consumption(at, step.Site);
            need = Math.Max(need, Battery.Reserve + drawn);
            drawn -= step.Energy;
            at = new Origin(step.Site, at.Load + step.LoadChange);
        }

        return Math.Max(need, needAtEnd + drawn);
    }
}
