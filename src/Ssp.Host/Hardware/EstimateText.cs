using Ssp.QSharp.AzureQuantum;

namespace Ssp.Host.Hardware;

/// <summary>A run's price in words.</summary>
internal static class EstimateText
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Summary(RunEstimate estimate)
    {
        var (target, outline, gates) = estimate;
        if (estimate.Jobs == 0)
        {
            return $"{target.Id}: no candidate needs a qubit, so there is no job to pay for.";
        }

        var windows = outline.Windows > 1 ? $" ({Count(outline.Sweeps, "sweep")} over {outline.Windows} windows)" : "";
        var price = target.Price.IsFree
            ? "Free."
            : $"At most {Usd.Text(estimate.JobUsd)} a job and {Usd.Text(estimate.TotalUsd)} in all, "
                + $"at the prices of {target.Price.Date}, {(target.Debias ? "with" : "without")} debiasing.";
        return $"{target.Id}: up to {Count(estimate.Jobs, "job")}{windows} of {Count(outline.Shots, "shot")}, on {Count(estimate.Qubits, "qubit")} "
            + $"with {gates.OneQubit:N0} one-qubit and {gates.TwoQubit:N0} two-qubit gates.\n{price}";
    }
}
