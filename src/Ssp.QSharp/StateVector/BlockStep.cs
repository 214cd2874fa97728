namespace Ssp.QSharp.StateVector;

/// <summary>A kernel, set up to work on any block of a tile.</summary>
internal abstract unsafe class BlockStep
{
    /// <param name="block">The address of the block's first pair.</param>
    /// <param name="number">Which of the tile's blocks it is.</param>
    /// <param name="scratch">This thread's tables for the tile.</param>
    public abstract void Apply(byte* block, int number, byte* scratch);
}
