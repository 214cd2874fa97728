using System.Text.RegularExpressions;
using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.PublicSets;

/// <summary>
/// The published solutions of the public sets: a line <c>Route k : site site …</c> for each truck, under a free header. They
/// claim to serve everything, so a shipment that they leave out is not listed as unassigned, and the checker reports it.
/// </summary>
internal static partial class RouteList
{
    public static bool Recognises(string text) => RouteLine().IsMatch(text.ReplaceLineEndings("\n"));

    public static Plan Parse(string text, string file, Week week)
    {
        var visits = week.Shipments.SelectMany(shipment => new[]
        {
            new PlanStop(StopKind.Pickup, shipment.Pickup?.Site, shipment.Id),
            new PlanStop(StopKind.Delivery, shipment.Delivery?.Site, shipment.Id),
        }).Concat(week.Chargers.Select(charger => new PlanStop(StopKind.Charge, charger.Site))).ToLookup(stop => stop.Site);
        var depots = week.Trucks.SelectMany(truck => truck.Shifts).SelectMany(shift => new[] { shift.StartSite, shift.EndSite })
            .ToHashSet();

        var problems = new ProblemList();
        var routes = new List<Route>();
        foreach (var line in TextLine.Of(text, problems).Where(line => RouteLine().IsMatch(line.Text)))
        {
            var sites = line.Text.Split(':', 2)[1].Split([' ', '\t', '\u00A0', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
            var stops = new List<PlanStop>();
            foreach (var (index, site) in sites.Index())
            {
                if (visits[site].ToList() is [var stop])
                {
                    stops.Add(stop);
                }
                else if (visits.Contains(site))
                {
                    line.Report($"several stops are at '{site}', so a list of sites cannot say which is meant; use ssp-plan/1");
                }
                else if (!depots.Contains(site) || (index > 0 && index < sites.Length - 1))
                {
                    // The checker reports a depot in the middle of a route, and a site that the week lacks.
                    stops.Add(new PlanStop(depots.Contains(site) ? StopKind.End : StopKind.Break, site));
                }
            }

            if (stops.Count > 0)
            {
                routes.Add(
                    new Route(week.Trucks.ElementAtOrDefault(routes.Count)?.Id ?? $"#{routes.Count + 1}", Route.AnyShift, stops));
            }
        }

        InputException.ThrowIfAny(file, problems);
        return new Plan(routes, []);
    }

    [GeneratedRegex(@"^[^\S\n]*Route[^\S\n]*#?[0-9]+[^\S\n]*:", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex RouteLine();
}
