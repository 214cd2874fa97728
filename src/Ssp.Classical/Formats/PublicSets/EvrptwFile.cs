using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.PublicSets;

/// <summary>Schneider, Stenger and Goeke's electric instances, read with partial recharging.</summary>
internal static class EvrptwFile
{
    public static bool StartsWith(TextLine line) => line.Words[0].Equals("StringID", StringComparison.OrdinalIgnoreCase);

    public static PublicSet Parse(List<TextLine> lines, ProblemList problems)
    {
        var parameters = lines.FindAll(line => line.Text.Contains('/'));
        double Parameter(string symbol, string meaning, double least)
        {
            if (parameters.FindAll(line => line.Words[0] == symbol) is [var line])
            {
                return line.Number(line.Text.Split('/')[1], $"{symbol}, {meaning},", least);
            }

            problems.Add("", $"needs one line '{symbol} … /value/' for {meaning}");
            return 0;
        }

        var (energy, capacity) = (Parameter("Q", "the battery's capacity", 1e-6), Parameter("C", "the load capacity", 0));
        var (consumption, speed) = (Parameter("r", "the consumption", 0), Parameter("v", "the speed", 1e-3));
        var power = 60 / Parameter("g", "the time to charge one unit", 1e-9);
        var nodes = lines.Skip(1).Except(parameters)
            .Where(line => line.Has(8, "id, type, x, y, demand, ready time, due date, service time")).Select(NodeOf).ToList();
        var byType = nodes.ToLookup(node => node.Type);
        foreach (var repeat in nodes.GroupBy(node => node.Site.Id).SelectMany(same => same.Skip(1)))
        {
            repeat.Line.Report($"the id '{repeat.Site.Id}' is repeated");
        }

        if (byType["d"].Count() != 1)
        {
            problems.Add("", $"needs one depot (type d), but has {byType["d"].Count()}");
        }

        InputException.ThrowIfAny(null, problems);
        var depot = byType["d"].Single();
        var hours = depot.Visit.Windows[0];
        foreach (var station in byType["f"].Where(node => node.Visit is not { Service: 0, Windows: [var open] }
            || open.Earliest > hours.Earliest || open.Latest < hours.Latest))
        {
            station.Line.Report("a station with opening hours or a service time of its own cannot be honoured");
        }

        InputException.ThrowIfAny(null, problems);
        List<Site> sites = [.. nodes.Select(node => node.Site)];
        List<Shipment> customers = [.. byType["c"].Select(node => new Shipment(node.Site.Id, null, node.Visit, node.Demand, 0))];
        return new PublicSet(sites, Travel.Euclidean(sites, 60 * speed), depot.Site.Id, hours, capacity, customers)
        {
            Battery = new Battery(energy, Reserve: 0, Initial: energy, consumption, consumption),
            Chargers = [.. byType["f"].Select(node => new Charger(node.Site.Id, power))],
        };
    }

    private static Node NodeOf(TextLine line)
    {
        var (id, type) = (line.Words[0], line.Words[1].ToLowerInvariant());
        if (type is not ("d" or "f" or "c"))
        {
            line.Report($"the type must be d, f or c, but is '{line.Words[1]}'");
        }

        var ready = line.Number(5, "the ready time");
        var visit =
            new Visit(id, [new(ready, line.Number(6, "the due date", least: ready))], line.Number(7, "the service time", 0));
        return new Node(
            line, type, new Site(id, line.Number(2, "x"), line.Number(3, "y")), visit, line.Number(4, "the demand", 0));
    }

    private sealed record Node(TextLine Line, string Type, Site Site, Visit Visit, double Demand);
}
