namespace Ssp.Host.Studies.Kpi;

/// <summary>
/// The last row of the paper's Table II: changes against its baseline, averaged over 32 scenarios of private data.
/// </summary>
internal static class PaperTableTwo
{
    private static readonly Dictionary<(string Kpi, string Arm), double> Means = new()
    {
        [("SD", "q")] = -5.1,
        [("SD", "qws")] = 1.7,
        [("ΔSCS", "q")] = 0.02,
        [("ΔSCS", "qws")] = 0.02,
        [("TDD", "q")] = -3.5,
        [("TDD", "qws")] = 1.5,
        [("TDD/SD", "q")] = 1.9,
        [("TDD/SD", "qws")] = -0.2,
    };

    /// <summary>Absent for total cost, which the paper does not tabulate.</summary>
    public static double? Mean(KpiChange kpi, string arm) => Means.TryGetValue((kpi.Name, arm), out var mean) ? mean : null;
}
