namespace Ssp.QSharp.StateVector;

/// <summary>One trip through the whole state, which can rotate the qubits of one group.</summary>
/// <param name="Finishing">The layer whose rotations of that group come first, if any.</param>
/// <param name="Starting">The layer whose diagonal follows, and then its rotations of that group, if any.</param>
internal readonly record struct Pass(int Group, Layer? Finishing = null, Layer? Starting = null);

/// <summary>Orders the work so that memory is crossed seldom: with g groups, g − 1 times a layer.</summary>
internal static class PassPlan
{
    /// <summary>Planned from the end, because the last pass must have the contiguous tiles that sampling sums.</summary>
    public static List<Pass> For(IReadOnlyList<Layer> layers, StateLayout layout)
    {
        List<Pass> passes = [new Pass(Group: 0)];
        foreach (var layer in layers.Reverse())
        {
            var current = passes[^1];
            var others = Enumerable.Range(0, layout.Groups.Count)
                .Where(group => group != current.Group && layout.Groups[group].Any(qubit => layer.Tangents[qubit] != 0))
                .Reverse()
                .ToList();
            if (others.Count > 0)
            {
                passes[^1] = current with { Finishing = layer };
                passes.AddRange(others[..^1].Select(group => new Pass(group, Finishing: layer)));
                passes.Add(new Pass(others[^1], Starting: layer));
            }
            else if (current.Starting is null)
            {
                passes[^1] = current with { Starting = layer };
            }
            else
            {
                passes.Add(new Pass(current.Group, Starting: layer));
            }
        }

        passes.Reverse();
        return passes;
    }
}
