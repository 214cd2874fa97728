using System.Text.Json;
using NodaTime;
using Ssp.Classical.Fleet;
using Ssp.Classical.Formats.PublicSets;
using Ssp.Classical.Formats.Tables;

namespace Ssp.Classical.Formats.Vroom;

/// <summary>Reads the input of the VROOM solver as a week, and its vehicles' steps as the current plan.</summary>
internal sealed class VroomReader
{
    /// <summary>Windows that open this many seconds after 0 are Unix times, from 2001 on.</summary>
    private const double FirstUnixTime = 1e9;

    private readonly VroomInput input;
    private readonly TableImport import;
    private readonly ProblemList problems;
    private readonly VroomVehicle model;
    private readonly VroomMatrices? matrices;
    private readonly VroomPlaces places;
    private readonly double? origin;
    private readonly Dictionary<(string Type, decimal Id), PlanStop> stops = [];

    private VroomReader(VroomInput input, ImportOptions options)
    {
        (this.input, import) = (input, new TableImport(options));
        problems = import.Problems;
        model = input.Vehicles.Count > 0 ? input.Vehicles[0] : new VroomVehicle(0);
        matrices = input.Matrices?.GetValueOrDefault(model.Profile) ?? (input.Matrix is null ? null : new VroomMatrices(input.Matrix));
        places = new VroomPlaces(matrices, problems);
        origin = TasksOf(input).SelectMany(entry => entry.Task.TimeWindows ?? []).Concat(input.Vehicles.Select(vehicle => vehicle.TimeWindow))
            .Min(window => window is [>= FirstUnixTime and < 1e10 and var start, ..] ? start - start % NodaConstants.SecondsPerDay : (double?)null);
    }

    public static bool Recognises(JsonElement root) =>
        root.ValueKind == JsonValueKind.Object && JsonFile.FormatOf(root) is null && !root.TryGetProperty("sites", out _)
        && (root.TryGetProperty("vehicles", out _) || root.TryGetProperty("jobs", out _));

    public static ImportedWeek Read(JsonElement root, string file, ImportOptions options) =>
        new VroomReader(JsonFile.Bind<VroomInput>(root, file, format: null), options).Build(WeekFiles.NameOf(file));

    public static IEnumerable<(VroomTask Task, string Place)> TasksOf(VroomInput input) =>
    [
        .. (input.Jobs ?? []).Select((job, index) => (job, $"jobs[{index}]")),
        .. (input.Shipments ?? []).SelectMany((shipment, index) =>
            new[] { (shipment.Pickup, $"shipments[{index}].pickup"), (shipment.Delivery, $"shipments[{index}].delivery") }),
    ];

    private static string[] SkillsOf(double[]? skills) => [.. (skills ?? []).Select(skill => $"{skill}")];

