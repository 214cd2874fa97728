using System.Runtime.Intrinsics;

namespace Ssp.QSharp.StateVector;

/// <summary>
/// How to simulate. Only the last bits of an amplitude depend on the vector width and the tiling, and none on the threads.
/// </summary>
internal sealed record StateOptions(int Threads = 1)
{
    /// <summary>128, 256 or 512. A width that the machine lacks is emulated.</summary>
    public int VectorBits { get; init; } = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    /// <summary>Null for the one that suits the circuit's width.</summary>
    public Tiling? Tiling { get; init; }

    /// <summary>Whether the amplitudes' phases are wanted. Sampling does without them, and saves a diagonal.</summary>
    public bool KeepPhases { get; init; }

    public StateLayout LayoutFor(int qubits) => new(qubits, laneBits: int.Log2(VectorBits / 32), Tiling ?? Tiling.For(qubits));
}
