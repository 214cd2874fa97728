namespace Ssp.Classical.Formats.Vroom;

/// <summary>A feature of VROOM's that a week cannot express.</summary>
/// <param name="Name">What <c>--ignore</c> calls it.</param>
/// <param name="Without">What happens if the user goes on without it.</param>
internal sealed record VroomFeature(string Name, string Place, string Without);

/// <summary>Finds the features that cannot be honoured, so that none is dropped unless the user says so.</summary>
internal static class VroomFeatures
{
    /// <summary>Returns a note for each that the user agreed to do without, and reports the rest.</summary>
    public static List<string> Review(VroomInput input, IReadOnlyList<string> ignored, ProblemList problems)
    {
        var notes = new List<string>();
        foreach (var uses in OfVehicles(input).Concat(OfTasks(input)).GroupBy(feature => feature.Name))
        {
            var (name, place, without) = uses.First();
            place += uses.Count() > 1 ? $" and {uses.Count() - 1} more" : "";
            if (ignored.Any(entry => entry.Equals(name, StringComparison.OrdinalIgnoreCase) || entry == "all"))
            {
                notes.Add($"warning: {place}: '{name}' is not honoured: {without}");
            }
            else
            {
                problems.Add(place, $"ssp cannot honour '{name}'; with --ignore {name}, {without}");
            }
        }

        return notes;
    }

    private static IEnumerable<VroomFeature> OfVehicles(VroomInput input)
    {
        const string AsFirst = "all vehicles are like the first in this";
        foreach (var (index, vehicle) in input.Vehicles.Index())
        {
            var first = input.Vehicles[0];
            var matrices = input.Matrices?.GetValueOrDefault(first.Profile);
            (bool Used, string Name, string Without)[] features =
            [
                (vehicle.Breaks?.Length > 0, "breaks", "the vehicle takes no break"),
                (vehicle.Capacity?.Length > 1, "capacity", "only the first dimension of amounts counts"),
                (vehicle.MaxTasks is not null, "max_tasks", "a route may have any number of tasks"),
                (vehicle.MaxDistance is not null, "max_distance", "a route may have any length"),
                (vehicle.MaxTravelTime != first.MaxTravelTime, "max_travel_time", AsFirst),
                (vehicle.SpeedFactor != first.SpeedFactor, "speed_factor", AsFirst),
                (vehicle.Profile != first.Profile, "profile", AsFirst),
                ((vehicle.Costs ?? new()) != (first.Costs ?? new()), "costs", AsFirst),
                (vehicle.Costs?.PerTaskHour > 0, "per_task_hour", "tasks cost nothing"),
                (
                    index == 0 && matrices is { Costs: not null, Distances: not null },
                    "matrices.costs",
                    "legs are priced by time and distance"),
            ];
            foreach (var (_, name, without) in features.Where(feature => feature.Used))
            {
                yield return new VroomFeature(name, $"vehicles[{index}]", without);
            }
        }
    }

    private static IEnumerable<VroomFeature> OfTasks(VroomInput input) =>
        from entry in VroomTasks.TasksOf(input)
        from feature in new (bool Used, string Name, string Without)[]
        {
            (entry.Task.Setup > 0, "setup", "it is added to every service, even of tasks in a row at one place"),
            (entry.Task.SetupPerType is not null, "setup_per_type", "the plain setup is used"),
            (entry.Task.ServicePerType is not null, "service_per_type", "the plain service is used"),
            (
                entry.Task is { Pickup: [> 0, ..], Delivery: [> 0, ..] },
                "pickup",
                "a job that both delivers and picks up only delivers"),
        }
        where feature.Used
        select new VroomFeature(feature.Name, entry.Place, feature.Without);
}
