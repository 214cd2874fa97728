using Ssp.Classical.Qaoa;
using Ssp.Classical.Selection;

namespace Ssp.Classical.Formats;

/// <summary>What a file that <c>ssp solve</c> reads was written as.</summary>
internal enum ProblemKind
{
    Instance,
    Qubo,
    Qap,
}

/// <summary>A selection instance, or a minimisation problem of another kind turned into one.</summary>
/// <param name="CostOffset">For the other kinds, the file's own cost is this less the instance's objective.</param>
internal sealed record ProblemFile(SelectionInstance Instance, ProblemKind Kind = ProblemKind.Instance, double CostOffset = 0)
{
    /// <summary>Recognises the format from the content.</summary>
    public static ProblemFile Read(string path) => Parse(InputFile.ReadText(path), path);

    public static ProblemFile Parse(string text, string file)
    {
        if (JsonFile.LooksLikeJson(text))
        {
            return new ProblemFile(InstanceJson.Parse(text, file));
        }

        var all = NumberLine.Split(text);
        var lines = all.FindAll(line => !line.IsComment);
        var spins = all.Exists(line => string.Concat(line.Words).ToUpperInvariant() is "#VARTYPE=SPIN" or "#VARTYPE:SPIN");
        return lines switch
        {
            [] => throw new InputException(file, "", all.Count == 0 ? "the file is empty" : "the file has only comments"),
            [{ Words: ["p" or "P", ..] }, ..] => QuboText.ParseQbsolv(lines, file),
            [var first, ..] when !char.IsAsciiDigit(first.Words[0][0]) => throw Unrecognised(file, first),
            [{ Words.Length: 1 }, ..] => QaplibText.Parse(lines, file),
            [{ Words: [var size, _] }, { Words.Length: not 3 } row, ..] when size == $"{row.Words.Length}" =>
                QaplibText.Parse(lines, file),
            [{ Words.Length: 2 }, ..] => QuboText.ParseBeasley(lines, file),
            [{ Words.Length: 3 }, ..] => QuboText.ParseCoo(lines, spins, file),
            [var first, ..] => throw Unrecognised(file, first),
        };
    }

    /// <summary>For the other kinds, gives every objective and energy as the file's own cost, where lower is better.</summary>
    public SelectionResult InOwnUnits(SelectionResult result)
    {
        if (Kind == ProblemKind.Instance)
        {
            return result;
        }

        var normaliser = Hamiltonian.NormaliserOf(Instance);
        double CostOf(double energy) => CostOffset + energy * normaliser;
        ScoredSelection Restate(ScoredSelection selection)
        {
            var cost = CostOffset - selection.Objective;
            return selection with { Objective = cost, Energy = selection.Feasible ? cost : CostOf(selection.Energy) };
        }

        var (best, bound) = (Restate(result.Best).Objective, CostOffset - result.Bound);
        return result with
        {
            Solutions = [.. result.Solutions.Select(Restate)],
            BestRaw = result.BestRaw is { } raw ? Restate(raw) : null,
            Bound = bound,
            Gap = bound < best ? (best - bound) / Math.Max(Math.Abs(best), Math.Abs(bound.Value)) : result.Gap,
            Iterations =
            [
                .. result.Iterations.Select(iteration => iteration with
                {
                    MeanEnergy = CostOf(iteration.MeanEnergy),
                    RefinedEnergy = CostOf(iteration.RefinedEnergy),
                    Histogram = new(
                        CostOf(iteration.Histogram.Lowest), CostOf(iteration.Histogram.Highest), iteration.Histogram.Counts),
                }),
            ],
        };
    }

    private static InputException Unrecognised(string file, NumberLine line) => new(
        file, line.Place,
        $"this is not the start of an {InstanceJson.Format} file, a QUBO (Beasley, qbsolv or COO) or a QAPLIB file");
}
