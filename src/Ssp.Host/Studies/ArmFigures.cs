using Ssp.Classical.Repair;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Studies;

/// <summary>The KPIs of one arm in one scenario.</summary>
internal sealed record ArmFigures(int Delivered, double Cost, double Distance, double Scs, int Changed)
{
    public static ArmFigures Of(Arm arm) => arm.Valid
        ? new(arm.Kpis.Delivered, arm.Kpis.Cost, arm.Kpis.Distance, arm.Scs, arm.Changed)
        : throw new InvalidOperationException($"The plan of the arm {arm.Name} fails the checker.");
}

/// <summary>A KPI as a change against a reference arm of the same scenario. Against zero, a percentage is not finite.</summary>
/// <param name="Better">+1 where more is better, −1 where less is.</param>
internal sealed record KpiChange(string Name, string Unit, string Format, int Better, Func<ArmFigures, ArmFigures, double> Of)
{
    public const string Key = "SD is shipments delivered, TC total cost, TDD distance and SCS schedule compatibility. ";

    public static KpiChange Delivered { get; } = Percent("SD", 1, arm => arm.Delivered);

    public static KpiChange Cost { get; } = Percent("TC", -1, arm => arm.Cost) with { Format = "0.00" };

    public static KpiChange Distance { get; } = Percent("TDD", -1, arm => arm.Distance);

    public static KpiChange DistancePerShipment { get; } = Percent("TDD/SD", -1, arm => arm.Distance / arm.Delivered);

    public static KpiChange Scs { get; } = new("ΔSCS", "score", "0.000", 1, (arm, reference) => arm.Scs - reference.Scs);

    public static IReadOnlyList<KpiChange> All { get; } = [Delivered, Cost, Distance, DistancePerShipment, Scs];

    public string Heading => Unit == "%" ? $"{Name} (%)" : Name;

    private static KpiChange Percent(string name, int better, Func<ArmFigures, double> value) =>
        new(name, "%", "0.0", better, (arm, reference) => 100 * (value(arm) / value(reference) - 1));
}

/// <summary>The columns that the CSV files of repairs share.</summary>
internal static class ArmColumns
{
    public static Table<T> WithFigures<T>(this Table<T> table, Func<T, ArmFigures> arm) => table
        .Number("delivered", row => arm(row).Delivered)
        .Number("cost", row => arm(row).Cost)
        .Number("distance", row => arm(row).Distance)
        .Number("distancePerShipment", row => arm(row).Distance / arm(row).Delivered)
        .Number("scs", row => arm(row).Scs)
        .Number("changed", row => arm(row).Changed);
}
