using Ssp.Classical.Selection;

namespace Ssp.Classical.Qaoa;

/// <summary>The parts of the loop, set up for one window or for the whole instance.</summary>
internal sealed class WindowModel
{
    public WindowModel(Subproblem problem, double normaliser, QaoaSettings settings)
    {
        var graph = problem.Graph;
        Problem = problem;
        Recipe = Recipe.For(settings, graph.Count);
        Hamiltonian = new Hamiltonian(graph, normaliser, Recipe.Penalty);
        Rule = Recipe.Steering is { } steering
            ? new RankedBias(graph, steering, Recipe.Eta)
            : new BoltzmannBias(graph.Count, Recipe);
        Ansatz = new Ansatz(Hamiltonian, Recipe, Rule.Bias, settings.Control);
    }

    public Subproblem Problem { get; }

    public Recipe Recipe { get; }

    public Hamiltonian Hamiltonian { get; }

    public IBiasRule Rule { get; }

    public Ansatz Ansatz { get; }
}
