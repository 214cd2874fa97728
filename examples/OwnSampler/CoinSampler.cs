using Ssp.Classical.Qaoa;

namespace OwnSampler;

/// <summary>
/// Tosses one biased coin for each qubit, which samples the warm start alone.
/// A real back end would also use the circuit's fields, couplings and angles.
/// </summary>
internal sealed class CoinSampler : ISampler
{
    public string Name => "coins";

    public int MaxQubits => int.MaxValue;

    public Task<SampleSet> SampleAsync(SampleRequest request, CancellationToken cancellation)
    {
        var random = new Random((int)request.Seed);
        var samples = new SampleSet(request.Circuit.Qubits, request.Shots);
        for (var qubit = 0; qubit < samples.Qubits; qubit++)
        {
            var chanceOfOne = Math.Pow(Math.Sin(request.Circuit.Thetas[qubit] / 2), 2);
            for (var shot = 0; shot < samples.Shots; shot++)
            {
                samples[shot, qubit] = random.NextDouble() < chanceOfOne;
            }
        }

        return Task.FromResult(samples);
    }
}
