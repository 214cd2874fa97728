using System.Runtime.CompilerServices;
using Ssp.Classical.Qaoa;

namespace Ssp.QSharp.StateVector;

/// <summary>Turns measured basis states into bits of a <see cref="SampleSet"/>.</summary>
internal static class Outcomes
{
    /// <summary>A bit for each of the measured qubits, in their order.</summary>
    public static SampleSet ToSamples(long[] outcomes, IReadOnlyList<int> measured)
    {
        var samples = new SampleSet(measured.Count, outcomes.Length);
        Record(outcomes, measured, [.. Enumerable.Range(0, measured.Count)], samples);
        return samples;
    }

    /// <summary>Sets bit <c>bits[k]</c> of each shot whose outcome has qubit <c>qubits[k]</c> set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Record(long[] outcomes, IReadOnlyList<int> qubits, int[] bits, SampleSet samples)
    {
        int[] sources = [.. qubits];
        for (var shot = 0; shot < outcomes.Length; shot++)
        {
            var words = samples.Words(shot);
            for (var index = 0; index < bits.Length; index++)
            {
                words[bits[index] >> 6] |= (ulong)(outcomes[shot] >> sources[index] & 1) << bits[index];
            }
        }
    }
}
