using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.PublicSets;

/// <summary>
/// The node lines of Li &amp; Lim's and Sartori's files: the depot, then pickups and deliveries that name each other.
/// </summary>
internal sealed class PairedNodes
{
    private readonly List<Node> nodes = [];

    /// <exception cref="InputException">These lines, or any read before them, have a problem.</exception>
    public PairedNodes(IEnumerable<TextLine> lines, bool latitudeFirst, ProblemList problems)
    {
        foreach (var (index, line) in lines.Index())
        {
            if (line.Has(9, "id, two coordinates, demand, earliest, latest, service, pickup, delivery"))
            {
                nodes.Add(NodeOf(line, index, latitudeFirst));
            }
        }

        if (nodes.Count == 0 && problems.Count == 0)
        {
            problems.Add("", "has no nodes, not even the depot");
        }

        InputException.ThrowIfAny(null, problems);
        foreach (var (index, node) in nodes.Index().Skip(1))
        {
            Pair(index, node);
        }

        InputException.ThrowIfAny(null, problems);
    }

    public List<Site> Sites => [.. nodes.Select(node => node.Site)];

    public List<Shipment> Shipments { get; } = [];

    public PublicSet ToSet(Travel travel, double capacity) =>
        new(Sites, travel, nodes[0].Site.Id, nodes[0].Visit.Windows[0], capacity, Shipments);

    private static Node NodeOf(TextLine line, int index, bool latitudeFirst)
    {
        if (line.Number(0, "the id") != index)
        {
            line.Report($"nodes are numbered in order from 0, so this must be {index}, but is {line.Words[0]}");
        }

        var (first, second) = (line.Number(1, "a coordinate"), line.Number(2, "a coordinate"));
        var site = latitudeFirst ? new Site($"{index}", second, first) : new Site($"{index}", first, second);
        var earliest = line.Number(4, "the earliest time");
        var window = new TimeWindow(earliest, line.Number(5, "the latest time", least: earliest));
        var visit = new Visit(site.Id, [window], line.Number(6, "the service time", least: 0));
        return new Node(
            line, site, visit, line.Number(3, "the demand"), line.Number(7, "the pickup", 0), line.Number(8, "the delivery", 0));
    }

    private void Pair(int index, Node node)
    {
        var isPickup = node.Pickup == 0;
        var named = isPickup ? node.Delivery : node.Pickup;
        var other = named >= 1 && double.IsInteger(named) && named < nodes.Count ? nodes[(int)named] : null;
        if (other is null || (isPickup ? other.Pickup : other.Delivery) != index || node.Pickup * node.Delivery != 0)
        {
            node.Line.Report($"node {index} must name either a pickup or a delivery that names it in turn, but node {named} "
                + (other is null ? "is not one" : "does not"));
        }
        else if (isPickup && (node.Demand < 0 || other.Demand != -node.Demand))
        {
            node.Line.Report(
                $"pickup {index} has the demand {node.Demand} and its delivery {other.Demand}; they must be q and -q");
        }
        else if (isPickup)
        {
            Shipments.Add(new Shipment(node.Site.Id, node.Visit, other.Visit, node.Demand, RejectionCost: 0));
        }
    }

    private sealed record Node(TextLine Line, Site Site, Visit Visit, double Demand, double Pickup, double Delivery);
}
