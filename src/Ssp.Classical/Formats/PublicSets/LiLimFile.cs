using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.PublicSets;

/// <summary>Li &amp; Lim's pickup-and-delivery instances.</summary>
internal static class LiLimFile
{
    private const int MostVehicles = 10_000;

    public static bool StartsWith(TextLine line) => line.Words is [var vehicles, _, _] && TextLine.IsNumber(vehicles, out _);

    public static PublicSet Parse(List<TextLine> lines, ProblemList problems)
    {
        // The third value is a speed, which some files give as 0 and all results take as 1.
        var (vehicles, capacity) = (lines[0].Number(0, "the number of vehicles", 0), lines[0].Number(1, "the capacity", 0));
        if (!double.IsInteger(vehicles) || vehicles > MostVehicles)
        {
            lines[0].Report($"the number of vehicles must be a whole number up to {MostVehicles}, but is {vehicles}");
        }

        var nodes = new PairedNodes(lines.Skip(1), latitudeFirst: false, problems);
        return nodes.ToSet(Travel.Euclidean(nodes.Sites), capacity) with { Vehicles = (int)vehicles };
    }
}
