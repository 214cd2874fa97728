using Ssp.Classical.Fleet;
using Ssp.Classical.Repair;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Reports.Repair;

/// <summary>What the parts of the repair page share: the changes, each truck's activities, the time axis and the rows.</summary>
internal sealed class RepairView
{
    private const int RowsUnderHeading = 12;
    private const int RoomyRows = 6;

    private readonly Dictionary<string, PlanChange> changeOf;

    public RepairView(RepairResult result)
    {
        Result = result;
        Changes = result.Changes;
        changeOf = Changes.All.ToDictionary(change => change.Shipment);
        (Before, After) = (ActivitiesOf(result.Before), ActivitiesOf(result.Plan));
        Trucks = [.. Week.Trucks.Where(truck => Before.Contains(truck.Id) || After.Contains(truck.Id))];
        var activities = Before.Concat(After).SelectMany(truck => truck).Select(activity => (activity.Start, activity.End));
        var routes = result.Before.Routes.Concat(result.Plan.Routes).Where(route => route.Stops.Count > 0)
            .Select(route => (route.Stops[0].Start ?? double.NaN, route.Stops[^1].Start ?? double.NaN));
        Time = new TimeAxis(Week.Calendar, activities.Concat(routes).Concat(result.Gaps.Select(gap => (gap.Start, gap.End))));
    }

    public RepairResult Result { get; }

    /// <summary>The week that still has the cancelled shipments.</summary>
    public Week Week => Result.WeekBefore;

    public PlanChanges Changes { get; }

    public ILookup<string, Activity> Before { get; }

    public ILookup<string, Activity> After { get; }

    /// <summary>Those with a route in either plan.</summary>
    public IReadOnlyList<Truck> Trucks { get; }

    public TimeAxis Time { get; }

    /// <summary>The public benchmark sets, which have no calendar, measure distance in their own ways.</summary>
    public string DistanceUnit => Week.Calendar is null ? "file's unit" : "km";

    /// <summary>As in the public sets: distance counts as it is, and neither time nor energy has a price.</summary>
    public bool CostsAreScores => Week.Costs is { PerKm: 1, PerKwh: 0, PerDriverHour: 0 };

    public PlanChange? ChangeOf(string shipment) => changeOf.GetValueOrDefault(shipment);

    public int Count(ChangeKind kind) => Changes.All.Count(change => change.Kind == kind);

    public string SiteName(string? id) => id is null ? "the roadside" : Week.Sites[Week.SiteIndex(id)].Name ?? id;

    public string Span(double start, double end) =>
        $"{Week.FormatTime(start)} to {Week.FormatTime(end)}, {Wording.Number(end - start)} min";

    /// <summary>
    /// A row for each truck on the time axis. In a large fleet, the trucks whose work is unchanged are folded away.
    /// </summary>
    public Html Rows(IReadOnlyList<Truck> trucks, Func<Truck, Html> side, Func<Truck, Html> track)
    {
        Html Row(Truck truck) => Page.Box(
            "row",
            Page.Box("name", Html.Of($"<b{Marker.Tip(truck.Id)}>{truck.Id}</b>"), side(truck)),
            Page.Box("track", track(truck)));
        Html Sheet(Truck[] rows) => Page.Box(
            trucks.Count <= RoomyRows ? "sheet roomy" : "sheet", Time.Heading(), Time.Backdrop(Result.Now), Html.Each(rows, Row));
        Html Sheets(IEnumerable<Truck> shown) => $"""
            <div class="scroll" tabindex="0">{shown.Chunk(RowsUnderHeading).Select(Sheet)}</div>
            <div class="axis-label across">{Time.Label}</div>
            """;

        var quiet = trucks.Where(truck => !Changes.ByTruck.Contains(truck.Id)).ToList();
        if (trucks.Count <= RowsUnderHeading || quiet.Count == 0 || quiet.Count == trucks.Count)
        {
            return Sheets(trucks);
        }

        var folded = Page.Folded($"{Wording.Count(quiet.Count, "truck")} with no change", Sheets(quiet));
        return $"{Sheets(trucks.Except(quiet))}{folded}";
    }

    private ILookup<string, Activity> ActivitiesOf(Plan plan) => plan.Routes.OrderBy(route => route.Shift)
        .SelectMany(route => Activity.Of(Week, route), (route, activity) => (route.Vehicle, activity))
        .ToLookup(entry => entry.Vehicle, entry => entry.activity);
}
