using Ssp.Classical.Fleet;
using Ssp.Classical.Repair.Shifts;

namespace Ssp.Classical.Repair.Gaps;

/// <summary>The pickups and deliveries of some waiting shipments, in the order in which one gap would do them.</summary>
internal sealed class Sequence
{
    /// <summary>
    /// How many of the best sequences of one length are extended, and by how many of the best single shipments.
    /// </summary>
    private const int Extended = 30;

    private Sequence(IReadOnlyList<Step> steps, double valueAlone)
    {
        Steps = steps;
        ValueAlone = valueAlone;
        Shipments = [.. steps.Select(step => step.Shipment!).DistinctBy(shipment => shipment.Id)];
    }

    public IReadOnlyList<Step> Steps { get; }

    public IReadOnlyList<Shipment> Shipments { get; }

    /// <summary>Its value where no other gap of the truck is filled.</summary>
    public double ValueAlone { get; }

    /// <summary>Every single shipment that fits the gap, and the longer sequences that grow from the best of them.</summary>
    public static List<Sequence> Fitting(
        Haulage haulage,
        GapFitter fitter,
        TruckState state,
        IEnumerable<Shipment> waiting,
        int longest,
        CancellationToken cancellation)
    {
        Sequence? Try(List<Step> steps) =>
            !cancellation.IsCancellationRequested && fitter.With(steps, state) is { } fit ? new Sequence(steps, fit.Value) : null;

        var singles = BestFirst(waiting.Where(shipment => MayCarry(haulage.Truck, fitter.Stretch, shipment))
            .Select(shipment => Try(StepsOf(haulage.Week, shipment))));
        List<Sequence> all = [.. singles], level = singles;
        for (var length = 2; length <= longest && level.Count > 0; length++)
        {
            var longer =
                from sequence in level.Take(Extended)
                from single in singles.Take(Extended)
                where !sequence.Shipments.Contains(single.Shipments[0])
                from steps in Interleavings(sequence.Steps, single.Steps)
                select Try(steps);
            level = [.. BestFirst(longer).DistinctBy(sequence => string.Join(',', sequence.Indices(haulage.Week).Order()))];
            all.AddRange(level);
        }

        return BestFirst(all);
    }

    private IEnumerable<int> Indices(Week week) => Shipments.Select(shipment => week.ShipmentIndex(shipment.Id));

    private static List<Sequence> BestFirst(IEnumerable<Sequence?> sequences) =>
        [.. sequences.OfType<Sequence>().OrderByDescending(sequence => sequence.ValueAlone)];

    /// <summary>A load that is on board from the shift's start, or to its end, must not weigh on another gap's stretch.</summary>
    private static bool MayCarry(Truck truck, Stretch stretch, Shipment shipment) =>
        shipment.Skills.All(truck.Skills.Contains)
        && (shipment.Pickup is not null || (stretch.OpensShift && stretch.Shift.Past.Count == 0))
        && (shipment.Delivery is not null || stretch.ClosesShift);

    private static List<Step> StepsOf(Week week, Shipment shipment) =>
    [
        .. shipment.Pickup is null ? [] : new[] { Step.Serving(week, shipment, StopKind.Pickup) },
        .. shipment.Delivery is null ? [] : new[] { Step.Serving(week, shipment, StopKind.Delivery) },
    ];

    /// <summary>Every merge of two lists that keeps the order of each.</summary>
    private static IEnumerable<List<Step>> Interleavings(IReadOnlyList<Step> steps, IReadOnlyList<Step> added) => added.Count == 0
        ? [[.. steps]]
        : from place in Enumerable.Range(0, steps.Count + 1)
          from rest in Interleavings([.. steps.Skip(place)], [.. added.Skip(1)])
          select (List<Step>)[.. steps.Take(place), added[0], .. rest];
}
