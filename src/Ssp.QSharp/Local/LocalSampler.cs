using System.Diagnostics;
using Ssp.Classical;
using Ssp.Classical.Qaoa;
using Ssp.QSharp.Compilation;
using Ssp.QSharp.Mps;
using Ssp.QSharp.StateVector;

namespace Ssp.QSharp.Local;

/// <summary>
/// Compiles the Q# circuit and simulates it on this machine. Thread-safe; the shots do not depend on the threads.
/// </summary>
public sealed class LocalSampler : ISampler
{
    /// <summary>A state this narrow is one tile, which cannot be shared, so threads take whole components instead.</summary>
    private const int MostQubitsOfSmallPart = 15;

    /// <summary>Up to here a state stays in the processor's cache, and a circuit takes milliseconds.</summary>
    private const int StateVectorWindow = 20;
    private const int QdkWindow = 10;

    /// <summary>A state this wide takes 256 MiB, enough to be worth asking what is free.</summary>
    private const int LeastQubitsOfLargeState = 25;

    private readonly LocalBackend backend;
    private readonly int threads;

    /// <summary>Allocates nothing until it samples.</summary>
    /// <param name="threads">The most threads to use; by default, one for each processor.</param>
    public LocalSampler(LocalBackend backend = LocalBackend.Auto, int? threads = null)
    {
        this.backend = Enum.IsDefined(backend) ? backend : throw new ArgumentOutOfRangeException(nameof(backend));
        this.threads = threads ?? Environment.ProcessorCount;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(this.threads, nameof(threads));
    }

    /// <inheritdoc/>
    public string Name => backend.ToString().ToLowerInvariant();

    /// <inheritdoc/>
    public int MaxQubits => backend switch
    {
        LocalBackend.StateVector => StateVectorSimulator.MaxQubits,
        LocalBackend.Qdk => QdkSimulator.MaxQubits,
        _ => int.MaxValue,
    };

    /// <inheritdoc/>
    public int WindowQubits => backend switch
    {
        LocalBackend.StateVector => Math.Min(StateVectorWindow, MaxQubits),
        LocalBackend.Qdk => QdkWindow,
        _ => MaxQubits,
    };

    /// <summary>Null for <see cref="CircuitCompiler.Shared"/>.</summary>
    internal CircuitCompiler? Compiler { get; init; }

    /// <inheritdoc/>
    public Task<SampleSet> SampleAsync(SampleRequest request, CancellationToken cancellation) => Task.Run(
        () =>
        {
            var compiled = (Compiler ?? CircuitCompiler.Shared).Compile(request.Circuit, cancellation);
            return Sample(compiled.Gates, request.Shots, request.Seed, request.Bond, cancellation);
        },
        cancellation);

    internal SampleSet Sample(GateCircuit circuit, int shots, long seed, int bond, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        SampleSet samples;
        if (backend == LocalBackend.Qdk)
        {
            RefuseIfTooWideForQdk(circuit.Qubits);
            samples = QdkSimulator.Sample(circuit, shots, seed, cancellation);
        }
        else
        {
            samples = new SampleSet(circuit.Measured.Count, shots);
            SampleParts(Component.Split(circuit), samples, seed, bond, cancellation);
        }

        samples.SamplingSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return samples;
    }

    private static void RefuseIfTooWideForQdk(int qubits)
    {
        if (qubits > QdkSimulator.MaxQubits)
        {
            throw new InputException(null, "--backend qdk", $"the circuit has {qubits} qubits, and the QDK's simulator takes "
                + $"{QdkSimulator.MaxQubits}. Use --backend auto, or solve in windows with --max-qubits {QdkWindow}");
        }
    }

    private static InputException TooWideForMemory(int qubits)
    {
        var free = StateMemory.FreeBytes();
        var fitting = StateVectorSimulator.WidestIn(free);
        var needed = qubits <= 40 ? $"{Math.ScaleB(8, qubits - 30):0.##} GiB" : $"2^{qubits - 27} GiB";
        return new InputException(null, "--backend statevector", $"{qubits} qubits of the circuit are connected, and need "
            + $"{needed}, but the {Math.ScaleB(free, -30):0.#} GiB that are free hold {fitting} qubits. "
            + $"Use --backend mps, or solve in windows with --max-qubits {Math.Min(fitting, StateVectorWindow)}");
    }

    private static bool FitsInMemory(int qubits) =>
        qubits < LeastQubitsOfLargeState || qubits <= StateVectorSimulator.WidestIn(StateMemory.FreeBytes());

    private static void Copy(SampleSet part, int[] bits, SampleSet whole)
    {
        for (var shot = 0; shot < whole.Shots; shot++)
        {
            for (var index = 0; index < bits.Length; index++)
            {
                if (part[shot, index])
                {
                    whole[shot, bits[index]] = true;
                }
            }
        }
    }

    private bool UsesStateVector(GateCircuit part, int bond) => backend switch
    {
        LocalBackend.StateVector => FitsInMemory(part.Qubits) ? true : throw TooWideForMemory(part.Qubits),
        LocalBackend.Auto => AutoRule.PrefersStateVector(part, bond) && FitsInMemory(part.Qubits),
        _ => false,
    };

    private void SampleParts(List<Component> parts, SampleSet samples, long seed, int bond, CancellationToken cancellation)
    {
        var isExact = parts.ConvertAll(part => UsesStateVector(part.Circuit, bond));
        samples.Simulators = [.. isExact.Distinct().Select(exact => exact ? "statevector" : "mps")];
        var fidelities = new double[parts.Count];
        void SamplePart(int index, int partThreads)
        {
            var (circuit, bits) = parts[index];
            var stream = SeededRandom.Derive(seed, index);
            if (isExact[index])
            {
                var outcomes = StateVectorSimulator.Draw(circuit, samples.Shots, stream, partThreads, cancellation);
                fidelities[index] = 1;
                lock (fidelities)
                {
                    Outcomes.Record(outcomes, circuit.Measured, bits, samples);
                }
            }
            else
            {
                var approximate = MpsSimulator.Sample(circuit, samples.Shots, stream, bond, partThreads, cancellation);
                fidelities[index] = approximate.Fidelity;
                lock (fidelities)
                {
                    Copy(approximate, bits, samples);
                }
            }
        }

        var bySize = Enumerable.Range(0, parts.Count).ToLookup(index => parts[index].Circuit.Qubits <= MostQubitsOfSmallPart);
        int[] small = [.. bySize[true]];
        Batches.Run(small.Length, threads, index => SamplePart(small[index], partThreads: 1), cancellation);
        foreach (var index in bySize[false])
        {
            SamplePart(index, threads);
        }

        samples.Fidelity = fidelities.Aggregate(1.0, (product, fidelity) => product * fidelity);
    }
}
