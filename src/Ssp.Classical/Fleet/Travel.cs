namespace Ssp.Classical.Fleet;

/// <summary>
/// Distances (km) and durations (minutes) between sites, by their indices. Legs may be asymmetric and need not obey the
/// triangle inequality. A leg with no route is infinite in both; a site is no distance from itself.
/// </summary>
public sealed class Travel
{
    private readonly double[] distances;
    private readonly double[] durations;

    /// <summary>Copies two square matrices, each given row by row with the origin as the row.</summary>
    public Travel(int sites, ReadOnlySpan<double> distances, ReadOnlySpan<double> durations)
    {
        Sites = sites;
        this.distances = distances.ToArray();
        this.durations = durations.ToArray();
    }

    /// <summary>The number of sites.</summary>
    public int Sites { get; }

    /// <summary>The length of a leg.</summary>
    public double Distance(int from, int to) => distances[from * Sites + to];

    /// <summary>The driving time of a leg.</summary>
    public double Duration(int from, int to) => durations[from * Sites + to];
}
