namespace Ssp.Classical.Selection;

/// <summary>How much is known about the best selection.</summary>
public enum SelectionStatus
{
    /// <summary>It keeps every rule.</summary>
    Feasible,

    /// <summary>It is proved to be the best.</summary>
    Optimal,

    /// <summary>It keeps every rule, and the time limit cut the search short.</summary>
    TimeLimit,
}

/// <summary>A choice of candidates.</summary>
/// <param name="Selected">Their indices, ascending.</param>
/// <param name="Objective">In the instance's own units; higher is better.</param>
/// <param name="Energy">Normalised, with penalties; lower is better.</param>
/// <param name="Feasible">Whether it keeps every rule.</param>
public sealed record ScoredSelection(IReadOnlyList<int> Selected, double Objective, double Energy, bool Feasible)
{
    // Subtracting from zero keeps the empty selection's energy from printing as -0.
    internal static ScoredSelection OfFeasible(SelectionInstance instance, int[] selected, double normaliser)
    {
        var objective = instance.Objective(selected);
        return new ScoredSelection(selected, objective, 0 - objective / normaliser, Feasible: true);
    }
}

/// <summary>What a solver found.</summary>
public sealed record SelectionResult
{
    /// <summary>How many solutions a result holds at most.</summary>
    internal const int MostSolutions = 10;

    /// <summary><c>qaoa</c>, <c>scip</c> or <c>exact</c>.</summary>
    public required string Solver { get; init; }

    /// <summary>Where the circuit ran. Null for the exact solvers.</summary>
    public string? Backend { get; init; }

    /// <summary>The loop's preset. Null for the exact solvers.</summary>
    public string? Preset { get; init; }

    /// <summary>Whether every cost angle was zero, so that only product states were sampled.</summary>
    public bool Control { get; init; }

    /// <summary>The width of the widest circuit; for the exact solvers, the number of candidates.</summary>
    public required int Qubits { get; init; }

    /// <summary>The seed of the run.</summary>
    public required long Seed { get; init; }

    /// <summary>How much is known about <see cref="Best"/>.</summary>
    public required SelectionStatus Status { get; init; }

    /// <summary>From one to ten distinct feasible selections, best first.</summary>
    public required IReadOnlyList<ScoredSelection> Solutions { get; init; }

    /// <summary>The best feasible selection.</summary>
    public ScoredSelection Best => Solutions[0];

    /// <summary>The sample of lowest energy, before any repair or refinement. Null if nothing was sampled.</summary>
    public ScoredSelection? BestRaw { get; init; }

    /// <summary>One entry for each circuit that was run.</summary>
    public IReadOnlyList<IterationSummary> Iterations { get; init; } = [];

    /// <summary>How many windows were solved, over all sweeps. Zero if the instance was solved in one piece.</summary>
    public int Windows { get; init; }

    /// <summary>The exact solvers' proved limit on the objective.</summary>
    public double? Bound { get; init; }

    /// <summary>The distance from the best objective to <see cref="Bound"/>, as a share of the larger of the two.</summary>
    public double? Gap { get; init; }

    /// <summary>The nodes of the exact solvers' search tree.</summary>
    public long? Nodes { get; init; }

    /// <summary>The wall time of the solve.</summary>
    public required double Seconds { get; init; }

    /// <summary>What the user should know before trusting the result, in whole sentences.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
