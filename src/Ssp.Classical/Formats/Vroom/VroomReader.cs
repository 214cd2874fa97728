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
    private readonly VroomTasks tasks;

    private VroomReader(VroomInput input, ImportOptions options)
    {
        (this.input, import) = (input, new TableImport(options));
        problems = import.Problems;
        model = input.Vehicles.Count > 0 ? input.Vehicles[0] : new VroomVehicle(0);
        matrices = input.Matrices?.GetValueOrDefault(model.Profile)
            ?? (input.Matrix is null ? null : new VroomMatrices(input.Matrix));
        places = new VroomPlaces(matrices, problems);
        origin = VroomTasks.TasksOf(input).SelectMany(entry => entry.Task.TimeWindows ?? [])
            .Concat(input.Vehicles.Select(vehicle => vehicle.TimeWindow))
            .Min(window => window is [>= FirstUnixTime and < 1e10 and var start, ..]
                ? start - start % NodaConstants.SecondsPerDay
                : (double?)null);
        tasks = new VroomTasks(input, places, origin ?? 0, problems);
    }

    public static bool Recognises(JsonElement root) =>
        root.ValueKind == JsonValueKind.Object && JsonFile.FormatOf(root) is null && !root.TryGetProperty("sites", out _)
        && (root.TryGetProperty("vehicles", out _) || root.TryGetProperty("jobs", out _));

    public static ImportedWeek Read(JsonElement root, string file, ImportOptions options) =>
        new VroomReader(JsonFile.Bind<VroomInput>(root, file, format: null), options).Build(WeekFiles.NameOf(file));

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

        var work = tasks.Work().ToList();
        var ends = input.Vehicles.Select((vehicle, index) => EndsOf(vehicle, $"vehicles[{index}]")).ToList();
        var formula = matrices is null ? settings.Formula(geographic: true) : TravelFormula.Road;
        WeekValidation.CheckFormula(problems, formula);
        InputException.ThrowIfAny(null, problems);

        formula = formula with { Speed = formula.Speed * model.SpeedFactor };
        var travel = matrices is null ? places.FromCoordinates(formula) : places.FromMatrices(model.SpeedFactor);
        var costs = VroomPricing.CostsOf(model.Costs ?? new(), matrices, formula, import);
        var (minutes, cost) = VroomPricing.Bounds(travel, costs, work.Select(entry => entry.Shipment), ends.Count);
        var trucks =
            input.Vehicles.Select((vehicle, index) => TruckOf(vehicle, $"vehicles[{index}]", ends[index], minutes)).ToList();
        var routes = input.Vehicles.Select(RouteOf).Where(route => route.Stops.Count > 0).ToList();
        InputException.ThrowIfAny(null, problems);

        // VROOM ranks plans by priority served, then by tasks served, then by cost.
        var perTask = PublicSet.PriceAbove(cost);
        var shipments = work.Select(entry =>
            entry.Shipment with { RejectionCost = perTask * (entry.Tasks + entry.Priority * (tasks.Stops.Count + 1)) });
        var rules = DriverRules.None with { DrivingPerShift = model.MaxTravelTime / 60 ?? double.PositiveInfinity };
        var week = new Week(places.Sites, travel, trucks, [], shipments, rules, costs)
        {
            Name = name,
            Geographic = places.Sites.Exists(site => site.X is not null),
            Calendar = origin is { } start
                ? new WeekCalendar(Instant.FromUnixTimeSeconds((long)start), ZoneOf(import.Options.Zone))
                : null,
        };
        var summary = "VROOM input: jobs and shipments both become shipments, and seconds "
            + (origin is null ? "minutes" : "dates");
        return new ImportedWeek(
            week, routes.Count > 0 ? Plan.LeavingTheRest(week, routes) : null, [summary, .. warnings, .. import.Notes]);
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

    private (string Start, string End) EndsOf(VroomVehicle vehicle, string place)
    {
        var (start, end) = (
            places.Of($"{place}.start", vehicle.Start, vehicle.StartIndex),
            places.Of($"{place}.end", vehicle.End, vehicle.EndIndex));
        if (start is null && end is null)
        {
            problems.Add(place, "needs a start, an end or both");
        }

        return (start ?? places.Open(VroomPlaces.OpenStart), end ?? places.Open(VroomPlaces.OpenEnd));
    }

    private Truck TruckOf(VroomVehicle vehicle, string place, (string Start, string End) sites, double enoughMinutes)
    {
        var hours = vehicle.TimeWindow is null
            ? new TimeWindow(0, enoughMinutes)
            : tasks.WindowOf(vehicle.TimeWindow, $"{place}.time_window");
        var capacity = vehicle.Capacity?.FirstOrDefault() ?? 0;
        problems.NotNegative($"{place}.capacity", capacity);
        return new Truck($"{vehicle.Id}", capacity, null, [new(hours.Earliest, hours.Latest, sites.Start, sites.End)])
        {
            Skills = VroomTasks.SkillsOf(vehicle.Skills),
        };
    }

    private Route RouteOf(VroomVehicle vehicle, int index)
    {
        var route = new List<PlanStop>();
        import.NoteIf(
            vehicle.Steps?.Any(step => (step.ServiceAfter ?? step.ServiceBefore) is not null) == true,
            "steps are read as the current plan, whose times can be set by service_at but not bounded by service_after or "
            + "service_before");
        foreach (var (position, step) in (vehicle.Steps ?? []).Index()
            .Where(step => step.Item.Type is not ("start" or "end" or "break")))
        {
            if (tasks.Stops.TryGetValue((step.Type, step.Id ?? -1), out var stop) && !(Math.Abs(step.ServiceAt ?? 0) > 1e10))
            {
                route.Add(stop with { Start = step.ServiceAt is { } time ? tasks.Minutes(time) : null });
            }
            else
            {
                problems.Add(
                    $"vehicles[{index}].steps[{position}]",
                    stop is null ? $"there is no {step.Type} {step.Id}" : "service_at is too far off");
            }
        }

        return new Route($"{vehicle.Id}", 0, route);
    }
}
