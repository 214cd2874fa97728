using Ssp.Classical;

namespace Ssp.QSharp.AzureQuantum;

/// <summary>One target's width, and its prices in US dollars as they stood at <paramref name="Date"/>.</summary>
internal sealed record TargetPrice(
    string Target,
    string Date,
    int Qubits,
    decimal OneQubitGateShot,
    decimal TwoQubitGateShot,
    decimal Minimum,
    decimal MinimumDebiased)
{
    public bool IsFree => OneQubitGateShot + TwoQubitGateShot + Minimum + MinimumDebiased == 0;

    /// <summary>
    /// The most that one job costs. Microsoft's price page adds the minimum to the gates' price, while its former
    /// estimator took the larger of the two; the sum bounds both.
    /// </summary>
    public decimal JobUsd(GateCounts gates, int shots, bool debias) =>
        (debias ? MinimumDebiased : Minimum) + shots * (OneQubitGateShot * gates.OneQubit + TwoQubitGateShot * gates.TwoQubit);
}

/// <summary>IonQ's prices on Azure Quantum.</summary>
internal sealed record IonqPrices(IReadOnlyList<TargetPrice> Targets)
{
    public const string Simulator = "ionq.simulator";

    /// <summary>The pay-as-you-go list prices in Microsoft's documentation.</summary>
    public static IonqPrices Listed { get; } = new(
    [
        new(Simulator, "2025-09", 29, 0, 0, 0, 0),
        new("ionq.qpu.aria-1", "2025-09", 25, 0.000220m, 0.000975m, 12.4166m, 97.50m),
        new("ionq.qpu.forte-1", "2025-09", 36, 0.0001645m, 0.001121m, 25.7899m, 168.195m),
        new("ionq.qpu.forte-enterprise-1", "2025-09", 36, 0.0001645m, 0.001121m, 25.7899m, 168.195m),
    ]);

    public TargetPrice? Find(string target) =>
        Targets.FirstOrDefault(price => price.Target.Equals(target, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InputException">The target has no price: nothing is sent at a price that is unknown.</exception>
    public TargetPrice Of(string target) => Find(target) ?? throw new InputException(
        null,
        "--backend",
        $"no price is known for '{target}'. Give its price with --prices FILE, or choose from "
        + string.Join(", ", Targets.Select(price => price.Target)));
}
