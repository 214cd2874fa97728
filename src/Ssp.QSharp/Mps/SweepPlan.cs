using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.Mps;

/// <summary>One-qubit gates, by site, and then fans in the order of their sweeps.</summary>
internal sealed record SweepLayer(List<(int Site, Turn Turn)> Turns, List<Fan> Fans);

/// <summary>A circuit laid out along the chain: where each qubit stands, the sweeps, and how wide each bond can grow.</summary>
internal sealed class SweepPlan
{
    // A bond crossed this seldom, or once a layer as in a chain, stays small enough for full precision to cost little.
    private const int FewCrossings = 12;

    public SweepPlan(GateCircuit circuit, int bond, CancellationToken cancellation)
    {
        var layered = new LayeredCircuit(circuit);
        Sites = circuit.Qubits;
        Bond = bond;

        // A better order repays its search sooner at a larger bond.
        var siteOf = QubitOrder.Choose(layered, effort: Math.Min(64, bond / 4), cancellation);
        SiteOfWire = [.. layered.QubitOnWire.Select(qubit => siteOf[qubit])];
        var centre = 0;
        foreach (var layer in layered.Layers)
        {
            cancellation.ThrowIfCancellationRequested();
            Layers.Add(new SweepLayer(
                layer.Turns.ConvertAll(turn => (siteOf[turn.Qubit], turn.Turn)),
                Fan.Tour(Fan.Cover(layer.Phases, siteOf), Sites, ref centre)));
        }

        var crossings = Crossings();
        var doublings = crossings.Select((count, cut) => Math.Min(count, Math.Min(cut, Sites - cut))).ToArray();
        GreatestBonds = Array.ConvertAll(doublings, count => (int)Math.Min(bond, Math.ScaleB(1, count)));
        IsExact = doublings.Max() <= int.Log2(bond) || crossings.Max() <= Math.Max(FewCrossings, Layers.Count);
    }

    public int Sites { get; }

    /// <summary>The ceiling on every bond.</summary>
    public int Bond { get; }

    /// <summary>The site that holds each of the circuit's qubits at the end.</summary>
    public int[] SiteOfWire { get; }

    public List<SweepLayer> Layers { get; } = [];

    /// <summary>The most that each bond can reach, from the left end to the right.</summary>
    public int[] GreatestBonds { get; }

    /// <summary>Whether full precision is called for: the ceiling holds the whole state, or the graph is like a chain.</summary>
    public bool IsExact { get; }

    /// <summary>How many fans cross each bond.</summary>
    private int[] Crossings()
    {
        var crossings = new int[Sites + 1];
        foreach (var fan in Layers.SelectMany(layer => layer.Fans))
        {
            crossings[Math.Min(fan.StartBond, fan.EndBond) + 1]++;
            crossings[Math.Max(fan.StartBond, fan.EndBond)]--;
        }

        for (var bond = 1; bond <= Sites; bond++)
        {
            crossings[bond] += crossings[bond - 1];
        }

        return crossings;
    }
}
