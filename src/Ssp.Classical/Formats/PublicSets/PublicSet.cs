using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.PublicSets;

/// <summary>What the benchmark sets share: one depot, equal trucks with one shift, and an objective in ranks.</summary>
/// <param name="Hours">When the depot is open.</param>
internal sealed record PublicSet(
    IReadOnlyList<Site> Sites, Travel Travel, string Depot, TimeWindow Hours, double Capacity, IReadOnlyList<Shipment> Shipments)
{
    /// <summary>Absent where the fleet has no limit.</summary>
    public int? Vehicles { get; init; }

    public Battery? Battery { get; init; }

    public IReadOnlyList<Charger> Chargers { get; init; } = [];

    public bool Geographic { get; init; }

    /// <summary>Reads a Li &amp; Lim, Sartori or E-VRPTW file. Null where the text is none of them.</summary>
    public static Week? TryParse(string text, string file)
    {
        var problems = new ProblemList();
        var lines = TextLine.Of(text, problems);
        Func<List<TextLine>, ProblemList, PublicSet>? parse = lines.FirstOrDefault() switch
        {
            null => null,
            var first when LiLimFile.StartsWith(first) => LiLimFile.Parse,
            var first when SartoriFile.StartsWith(first) => SartoriFile.Parse,
            var first when EvrptwFile.StartsWith(first) => EvrptwFile.Parse,
            _ => null,
        };
        return InputException.NamingFile(
            file, () => parse?.Invoke([.. lines], problems).ToWeek(Path.GetFileNameWithoutExtension(file)));
    }

    /// <summary>The least power of ten above a bound: a price that outweighs it and leaves the sum legible.</summary>
    public static double PriceAbove(double bound) => Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, bound))) + 1);

    /// <summary>Prices a truck above any plan's distance, and a rejection above the whole fleet.</summary>
    private Week ToWeek(string name)
    {
        var fleet = Vehicles ?? Shipments.Count;
        var perTruck = PriceAbove(fleet * (Hours.Latest - Hours.Earliest) * (Travel.Formula?.Speed / 60 ?? 1));
        Shift[] shifts = [new(Hours.Earliest, Hours.Latest, Depot, Depot)];
        return new Week(
            Sites,
            Travel,
            Enumerable.Range(0, fleet).Select(index => new Truck(NamelessFleet.IdOf(index), Capacity, Battery, shifts)),
            Chargers,
            Shipments.Select(shipment => shipment with { RejectionCost = perTruck * (fleet + 1) }),
            DriverRules.None,
            new Costs(PerKm: 1, PerKwh: 0, PerDriverHour: 0, perTruck))
        {
            Name = name,
            Geographic = Geographic,
        };
    }
}
