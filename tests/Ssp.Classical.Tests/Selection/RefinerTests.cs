using Ssp.Classical.Selection;

namespace Ssp.Classical.Tests.Selection;

public class RefinerTests
{
    [Fact]
    public void Refine_WithoutSwapsEqualsAlgorithmOneWrittenOut()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var instance = Examples.Rough(seed, 12);
            var sample = Examples.Bits(new SeededRandom(seed).Next(1 << 12));
            var refined = new Refiner(new SelectionGraph(instance), swaps: false).Refine(sample);

            Assert.Equal(AlgorithmOne(instance, Repaired(instance, sample)).Order(), refined.Selected);
        }
    }

    [Fact]
    public void Refine_WithSwapsLeavesNoImprovingSwap()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var instance = Examples.Rough(seed, 20);
            var sample = Examples.Bits(new SeededRandom(seed).Next(1 << 20));
            var refiner = new Refiner(new SelectionGraph(instance), swaps: true);
            var refined = refiner.Refine(sample);
            var (selected, objective) = refined;

            Assert.All(refiner.Neighbours(selected, 20).Append(refined), solution =>
            {
                Assert.True(instance.IsFeasible(solution.Selected));
                Assert.Equal(instance.Objective(solution.Selected), solution.Objective, 1e-6);
            });
            foreach (var added in Enumerable.Range(0, 20).Where(instance.Fits))
            {
                var swapped = selected.Where(kept => instance.IsFeasible([kept, added])).Append(added);
                Assert.True(instance.Objective(swapped) <= objective + 1e-6, $"seed {seed}");
            }
        }
    }

    private static int[] Toggled(int[] selected, int candidate) =>
        selected.Contains(candidate) ? [.. selected.Except([candidate])] : [.. selected, candidate];

    private static int[] Repaired(SelectionInstance instance, int[] selected)
    {
        bool Clash(int a, int b) =>
            instance.GapOf[a] == instance.GapOf[b] || instance.ShipmentsOf[a].Intersect(instance.ShipmentsOf[b]).Any();
        var offenders = selected.Where(a => !instance.Fits(a) || selected.Any(b => b != a && Clash(a, b)));
        return instance.IsFeasible(selected)
            ? selected
            : Repaired(instance, offenders.Select(offender => Toggled(selected, offender)).MaxBy(instance.Objective)!);
    }

    private static int[] AlgorithmOne(SelectionInstance instance, int[] best)
    {
        for (var pass = 0; pass < 10; pass++)
        {
            List<int[]> history = [best];
            var actions = Enumerable.Range(0, instance.Candidates.Count).ToList();
            while (actions.FindAll(action => instance.IsFeasible(Toggled(history[^1], action))) is [_, ..] valid)
            {
                var chosen = valid.MaxBy(action => instance.Objective(Toggled(history[^1], action)));
                actions.Remove(chosen);
                history.Add(Toggled(history[^1], chosen));
            }

            best = history.MaxBy(instance.Objective)!;
        }

        return best;
    }
}
