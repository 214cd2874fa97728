namespace Ssp.Classical.Selection;

/// <summary>Finds everything wrong with an instance's parts. Places are written as paths of the instance file.</summary>
internal static class InstanceValidation
{
    public static List<InputProblem> ProblemsOf(
        IReadOnlyList<Gap> gaps, IReadOnlyList<Candidate> candidates, IReadOnlyList<PairWeight> pairs)
    {
        var problems = new ProblemList();
        var gapIds = problems.UniqueIds("gaps", gaps.Select(gap => gap.Id));
        problems.UniqueIds("candidates", candidates.Select(candidate => candidate.Id));
        foreach (var (index, gap) in gaps.Index())
        {
            problems.NotNegative($"gaps[{index}].capacity", gap.Capacity);
        }

        foreach (var (index, candidate) in candidates.Index())
        {
            problems.Known($"candidates[{index}].gap", "gap", candidate.Gap, gapIds);
            problems.Finite($"candidates[{index}].value", candidate.Value);
            problems.NotNegative($"candidates[{index}].time", candidate.Time);
            problems.UniqueIds($"candidates[{index}].shipments", candidate.Shipments, field: "");
        }

        var seen = new HashSet<(int, int)>();
        foreach (var (index, (a, b, weight)) in pairs.Index())
        {
            if (a < 0 || b >= candidates.Count)
            {
                problems.Add($"pairs[{index}]", $"there is no candidate number {(a < 0 ? a : b)}");
            }
            else if (a == b)
            {
                problems.Add($"pairs[{index}]", $"'{candidates[a].Id}' is paired with itself");
            }
            else if (!seen.Add((a, b)))
            {
                problems.Add($"pairs[{index}]", $"the pair of '{candidates[a].Id}' and '{candidates[b].Id}' is repeated");
            }

            if (!ProblemList.IsInRange(weight))
            {
                problems.Finite($"pairs[{index}].weight", weight);
            }
        }

        return problems;
    }
}