    private ImportedWeek Build(string name)
    {
        var warnings = VroomFeatures.Review(input, import.Options.Ignore, problems);
        var settings = new Settings(import, [Settings.Speed, Settings.Detour]);
        places.CheckMatrices(input.Matrix is null ? $"matrices.{model.Profile}" : "matrix");
        problems.Positive("vehicles[0].speed_factor", model.SpeedFactor);
        problems.UniqueIds("vehicles", input.Vehicles.Select(vehicle => $"{vehicle.Id}"));
        if (matrices is null && input.Matrices?.Count > 0)
        {
            problems.Add("matrices", $"has none for the vehicles' profile, '{model.Profile}'");
        }

        var work = Work().ToList();
        var ends = input.Vehicles.Select((vehicle, index) => EndsOf(vehicle, $"vehicles[{index}]")).ToList();
        var formula = matrices is null ? settings.Formula(geographic: true) : TravelFormula.Road;
        WeekValidation.CheckFormula(problems, formula);
        InputException.ThrowIfAny(null, problems);

        formula = formula with { Speed = formula.Speed * model.SpeedFactor };
        var travel = matrices is null ? places.FromCoordinates(formula) : places.FromMatrices(model.SpeedFactor);
        var costs = CostsOf(formula);
        var (minutes, cost) = Bounds(travel, costs, work.ConvertAll(entry => entry.Shipment));
        var trucks = input.Vehicles.Select((vehicle, index) => TruckOf(vehicle, $"vehicles[{index}]", ends[index], minutes)).ToList();
        var routes = input.Vehicles.Select(RouteOf).Where(route => route.Stops.Count > 0).ToList();
        InputException.ThrowIfAny(null, problems);

        // VROOM ranks plans by priority served, then by tasks served, then by cost.
        var perTask = PublicSet.PriceAbove(cost);
        var shipments = work.Select(entry => entry.Shipment with { RejectionCost = perTask * (entry.Tasks + entry.Priority * (stops.Count + 1)) });
        var rules = DriverRules.None with { DrivingPerShift = model.MaxTravelTime / 60 ?? double.PositiveInfinity };
        var week = new Week(places.Sites, travel, trucks, [], shipments, rules, costs)
        {
            Name = name,
            Geographic = places.Sites.Exists(site => site.X is not null),
            Calendar = origin is { } start ? new WeekCalendar(Instant.FromUnixTimeSeconds((long)start), ZoneOf(import.Options.Zone)) : null,
        };
        var summary = $"VROOM: {input.Jobs?.Count ?? 0} jobs, {input.Shipments?.Count ?? 0} shipments and {trucks.Count} vehicles; "
            + (origin is null ? "times are in minutes" : "times are Unix times");
        return new ImportedWeek(week, routes.Count > 0 ? Plan.LeavingTheRest(week, routes) : null, [summary, .. warnings, .. import.Notes]);
    }

    private static DateTimeZone ZoneOf(string? name)
    {
        try
        {
            return TimeText.ParseZone(name ?? "UTC");
        }
        catch (FormatException error)
        {
            throw new InputException(null, "--zone", error.Message);
        }
    }

