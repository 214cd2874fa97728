using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.Mps;

/// <summary>One-qubit gates, by site, and then fans in the order of their sweeps.</summary>
internal sealed record SweepLayer(List<(int Site, Turn Turn)> Turns, List<Fan> Fans);

/// <summary>A circuit laid out along the chain: where each qubit stands, the sweeps, and how wide each bond can grow.</summary>
internal sealed class SweepPlan
{
    // Up to here a bond cannot pass 4,096 in theory and stays far below in practice, so full precision costs little.
    private const int MostDoublingsForExactness = 12;
    private const int MostQubitsForExactness = 14;

    public SweepPlan(GateCircuit circuit, int bond, CancellationToken cancellation)
    {
        var layered = new LayeredCircuit(circuit);
        Sites = circuit.Qubits;
        Bond = bond;

        // A better order repays its search sooner at a larger bond.
        var siteOf = QubitOrder.Choose(layered, effort: (int)Math.Min(1000, (long)bond * bond / 4), cancellation);
        SiteOfWire = [.. layered.QubitOnWire.Select(qubit => siteOf[qubit])];
        var centre = 0;
        foreach (var layer in layered.Layers)
        {
            cancellation.ThrowIfCancellationRequested();
            Layers.Add(new SweepLayer(
                layer.Turns.ConvertAll(turn => (siteOf[turn.Qubit], turn.Turn)),
                Fan.Tour(Fan.Cover(layer.Phases, siteOf), Sites, ref centre)));
        }

        var doublings = Doublings();
        GreatestBonds = Array.ConvertAll(doublings, count => (int)Math.Min(bond, 1L << Math.Min(count, 31)));
        IsNarrow = Sites <= MostQubitsForExactness || Crossings().Max() <= MostDoublingsForExactness;
    }

    public int Sites { get; }

    /// <summary>The ceiling on every bond.</summary>
    public int Bond { get; }

    /// <summary>The site that holds each of the circuit's qubits at the end.</summary>
    public int[] SiteOfWire { get; }

    public List<SweepLayer> Layers { get; } = [];

    /// <summary>The most that each bond can reach, from the left end to the right.</summary>
    public int[] GreatestBonds { get; }

    /// <summary>Whether the circuit is small or close to a chain, and so cheap to simulate exactly.</summary>
    public bool IsNarrow { get; }

    private int[] Doublings() => [.. Crossings().Select((count, bond) => Math.Min(count, Math.Min(bond, Sites - bond)))];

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
