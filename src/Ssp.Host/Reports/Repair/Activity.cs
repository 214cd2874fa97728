using Ssp.Classical.Fleet;

namespace Ssp.Host.Reports.Repair;

/// <summary>A stretch of a route: a stop, or driving.</summary>
/// <param name="Stop">The stop itself, or the one that the truck drives to.</param>
/// <param name="From">Where the drive's leg began. Absent for a stop.</param>
/// <param name="Shipments">The one that is handled, or those on board during a drive.</param>
internal sealed record Activity(double Start, double End, PlanStop Stop, string? From, IReadOnlyList<string> Shipments)
{
    public bool IsDrive => From is not null;

    /// <summary>A truck leaves just in time, so each drive is laid back from its arrival, around any roadside break.</summary>
    public static IEnumerable<Activity> Of(Week week, Route route)
    {
        IEnumerable<string> Handled(StopKind kind) => route.Stops.Where(stop => stop.Kind == kind).Select(stop => stop.Shipment!);
        var onBoard = Handled(StopKind.Delivery).Except(Handled(StopKind.Pickup)).ToList();
        string? site = null;
        List<PlanStop> roadside = [];
        foreach (var stop in route.Stops)
        {
            if (stop is not { Start: { } start })
            {
                continue;
            }

            if (stop.Site is null)
            {
                roadside.Add(stop);
            }
            else
            {
                var minutes = site is null ? 0 : week.Travel.Duration(week.SiteIndex(site), week.SiteIndex(stop.Site));
                foreach (var (from, to) in DrivingSpans(start, minutes, roadside).Reverse())
                {
                    yield return new Activity(from, to, stop, site, [.. onBoard]);
                }

                (site, roadside) = (stop.Site, []);
            }

            yield return new Activity(start, stop.End ?? start, stop, null, stop.Shipment is { } id ? [id] : []);
            if (stop.Shipment is { } shipment && !onBoard.Remove(shipment))
            {
                onBoard.Add(shipment);
            }
        }
    }

    private static IEnumerable<(double Start, double End)> DrivingSpans(double arrival, double minutes, List<PlanStop> breaks)
    {
        for (var index = breaks.Count - 1; index >= -1 && minutes > 0; index--)
        {
            var length = index < 0 ? minutes : Math.Clamp(arrival - (breaks[index].End ?? arrival), 0, minutes);
            yield return (arrival - length, arrival);
            minutes -= length;
            arrival = breaks.ElementAtOrDefault(index)?.Start ?? arrival;
        }
    }
}
