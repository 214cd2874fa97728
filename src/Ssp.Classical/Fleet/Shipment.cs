namespace Ssp.Classical.Fleet;

/// <summary>When a service may start, both ends included.</summary>
public readonly record struct TimeWindow(double Earliest, double Latest);

/// <summary>A pickup or a delivery, lasting <paramref name="Service"/> minutes.</summary>
/// <param name="Windows">In time order and apart. None means any time.</param>
public sealed record Visit(string Site, IReadOnlyList<TimeWindow> Windows, double Service);

/// <summary>A load that one truck carries within one shift. It has a pickup, a delivery or both.</summary>
/// <param name="Pickup">Absent where it is on board from the start of the shift.</param>
/// <param name="Delivery">Absent where it stays on board to the end of the shift.</param>
/// <param name="RejectionCost">The cost of leaving it unassigned.</param>
public sealed record Shipment(string Id, Visit? Pickup, Visit? Delivery, double Load, double RejectionCost)
{
    /// <summary>What a truck needs in order to carry it.</summary>
    public IReadOnlyList<string> Skills { get; init; } = [];

    /// <summary>A repair keeps it in the shift that it is committed to, unless that shift drops out.</summary>
    public bool Locked { get; init; }
}
