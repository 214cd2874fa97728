namespace Ssp.QSharp.Mps;

/// <summary>
/// Pair phases that share one site, the control, and have their other sites all on one side of it. However many there are,
/// together they only double a bond, so one sweep applies them all.
/// </summary>
/// <param name="Control">The shared site.</param>
/// <param name="Direction">+1 if the other sites lie to the right, −1 if to the left.</param>
/// <param name="Targets">The other sites, each with its angle.</param>
/// <param name="Reach">The distance to the farthest of them.</param>
internal sealed record Fan(int Control, int Direction, List<(int Site, double Angle)> Targets, int Reach)
{
    /// <summary>Where the sweep begins. Bond b lies between sites b − 1 and b.</summary>
    public int StartBond => Direction > 0 ? Control : Control + 1;

    public int EndBond => StartBond + Direction * (Reach + 1);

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
        var drift = 0L;
        foreach (var (left, right, angle) in spans)
        {
            var length = right - left;
            var fan = rightward[left] ?? leftward[right];
            if (fan is null)
            {
                // Ties keep the two directions level, so that one sweep tends to end where another begins.
                var lead = openRightward[left] - openLeftward[right];
                fan = lead > 0 || (lead == 0 && (drift <= 0 || length == 1))
                    ? rightward[left] = new Fan(left, 1, [], length)
                    : leftward[right] = new Fan(right, -1, [], length);
                fans.Add(fan);
                drift += fan.Direction * length;
            }

            fan.Targets.Add((fan.Direction > 0 ? right : left, angle));
            openRightward[left] -= length;
            openLeftward[right] -= length;
        }

        return fans;
    }

    /// <summary>Orders fans so that each begins near the end of the one before.</summary>
    public static List<Fan> Tour(List<Fan> fans, int sites, ref int bond)
    {
        var startingAt = new Queue<Fan>?[sites + 1];
        foreach (var fan in fans)
        {
            (startingAt[fan.StartBond] ??= []).Enqueue(fan);
        }

        var tour = new List<Fan>(fans.Count);
        for (var offset = 0; tour.Count < fans.Count;)
        {
            if ((uint)(bond + offset) <= sites && startingAt[bond + offset]?.TryDequeue(out var next) == true)
            {
                tour.Add(next);
                (bond, offset) = (next.EndBond, 0);
            }
            else
            {
                offset = offset < 0 ? -offset : -offset - 1;
            }
        }

        return tour;
    }
}
