using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ssp.QSharp.Mps.Algebra;

/// <summary>Aligned native memory for one matrix at a time. It grows on demand, so small bonds stay in the cache.</summary>
internal sealed unsafe class BlockMemory<T> : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int CacheLine = 64;

    private Vector<T>* data;
    private nint capacity;

    /// <summary>The matrix last handed out.</summary>
    public Block<T> Current { get; private set; }

    /// <summary>A matrix with undefined contents. The one handed out before is no longer valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<T> Take(int rows, int columns)
    {
        var length = (nint)rows * Lanes<T>.VectorsFor(columns);
        if (length > capacity)
        {
            Grow(length);
        }

        return Current = new Block<T>(data, rows, columns);
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(data);
        data = null;
        capacity = 0;
    }

    private void Grow(nint length)
    {
        Dispose();
        data = (Vector<T>*)NativeMemory.AlignedAlloc((nuint)(length * sizeof(Vector<T>)), CacheLine);
        capacity = length;
    }
}
