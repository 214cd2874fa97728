using NodaTime;

namespace Ssp.Classical.Repair;

/// <summary>A row of the paper's Table I: the scenarios of one real week.</summary>
/// <param name="Gaps">The mean over the scenarios.</param>
/// <param name="MostQubits">The most in any of them.</param>
internal sealed record TableOneRow(double Gaps, int MostQubits, double CandidatesPerGap, int Scenarios);

/// <summary>A synthetic week whose scenarios have about as many gaps and qubits as one of the paper's real weeks.</summary>
internal sealed record WeekPreset(
    string Name, int Month, TableOneRow Paper, int Trucks, int Shipments, double Flexible, int ShiftMinutes)
{
    /// <summary>The shipments that each of the paper's scenarios cancels.</summary>
    public const int Cancellations = 11;

    public static IReadOnlyList<WeekPreset> All { get; } =
    [
        new("feb", 2, new(6.7, 42, 3.2, 3), Trucks: 2, Shipments: 64, Flexible: 0.6, ShiftMinutes: 640),
        new("mar", 3, new(8.6, 55, 4.5, 6), Trucks: 4, Shipments: 111, Flexible: 0.46, ShiftMinutes: 680),
        new("may", 5, new(13.7, 90, 5.0, 4), Trucks: 6, Shipments: 180, Flexible: 0.5, ShiftMinutes: 810),
        new("jun", 6, new(10.3, 119, 8.9, 4), Trucks: 5, Shipments: 185, Flexible: 0.59, ShiftMinutes: 795),
        new("jul", 7, new(8.7, 130, 15.0, 6), Trucks: 4, Shipments: 157, Flexible: 0.62, ShiftMinutes: 735),
        new("oct", 10, new(10.0, 94, 7.3, 3), Trucks: 5, Shipments: 168, Flexible: 0.55, ShiftMinutes: 760),
        new("nov", 11, new(9.0, 74, 6.9, 3), Trucks: 4, Shipments: 118, Flexible: 0.49, ShiftMinutes: 715),
        new("dec", 12, new(8.7, 72, 7.2, 3), Trucks: 4, Shipments: 118, Flexible: 0.49, ShiftMinutes: 725),
    ];

    public static WeekPreset Named(string name) => All.Single(preset => preset.Name == name);

    /// <summary>Each seed gives another week of the same shape.</summary>
    public SyntheticWeekOptions Options(long seed) => new(Trucks, Shipments, SeededRandom.Derive(seed, Month))
    {
        Name = $"synthetic-{Name}",
        Flexible = Flexible,
        ShiftMinutes = ShiftMinutes,
        Monday = LocalDate.FromYearMonthWeekAndDay(2026, Month, 1, IsoDayOfWeek.Monday),
    };
}
