namespace Ssp.Classical.Fleet;

/// <summary>The part of a route that a repair cannot change.</summary>
internal static class Frozen
{
    /// <summary>
    /// How many leading stops of a timed route are fixed at <paramref name="now"/>: those begun before it, and the one that
    /// the truck is already driving to, with any roadside breaks on the way.
    /// </summary>
    public static int Count(Week week, Route route, double now)
    {
        var stops = route.Stops;
        var last = stops.Count - 1;
        while (last >= 0 && !IsBefore(stops[last].Start, now))
        {
            last--;
        }

        if (last < 0)
        {
            return 0;
        }

        var next = last + 1;
        while (next < stops.Count && stops[next].Site is null)
        {
            next++;
        }

        var underWay = next < stops.Count && (stops[last].Site is null || IsBefore(Departure(week, stops, last, next), now));
        return underWay ? next + 1 : last + 1;
    }

    private static bool IsBefore(double? time, double now) => time < now - Week.Tolerance;

    /// <summary>When the truck leaves one stop to be just in time for another, with only roadside breaks between them.</summary>
    private static double? Departure(Week week, IReadOnlyList<PlanStop> stops, int from, int to)
    {
        var (origin, destination) = (week.SiteIndex(stops[from].Site!), week.SiteIndex(stops[to].Site!));
        var departure = stops[to].Start - (origin < 0 || destination < 0 ? 0 : week.Travel.Duration(origin, destination));
        for (var rest = from + 1; rest < to; rest++)
        {
            departure -= stops[rest].End - stops[rest].Start ?? 0;
        }

        return departure < stops[from].End ? stops[from].End : departure;
    }
}