    private IEnumerable<(Shipment Shipment, int Tasks, double Priority)> Work()
    {
        foreach (var (index, job) in (input.Jobs ?? []).Index())
        {
            var (place, delivered, collected) = ($"jobs[{index}]", (job.Delivery ?? job.Amount)?.FirstOrDefault() ?? 0, job.Pickup?.FirstOrDefault() ?? 0);
            var kind = collected > 0 && delivered == 0 ? StopKind.Pickup : StopKind.Delivery;
            var visit = VisitOf(job, place, "job", kind, $"{job.Id}");
            problems.NotNegative($"{place}.priority", job.Priority);
            problems.NotNegative($"{place}.{(delivered < 0 ? "delivery" : "pickup")}", Math.Min(delivered, collected));
            var shipment = kind == StopKind.Pickup ? new Shipment($"{job.Id}", visit, null, collected, 0) : new($"{job.Id}", null, visit, delivered, 0);
            yield return (shipment with { Skills = SkillsOf(job.Skills) }, 1, job.Priority);
        }

        foreach (var (index, (pickup, delivery, amount, skills, priority)) in (input.Shipments ?? []).Index())
        {
            // Ids are unique only within a kind of task.
            var (place, id) = ($"shipments[{index}]", stops.ContainsKey(("job", pickup.Id)) ? $"shipment-{pickup.Id}" : $"{pickup.Id}");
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

        if (!stops.TryAdd((type, task.Id), new PlanStop(kind, site, shipment)))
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

    private TimeWindow WindowOf(double[] window, string place)
    {
        if (window is [>= 0 and var start, var end] && start <= end && Minutes(start) <= WeekValidation.MostMinutes)
        {
            // A very large end is how such files say that there is none.
            return new TimeWindow(Minutes(start), Math.Min(Minutes(end), WeekValidation.MostMinutes));
        }

        problems.Add(place, "must be [start, end] in seconds, with 0 <= start <= end");
        return default;
    }

    private double Minutes(double seconds) => (seconds - (origin ?? 0)) / 60;

    private (string Start, string End) EndsOf(VroomVehicle vehicle, string place)
    {
        var (start, end) = (places.Of($"{place}.start", vehicle.Start, vehicle.StartIndex), places.Of($"{place}.end", vehicle.End, vehicle.EndIndex));
        if (start is null && end is null)
        {
            problems.Add(place, "needs a start, an end or both");
        }

        return (start ?? places.Open(VroomPlaces.OpenStart), end ?? places.Open(VroomPlaces.OpenEnd));
    }

    private Truck TruckOf(VroomVehicle vehicle, string place, (string Start, string End) sites, double enoughMinutes)
    {
        var hours = vehicle.TimeWindow is null ? new TimeWindow(0, enoughMinutes) : WindowOf(vehicle.TimeWindow, $"{place}.time_window");
        var capacity = vehicle.Capacity?.FirstOrDefault() ?? 0;
        problems.NotNegative($"{place}.capacity", capacity);
        return new Truck($"{vehicle.Id}", capacity, null, [new(hours.Earliest, hours.Latest, sites.Start, sites.End)])
        {
            Skills = SkillsOf(vehicle.Skills),
        };
    }

    private Route RouteOf(VroomVehicle vehicle, int index)
    {
        var route = new List<PlanStop>();
        import.NoteIf(
            vehicle.Steps?.Any(step => (step.ServiceAfter ?? step.ServiceBefore) is not null) == true,
            "steps are read as the current plan, whose times can be set by service_at but not bounded by service_after or service_before");
        foreach (var (position, step) in (vehicle.Steps ?? []).Index().Where(step => step.Item.Type is not ("start" or "end" or "break")))
        {
            if (stops.TryGetValue((step.Type, step.Id ?? -1), out var stop) && !(Math.Abs(step.ServiceAt ?? 0) > 1e10))
            {
                route.Add(stop with { Start = step.ServiceAt is { } time ? Minutes(time) : null });
            }
            else
            {
                problems.Add($"vehicles[{index}].steps[{position}]", stop is null ? $"there is no {step.Type} {step.Id}" : "service_at is too far off");
            }
        }

        return new Route($"{vehicle.Id}", 0, route);
    }

    /// <summary>VROOM prices travel time, which a week can do through the length of a leg wherever the two are in proportion.</summary>
    private Costs CostsOf(TravelFormula formula)
    {
        var prices = model.Costs ?? new();
        var (perLength, perHour, note) = matrices switch
        {
            null => (prices.PerKm + prices.PerHour / formula.Speed, 0, "there is no matrix, so legs are worked out from the coordinates, in km"),
            { Distances: not null } => (prices.PerKm / 1000, prices.PerHour, "distances are in metres, and per_hour is paid for service too"),
            { Costs: not null } => (1, 0, "there are no distances, so a leg's length is its cost"),
            _ => (prices.PerHour / 3600, 0.0, "there are no distances, so a leg's length is its seconds of travel"),
        };
        if (matrices is { Distances: null } && prices.PerKm > 0)
        {
            problems.Add("vehicles[0].costs.per_km", "needs a matrix of distances");
        }

        import.NoteIf(true, note);
        return new Costs(perLength, PerKwh: 0, perHour, prices.Fixed);
    }

    /// <summary>Minutes within which any route ends, and a cost that no plan reaches.</summary>
    private (double Minutes, double Cost) Bounds(Travel travel, Costs costs, List<Shipment> shipments)
    {
        double Longest(Func<int, int, double> leg) => Enumerable.Range(0, travel.Sites * travel.Sites)
            .Select(index => leg(index / travel.Sites, index % travel.Sites)).Where(double.IsFinite).Append(0).Max();
        var visits = shipments.SelectMany(shipment => new[] { shipment.Pickup, shipment.Delivery }).OfType<Visit>().ToList();
        var legs = visits.Count + input.Vehicles.Count;
        var working = legs * Longest(travel.Duration) + visits.Sum(visit => visit.Service);
        var lastOpening = visits.SelectMany(visit => visit.Windows, (_, window) => window.Earliest).Append(0).Max();
        return (Math.Min(Math.Ceiling(lastOpening + working), WeekValidation.MostMinutes),
            legs * Longest(travel.Distance) * costs.PerKm + working / 60 * costs.PerDriverHour + input.Vehicles.Count * costs.PerTruck);
    }
}
