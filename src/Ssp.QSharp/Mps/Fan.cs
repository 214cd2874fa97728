namespace Ssp.QSharp.Mps;

/// <summary>
/// Pair phases that share one site, the control, and have their other sites all on one side of it. However many there are,
/// together they only double a bond, so one sweep applies them all.
/// </summary>
/// <param name="Control">The shared site.</param>
/// <param name="Side">+1 if the other sites lie to the right, −1 if to the left.</param>
/// <param name="Targets">The other sites, each with its angle.</param>
/// <param name="Reach">The distance to the farthest of them.</param>
internal sealed record Fan(int Control, int Side, List<(int Site, double Angle)> Targets, int Reach)
{
    /// <summary>Whether the sweep ends at the control. Either way costs the same.</summary>
    public bool Inward { get; init; }

    /// <summary>+1 if the sweep runs rightward, −1 if leftward.</summary>
    public int Heading => Inward ? -Side : Side;

    public int FirstSite => Inward ? Control + Side * Reach : Control;

    /// <summary>Where the sweep begins. Bond b lies between sites b − 1 and b.</summary>
    public int StartBond => Heading > 0 ? FirstSite : FirstSite + 1;

    public int EndBond => StartBond + Heading * (Reach + 1);

    /// <summary>Shares a layer's phases among fans whose reaches have a small sum.</summary>
    public static List<Fan> Cover(IEnumerable<PairPhase> phases, int[] siteOf)
    {
        var spans = phases
            .Select(phase => (
                Left: Math.Min(siteOf[phase.First], siteOf[phase.Second]),
                Right: Math.Max(siteOf[phase.First], siteOf[phase.Second]),
                phase.Angle))
            .OrderByDescending(span => span.Right - span.Left)
            .ToList();

        // For each site, the summed lengths of the phases that a new fan from it would take.
        long[] openRightward = new long[siteOf.Length], openLeftward = new long[siteOf.Length];
        foreach (var (left, right, _) in spans)
        {
            openRightward[left] += right - left;
            openLeftward[right] += right - left;
        }

        Fan?[] rightward = new Fan?[siteOf.Length], leftward = new Fan?[siteOf.Length];
        List<Fan> fans = [];
        foreach (var (left, right, angle) in spans)
        {
            var length = right - left;
            var fan = rightward[left] ?? leftward[right];
            if (fan is null)
            {
                fan = openRightward[left] >= openLeftward[right]
                    ? rightward[left] = new Fan(left, 1, [], length)
                    : leftward[right] = new Fan(right, -1, [], length);
                fans.Add(fan);
            }

            fan.Targets.Add((fan.Side > 0 ? right : left, angle));
            openRightward[left] -= length;
            openLeftward[right] -= length;
        }

        return fans;
    }

    /// <summary>Orders the fans, and turns them, so that each begins near the end of the one before.</summary>
    public static List<Fan> Tour(List<Fan> fans, int sites, ref int bond)
    {
        var endingAt = new Queue<int>?[sites + 1];
        foreach (var (index, fan) in fans.Index())
        {
            (endingAt[fan.StartBond] ??= []).Enqueue(index);
            (endingAt[fan.EndBond] ??= []).Enqueue(index);
        }

        var done = new bool[fans.Count];
        var tour = new List<Fan>(fans.Count);
        for (var offset = 0; tour.Count < fans.Count;)
        {
            if ((uint)(bond + offset) > sites || endingAt[bond + offset] is not { } queue || !queue.TryDequeue(out var next))
            {
                offset = offset < 0 ? -offset : -offset - 1;
            }
            else if (!done[next])
            {
                done[next] = true;
                tour.Add(fans[next] with { Inward = fans[next].StartBond != bond + offset });
                (bond, offset) = (tour[^1].EndBond, 0);
            }
        }

        return tour;
    }
}
