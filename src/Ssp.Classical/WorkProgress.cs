namespace Ssp.Classical;

/// <summary>How far a stage of long work has come.</summary>
/// <param name="Stage">What is being done, in a few words.</param>
/// <param name="Fraction">From 0 to 1, within the stage.</param>
/// <param name="Detail">The best figure so far, or the like.</param>
public readonly record struct WorkProgress(string Stage, double Fraction, string? Detail = null);
