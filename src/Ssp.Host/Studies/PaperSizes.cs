namespace Ssp.Host.Studies;

/// <summary>Instances of the sizes in the paper's Table I.</summary>
internal static class PaperSizes
{
    private static readonly (string Name, double Gaps, int MostQubits, double CandidatesPerGap, int Scenarios)[] Months =
    [
        ("feb", 6.7, 42, 3.2, 3), ("mar", 8.6, 55, 4.5, 6), ("may", 13.7, 90, 5.0, 4), ("jun", 10.3, 119, 8.9, 4),
        ("jul", 8.7, 130, 15.0, 6), ("oct", 10.0, 94, 7.3, 3), ("nov", 9.0, 74, 6.9, 3), ("dec", 8.7, 72, 7.2, 3),
    ];

    /// <summary>Each month's largest scenario, under the month's name.</summary>
    public static IEnumerable<StudyInstance> Largest =>
        Months.Select(month => StudyInstance.Generated(month.Name, (int)Math.Round(month.Gaps), month.MostQubits));

    /// <summary>
    /// All 32: first every month's largest, then every month's second, and so on. Each month keeps about its mean size.
    /// </summary>
    public static IEnumerable<StudyInstance> Scenarios =>
        from number in Enumerable.Range(1, Months.Max(month => month.Scenarios))
        from month in Months
        where number <= month.Scenarios
        let others = (month.Gaps * month.CandidatesPerGap * month.Scenarios - month.MostQubits) / (month.Scenarios - 1)
        let spread = 1 + 0.08 * (number - 2 - (month.Scenarios - 2) / 2.0)
        let candidates = number == 1 ? month.MostQubits : Math.Min(month.MostQubits, (int)Math.Round(others * spread))
        select StudyInstance.Generated($"{month.Name}-{number}", (int)Math.Round(month.Gaps), candidates);
}
