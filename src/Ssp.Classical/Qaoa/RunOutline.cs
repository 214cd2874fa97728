using Ssp.Classical.Selection;

namespace Ssp.Classical.Qaoa;

/// <summary>What a run will ask of its sampler at most, known without taking a shot.</summary>
/// <param name="FirstCircuit">The first iteration's circuit. It has no qubits if no candidate needs one.</param>
/// <param name="Candidates">The candidate that each qubit of the first circuit stands for.</param>
/// <param name="LargestCircuit">No job has more qubits or gates than this one. It is only for counting.</param>
/// <param name="Shots">The shots of each job.</param>
/// <param name="Jobs">The most jobs of the whole run.</param>
/// <param name="Windows">The most windows in a sweep; 1 if the instance is solved in one piece.</param>
/// <param name="Sweeps">The most sweeps.</param>
internal sealed record RunOutline(
    QaoaCircuit FirstCircuit, IReadOnlyList<int> Candidates, QaoaCircuit LargestCircuit, int Shots, long Jobs, int Windows,
    int Sweeps)
{
    /// <param name="backEndQubits">The sampler's <see cref="ISampler.MaxQubits"/>.</param>
    public static RunOutline Of(SelectionInstance instance, QaoaSettings settings, int backEndQubits = int.MaxValue)
    {
        settings.Validate();
        var plan = new WindowPlan(instance, settings, backEndQubits, backEndQubits);
        var graph = new SelectionGraph(instance);
        var windows = plan.Sweeps.SelectMany(sweep => sweep).ToList();
        var first = new WindowModel(
            Subproblem.Of(graph, windows.FirstOrDefault([]), []), Hamiltonian.NormaliserOf(instance), settings);
        var circuit = first.Ansatz.At(first.Rule.Bias);
        return new RunOutline(
            circuit,
            first.Problem.Members,
            plan.Windowed ? Envelope(graph, windows, settings) : circuit,
            first.Recipe.Shots,
            windows.Sum(window => (long)Recipe.For(settings, window.Length).Iterations),
            plan.Sweeps.Select(sweep => sweep.Count).DefaultIfEmpty(1).Max(),
            Math.Max(1, plan.Sweeps.Count));
    }

    /// <summary>A window loses the candidates that held choices block, so its real circuit depends on the samples.</summary>
    private static QaoaCircuit Envelope(SelectionGraph graph, List<int[]> windows, QaoaSettings settings)
    {
        var qubits = windows.Max(window => window.Length);
        var depth = Recipe.For(settings, qubits).Depth;
        var pairs = windows.Max(window => Subproblem.Of(graph, window, []).Graph is var part
            ? part.Conflicts.PairCount + part.Weights.Pairs().Count(pair => part.Conflicts[pair.A, pair.B] == 0)
            : 0);
        var couplings = Enumerable.Range(0, qubits).SelectMany(j => Enumerable.Range(0, j).Select(i => new Coupling(i, j, 1)));
        double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];
        return new QaoaCircuit(
            Ones(qubits), Ones(qubits), [.. couplings.Take(Math.Min(pairs, Recipe.For(settings, qubits).Couplings))], Ones(depth),
            Ones(depth));
    }
}
