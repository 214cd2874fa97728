using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.Vroom;

/// <summary>Turns VROOM's jobs and shipments into a week's shipments.</summary>
/// <param name="origin">The second that is the week's minute 0.</param>
internal sealed class VroomTasks(VroomInput input, VroomPlaces places, double origin, ProblemList problems)
{
    /// <summary>The stop that each task is, by the names that a vehicle's steps use.</summary>
    public Dictionary<(string Type, decimal Id), PlanStop> Stops { get; } = [];

    public static IEnumerable<(VroomTask Task, string Place)> TasksOf(VroomInput input) =>
    [
        .. (input.Jobs ?? []).Select((job, index) => (job, $"jobs[{index}]")),
        .. (input.Shipments ?? []).SelectMany((shipment, index) =>
            new[] { (shipment.Pickup, $"shipments[{index}].pickup"), (shipment.Delivery, $"shipments[{index}].delivery") }),
    ];

    public static string[] SkillsOf(double[]? skills) => [.. (skills ?? []).Select(skill => $"{skill}")];

    public IEnumerable<(Shipment Shipment, int Tasks, double Priority)> Work()
    {
        foreach (var (index, job) in (input.Jobs ?? []).Index())
        {
            var (place, delivered, collected) =
                ($"jobs[{index}]", (job.Delivery ?? job.Amount)?.FirstOrDefault() ?? 0, job.Pickup?.FirstOrDefault() ?? 0);
            var kind = collected > 0 && delivered == 0 ? StopKind.Pickup : StopKind.Delivery;
            var visit = VisitOf(job, place, "job", kind, $"{job.Id}");
            problems.NotNegative($"{place}.priority", job.Priority);
            problems.NotNegative($"{place}.{(delivered < 0 ? "delivery" : "pickup")}", Math.Min(delivered, collected));
            var shipment = kind == StopKind.Pickup
                ? new Shipment($"{job.Id}", visit, null, collected, 0)
                : new($"{job.Id}", null, visit, delivered, 0);
            yield return (shipment with { Skills = SkillsOf(job.Skills) }, 1, job.Priority);
        }

        foreach (var (index, (pickup, delivery, amount, skills, priority)) in (input.Shipments ?? []).Index())
        {
            // Ids are unique only within a kind of task.
            var (place, id) =
                ($"shipments[{index}]", Stops.ContainsKey(("job", pickup.Id)) ? $"shipment-{pickup.Id}" : $"{pickup.Id}");
            problems.NotNegative($"{place}.priority", priority);
            problems.NotNegative($"{place}.amount", amount?.FirstOrDefault() ?? 0);
            var shipment = new Shipment(
                id,
                VisitOf(pickup, $"{place}.pickup", "pickup", StopKind.Pickup, id),
                VisitOf(delivery, $"{place}.delivery", "delivery", StopKind.Delivery, id),
                amount?.FirstOrDefault() ?? 0,
                RejectionCost: 0);
            yield return (shipment with { Skills = SkillsOf(skills) }, 2, priority);
        }
    }

    private Visit VisitOf(VroomTask task, string place, string type, StopKind kind, string shipment)
    {
        var site = places.Of(place, task.Location, task.LocationIndex);
        if (site is null)
        {
            problems.Add(place, "needs a location or a location_index");
        }

        if (!Stops.TryAdd((type, task.Id), new PlanStop(kind, site, shipment)))
        {
            problems.Add($"{place}.id", $"the id {task.Id} is repeated");
        }

        if (type != "job" && ((task.Delivery ?? task.Pickup ?? task.Amount ?? task.Skills) is not null || task.Priority != 0))
        {
            problems.Add(place, "amounts, skills and priority belong to the shipment, not to its steps");
        }

        problems.NotNegative($"{place}.service", task.Service);
        problems.NotNegative($"{place}.setup", task.Setup);
        var windows = (task.TimeWindows ?? []).Select((window, index) => WindowOf(window, $"{place}.time_windows[{index}]"));
        return new Visit(site ?? "", TimeWindow.Join(windows), (task.Setup + task.Service) / 60);
    }

    public TimeWindow WindowOf(double[] window, string place)
    {
        if (window is [>= 0 and var start, var end] && start <= end && Minutes(start) <= WeekValidation.MostMinutes)
        {
            // A very large end is how such files say that there is none.
            return new TimeWindow(Minutes(start), Math.Min(Minutes(end), WeekValidation.MostMinutes));
        }

        problems.Add(place, "must be [start, end] in seconds, with 0 <= start <= end");
        return default;
    }

    public double Minutes(double seconds) => (seconds - origin) / 60;
}
