namespace Ssp.Classical.Fleet;

/// <summary>Limits on driving within a shift, in minutes. An infinite limit does not apply.</summary>
/// <param name="DrivingBeforeBreak">The most driving since the shift's start or the last full break.</param>
/// <param name="BreakDuration">The least length of a full break.</param>
/// <param name="DrivingPerShift">The most driving in one shift.</param>
public sealed record DriverRules(double DrivingBeforeBreak, double BreakDuration, double DrivingPerShift)
{
    /// <summary>The EU's: 45 minutes after 4.5 hours, and 9 hours in a shift.</summary>
    public static DriverRules European { get; } = new(270, 45, 540);

    /// <summary>No limits.</summary>
    public static DriverRules None { get; } = new(double.PositiveInfinity, 0, double.PositiveInfinity);
}
