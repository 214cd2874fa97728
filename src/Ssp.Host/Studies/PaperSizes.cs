using Ssp.Classical.Repair;

namespace Ssp.Host.Studies;

/// <summary>Instances of the sizes in the paper's Table I.</summary>
internal static class PaperSizes
{
    /// <summary>How much larger each of a month's lesser scenarios is than the one before, as a share of their mean.</summary>
    private const double Spread = 0.08;

    /// <summary>Each month's largest scenario, under the month's name.</summary>
    public static IEnumerable<StudyInstance> Largest => WeekPreset.All.Select(month => Scenario(month.Name, month.Paper, 1));

    /// <summary>All 32: first every month's largest, then every month's second, and so on.</summary>
    public static IEnumerable<StudyInstance> Scenarios =>
        from number in Enumerable.Range(1, WeekPreset.All.Max(month => month.Paper.Scenarios))
        from month in WeekPreset.All
        where number <= month.Paper.Scenarios
        select Scenario($"{month.Name}-{number}", month.Paper, number);

    /// <summary>The first has the month's largest size, and the others bring the month to about its mean.</summary>
    private static StudyInstance Scenario(string name, TableOneRow month, int number)
    {
        var mean = (month.Gaps * month.CandidatesPerGap * month.Scenarios - month.MostQubits) / (month.Scenarios - 1);
        var size = (int)Math.Round(mean * (1 + Spread * (number - 1 - month.Scenarios / 2.0)));
        var candidates = number == 1 ? month.MostQubits : Math.Min(month.MostQubits, size);
        return StudyInstance.Generated(name, (int)Math.Round(month.Gaps), candidates);
    }
}
