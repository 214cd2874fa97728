using Ssp.Classical.Selection;

namespace Ssp.Classical.Qaoa;

/// <summary>Which candidates share a circuit. It depends on no sample, so that a run can be priced before it starts.</summary>
internal sealed class WindowPlan
{
    /// <param name="backEndQubits">The widest circuit that the back end holds.</param>
    /// <param name="backEndWindow">The width of the windows to use if the instance is wider than that.</param>
    public WindowPlan(SelectionInstance instance, QaoaSettings settings, int backEndQubits, int backEndWindow)
    {
        var paper = settings.Preset == QaoaPreset.Paper;
        int[] eligible =
            [.. Enumerable.Range(0, instance.Candidates.Count).Where(candidate => paper || instance.Fits(candidate))];
        var wanted = Math.Min(eligible.Length, settings.MaxQubits ?? int.MaxValue);
        Unasked = !paper && wanted > backEndQubits;
        Width = Unasked ? backEndWindow : wanted;
        Windowed = Width < eligible.Length;

        var gaps = eligible.GroupBy(candidate => instance.GapOf[candidate]).Select(gap => gap.ToArray()).ToArray();
        var random = new SeededRandom(SeededRandom.Derive(settings.Seed, -1));
        Sweeps = Windowed ? [.. Enumerable.Range(0, Recipe.SweepsOf(settings.Preset)).Select(_ => Pack(gaps, Width, random))]
            : eligible.Length > 0 ? [[eligible]]
            : [];
    }

    /// <summary>No window has more candidates.</summary>
    public int Width { get; }

    public bool Windowed { get; }

    /// <summary>Whether it is the back end, not the user, that set the width.</summary>
    public bool Unasked { get; }

    /// <summary>Each sweep's windows. Every candidate that needs a qubit is in one window of each sweep.</summary>
    public IReadOnlyList<IReadOnlyList<int[]>> Sweeps { get; }

    /// <summary>Keeps a gap's candidates together where they fit, and brings other gaps together in each sweep.</summary>
    private static int[][] Pack(int[][] gaps, int width, SeededRandom random)
    {
        random.Shuffle(gaps.AsSpan());
        List<List<int>> windows = [];
        var firstOpen = 0;
        foreach (var piece in gaps.SelectMany(gap => gap.Chunk(width)))
        {
            var index = windows.FindIndex(firstOpen, window => window.Count + piece.Length <= width);
            if (index < 0)
            {
                windows.Add([.. piece]);
            }
            else
            {
                windows[index].AddRange(piece);
            }

            while (firstOpen < windows.Count && windows[firstOpen].Count == width)
            {
                firstOpen++;
            }
        }

        return [.. windows.Select(window => window.ToArray())];
    }
}
