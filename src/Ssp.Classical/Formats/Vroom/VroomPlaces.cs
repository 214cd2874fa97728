using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.Vroom;

/// <summary>The sites and legs of a VROOM file: by index into its matrices, or else by coordinates.</summary>
internal sealed class VroomPlaces(VroomMatrices? matrices, ProblemList problems)
{
    // A route with no start or no end gets a site that is no distance from anywhere, and that nothing can pass through.
    public const string OpenStart = "open-start";
    public const string OpenEnd = "open-end";

    private readonly OrderedDictionary<string, (Site Site, int Index)> places = [];

    public List<Site> Sites => [.. places.Values.Select(place => place.Site)];

    public string Open(string id)
    {
        places.TryAdd(id, (new Site(id), -1));
        return id;
    }

    /// <summary>The site of a location. Null where none is given.</summary>
    public string? Of(string place, double[]? location, int? index)
    {
        if (location is null && index is null)
        {
            return null;
        }

        var size = matrices?.Durations?.Length;
        var fault = location switch
        {
            not (null or [>= -180 and <= 180, >= -90 and <= 90]) => "a location must be [longitude, latitude]",
            null when size is null => "has an index, but the file has no matrix of durations",
            _ when size is not null && !(index >= 0 && index < size) => $"needs an index into the matrices, from 0 to {size - 1}",
            _ => null,
        };
        if (fault is not null)
        {
            problems.Add(place, fault);
            return "";
        }

        var id = size is null ? $"{location![0]},{location[1]}" : $"{index}";
        if (!places.TryGetValue(id, out var known) || known.Site.X is null)
        {
            places[id] = (new Site(id, location?[0], location?[1]), index ?? -1);
        }

        return id;
    }

    /// <summary>Checks the shape of the matrices before any entry is looked up.</summary>
    public void CheckMatrices(string place)
    {
        var size = matrices?.Durations?.Length;
        (string, double?[][]?)[] all =
            [("durations", matrices?.Durations), ("distances", matrices?.Distances), ("costs", matrices?.Costs)];
        foreach (var (name, rows) in all)
        {
            if (rows is not null && (rows.Length != size || rows.Any(row => row.Length != size || row.Any(leg => leg < 0))))
            {
                problems.Add(
                    $"{place}.{name}",
                    size is null ? "needs durations beside it" : $"must be {size} rows of {size} numbers, none negative");
            }
        }
    }

    /// <summary>
    /// Lengths stay in the file's own measure: its distances, or else its costs, or else its seconds of travel.
    /// </summary>
    public Travel FromMatrices(double speedFactor)
    {
        var (seconds, lengths) = (matrices!.Durations!, matrices.Distances ?? matrices.Costs);
        return Legs((from, to) => (lengths is null ? seconds[from.Index][to.Index] / speedFactor : lengths[from.Index][to.Index],
            seconds[from.Index][to.Index] / speedFactor / 60));
    }

    public Travel FromCoordinates(TravelFormula formula)
    {
        if (places.Values.All(place => place.Site.X is not null))
        {
            return new Travel(Sites, formula);
        }

        return Legs((from, to) => formula.Detour * Travel.DirectDistance(from.Site, to.Site, geographic: true) is var km
            ? (km, km * 60 / formula.Speed)
            : default);
    }

    private Travel Legs(Func<(Site Site, int Index), (Site Site, int Index), (double? Length, double? Minutes)> legOf)
    {
        var count = places.Count;
        Travel.RequireSiteCount(count);
        var (distances, durations) = (new double[count * count], new double[count * count]);
        for (var leg = 0; leg < distances.Length; leg++)
        {
            var (from, to) = (places.GetAt(leg / count), places.GetAt(leg % count));
            var (length, minutes) = (from.Key, to.Key) switch
            {
                _ when from.Key == to.Key => (0, 0),
                (OpenEnd, _) or (_, OpenStart) => (null, null),
                (OpenStart, _) or (_, OpenEnd) => (0, 0),
                _ => legOf(from.Value, to.Value),
            };
            (distances[leg], durations[leg]) = (length ?? double.PositiveInfinity, minutes ?? double.PositiveInfinity);
        }

        return new Travel(count, distances, durations);
    }
}
