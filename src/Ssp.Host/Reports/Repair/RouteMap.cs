using Ssp.Classical.Fleet;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Reports.Repair;

/// <summary>The sites, and straight lines for the legs driven, with the recovered and the cancelled loads picked out.</summary>
internal sealed class RouteMap(RepairView view)
{
    private const double Aspect = 1.2;

    private static readonly Series Customers = new("Site", 6, Hollow: true);
    private static readonly Series Chargers = new("Charger", 4);
    private static readonly Series Depots = new("Depot", 2);

    private readonly Week week = view.Week;

    public Html ToHtml()
    {
        var activities = view.Before.Concat(view.After).SelectMany(truck => truck).ToList();
        var visited = activities.Select(activity => activity.Stop.Site).ToHashSet();
        var sites = week.Sites.Where(site => site is { X: not null, Y: not null } && visited.Contains(site.Id)).ToDictionary(site => site.Id);
        if (sites.Count < 2)
        {
            return Html.Empty;
        }

        var frame = FrameAround(sites.Values);
        var depots = activities.Where(activity => activity.Stop.Kind is StopKind.Start or StopKind.End).Select(a => a.Stop.Site).ToHashSet();
        double PowerAt(Site site) => week.ChargerPower(week.SiteIndex(site.Id));
        Series KindOf(Site site) => depots.Contains(site.Id) ? Depots : PowerAt(site) > 0 ? Chargers : Customers;
        var markers = Html.Each(sites.Values.OrderBy(site => depots.Contains(site.Id)), site => Marker.At(
            KindOf(site),
            frame.Left(site.X!.Value),
            frame.Top(site.Y!.Value),
            view.SiteName(site.Id) + (PowerAt(site) > 0 ? $"\nCharger of {Wording.Number(PowerAt(site))} kW" : "")));

        Html Legs(ILookup<string, Activity> plan, string look, ChangeKind? carrying) => Html.Each(
            plan.SelectMany(truck => truck, (truck, drive) => (Truck: truck.Key, Drive: drive))
                .Where(leg => leg.Drive.IsDrive && sites.ContainsKey(leg.Drive.From!) && sites.ContainsKey(leg.Drive.Stop.Site!))
                .Where(leg => carrying is null || leg.Drive.Shipments.Any(id => view.ChangeOf(id)?.Kind == carrying))
                .GroupBy(leg => (From: sites[leg.Drive.From!], To: sites[leg.Drive.Stop.Site!])),
            legs =>
            {
                var (from, to) = legs.Key;
                var loads = legs.Select(leg => $"{leg.Truck} {(leg.Drive.Shipments.Count == 0 ? "empty" : $"with {Wording.List(leg.Drive.Shipments, 3)}")}");
                var tip = $"{view.SiteName(from.Id)} to {view.SiteName(to.Id)}\n{Wording.List([.. loads.Distinct()], 4)}";
                return $"""
                    <line class="leg {look}" x1="{frame.Left(from.X!.Value)}%" y1="{frame.Top(from.Y!.Value)}%" x2="{frame.Left(to.X!.Value)}%" y2="{frame.Top(to.Y!.Value)}%"{Marker.Tip(tip)}/>
                    """;
            });

        var legend = Frame.Legend([
            $"""<i class="swatch stroke c0"></i>Recovered load""",
            $"""<i class="swatch stroke dashed c1"></i>Cancelled load""",
            $"""<i class="swatch stroke driven"></i>Other legs""",
            .. sites.Values.Select(KindOf).Distinct().Select(kind => Html.Of($"<svg>{Marker.At(kind, 50, 50, null)}</svg>{kind.Name}"))]);
        Html marks = $"{Legs(view.After, "driven", null)}{Legs(view.Before, "dashed c1", ChangeKind.Cancelled)}{Legs(view.After, "c0", ChangeKind.Added)}{markers}";
        return Page.Section("Map", Page.Box("map", frame.Draw("Legs of the repaired plan, as straight lines", legend, marks, "")));
    }

    /// <summary>Widens one direction until a step east is as long on the page as the same step north.</summary>
    private Frame FrameAround(IReadOnlyCollection<Site> sites)
    {
        var (west, east) = (sites.Min(site => site.X!.Value), sites.Max(site => site.X!.Value));
        var (south, north) = (sites.Min(site => site.Y!.Value), sites.Max(site => site.Y!.Value));
        var squeeze = week.Geographic ? Math.Max(0.05, Math.Cos(double.DegreesToRadians((south + north) / 2))) : 1;
        var height = Math.Max(north - south, (east - west) * squeeze / Aspect);
        var width = height * Aspect / squeeze;
        var (x, y) = week.Geographic
            ? (new Axis("Longitude", "degrees east"), new Axis("Latitude", "degrees north"))
            : (new Axis("x", view.DistanceUnit), new Axis("y", view.DistanceUnit));
        return new Frame(
            x, x.Fit([(west + east - width) / 2, (west + east + width) / 2]), y, y.Fit([(south + north - height) / 2, (south + north + height) / 2]))
        {
            Aspect = Aspect,
        };
    }
}
