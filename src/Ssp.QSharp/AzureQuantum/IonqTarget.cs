using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Ssp.Classical;
using Ssp.Classical.Qaoa;
using Ssp.QSharp.AzureQuantum.Service;
using Ssp.QSharp.Compilation;
using Ssp.QSharp.Export;

namespace Ssp.QSharp.AzureQuantum;

/// <summary>An IonQ target and the options that its jobs carry.</summary>
/// <param name="Debias">The service's default is on, at over six times the minimum price, so a job always says which.</param>
/// <param name="NoiseModel">For the simulator: the device that it imitates.</param>
/// <param name="SendsIonqJson">Whether the gates go as IonQ's JSON, for which the simulator gives exact probabilities.</param>
internal sealed record IonqTarget(TargetPrice Price, bool Debias = false, string? NoiseModel = null, bool SendsIonqJson = false)
{
    private const int MostShotsOnDevice = 10_000;
    private const int AriaQubits = 25;

    public string Id => Price.Target;

    public bool IsSimulator => Id.StartsWith(IonqPrices.Simulator, StringComparison.OrdinalIgnoreCase);

    public int Qubits => NoiseModel?.StartsWith("aria", StringComparison.OrdinalIgnoreCase) == true
        ? Math.Min(Price.Qubits, AriaQubits)
        : Price.Qubits;

    public decimal JobUsd(GateCircuit circuit, int shots) => Price.JobUsd(GateCounts.Of(circuit), shots, Debias);

    /// <exception cref="InputException">The target cannot take such a job.</exception>
    public void CheckFits(int qubits, int shots)
    {
        if (qubits > Qubits)
        {
            throw new InputException(
                null,
                "--backend",
                $"{Id} holds {Qubits} qubits, but the circuit has {qubits}. Solve in windows with --max-qubits {Qubits}");
        }

        if (!IsSimulator && shots > MostShotsOnDevice)
        {
            throw new InputException(
                null, "--shots", $"{Id} takes at most {MostShotsOnDevice} shots in a job, but {shots} are asked for");
        }
    }

    public JobRequest Job(string id, string name, CompiledCircuit circuit, SampleRequest request)
    {
        // Guides differ on which of the two names the service reads.
        var parameters = new JsonObject { ["shots"] = request.Shots, ["count"] = request.Shots };
        if (!IsSimulator)
        {
            parameters["error-mitigation"] = new JsonObject { ["debias"] = Debias };
        }

        if (NoiseModel is not null)
        {
            parameters["noise"] = new JsonObject
            {
                ["model"] = NoiseModel,
                ["seed"] = new SeededRandom(request.Seed).Next(1, int.MaxValue),
            };
        }

        if (SendsIonqJson)
        {
            var json = IonqJson.Write(circuit.Gates);
            return new(id, name, Id, "ionq.circuit.v1", "ionq.quantum-results.v1", "application/json", json, parameters);
        }

        parameters["entryPoint"] = "ENTRYPOINT__main";
        parameters["arguments"] = new JsonArray();
        return new JobRequest(id, name, Id, "qir.v1", "microsoft.quantum-results.v2", "text/plain", circuit.Qir, parameters);
    }

    /// <summary>
    /// Identifies what a job would run. Angles count to nine decimals, since the last bits of a sine may differ on the
    /// machine that resumes the run.
    /// </summary>
    public string Fingerprint(GateCircuit circuit, int shots)
    {
        var text = new StringBuilder($"{Id} {Debias} {NoiseModel} {shots} {circuit.Qubits} {string.Join(',', circuit.Measured)}");
        foreach (var gate in circuit.Gates)
        {
            var angle = Math.Round(gate.Angle, 9) + 0.0;
            text.Append(CultureInfo.InvariantCulture, $"\n{gate.Kind} {gate.First} {gate.Second} {gate.Third} {angle:F9}");
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }
}
