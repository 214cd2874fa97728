using Ssp.Classical.Routing.Model;

namespace Ssp.Classical.Routing.Search;

/// <summary>
/// Runs the walkers in rounds: first the fleet phase, where trucks are what costs most, then annealing. They exchange
/// solutions only between rounds, so the result does not depend on which thread runs when.
/// </summary>
internal sealed class Campaign
{
    private const int Rounds = 100;

    /// <summary>A search shorter than this is not worth sharing between two walkers.</summary>
    private const int FewestSharedIterations = 4000;

    // Temperatures, as shares of the mean cost of a leg.
    private static readonly double Hot = Knob.Get("HOT", 3), Cold = Knob.Get("COLD", 0.03), Warm = Knob.Get("WARM", 0.15);
    private static readonly double SqueezeT = Knob.Get("SQT", 1);
    private static readonly double Patience = Knob.Get("PAT", 1);
    private static readonly bool Log = Knob.Get("LOG", 0) > 0;

    private readonly RoutingModel model;
    private readonly SearchOptions options;
    private readonly Effort effort;
    private readonly Lane[] lanes;
    private readonly int mostTrucks;
    private readonly bool[] hopeless;
    private double legCost, hot;
    private int fewestTrucks;

    public Campaign(RoutingModel model, Snapshot start, SearchOptions options, Effort effort)
    {
        (this.model, this.options, this.effort) = (model, options, effort);
        mostTrucks = options.Vehicles ?? int.MaxValue;
        hopeless = new bool[model.Jobs.Length];
        var count = effort.Iterations switch
        {
            null => Math.Min(options.Threads, Environment.ProcessorCount),
            < FewestSharedIterations => 1,
            _ => 2,
        };
        var cacheBits = Math.Clamp((int)Math.Log2(1.0 + (effort.Iterations ?? long.MaxValue)) + 4, 10, 20);
        lanes = [.. Enumerable.Range(0, count)
            .Select(lane => new Lane(new Walker(model, start, mostTrucks, SeededRandom.Derive(options.Seed, lane), cacheBits)))];
    }

    public long Iterations => lanes.Sum(lane => lane.Steps);

    private Snapshot Best => Cheapest(lane => lane.Walker.Best.Score).Walker.Best;

    public Snapshot Run(IProgress<WorkProgress>? progress)
    {
        var warm = options.StartFrom is not null;
        EachLane(lane => Construct(lane.Walker, warm));
        if (model.OpenJobs.Length == 0 || model.Slots.Length == 0)
        {
            return Best;
        }

        Prepare(warm);
        for (var round = 1; round <= Rounds && !IsDone(); round++)
        {
            var until = (double)round / Rounds;
            EachLane(lane => Advance(lane, until));
            Exchange(round);
            var served = model.Jobs.Length - Best.Absent;
            progress?.Report(new WorkProgress("Routing", until, $"{served} of {model.Jobs.Length} shipments on {Best.TrucksUsed} trucks"));
            if (Log && round % 4 == 0)
            {
                Console.Error.WriteLine($"{round} best {Best.TrucksUsed} {Best.Score.Running:0.00} " + string.Join(" | ", lanes.Select(l => $"{l.Squeezing} {l.Walker.Current.TrucksUsed} abs {l.Walker.Current.Absent.Count} min {l.FewestAbsent} {l.Walker.Current.Running:0.0} {l.Steps}")));
            }
        }

        return Best;
    }

    private bool IsDone() => Best.Score.Total <= options.TargetCost || effort.Spent(lanes.Min(lane => lane.Steps), lanes.Length) >= 1;

    private Lane Cheapest(Func<Lane, Score> score) => lanes.Aggregate((best, lane) => score(lane).Beats(score(best)) ? lane : best);

    private void EachLane(Action<Lane> work) =>
        Parallel.ForEach(lanes, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, work);

    private void Construct(Walker walker, bool warm)
    {
        var start = new Snapshot(walker.Current);
        walker.Construct(generous: false, () => effort.IsOverdue);
        if (!warm && walker.Current.Absent.Count > 0)
        {
            walker.JumpTo(start);
            walker.Construct(generous: true, () => effort.IsOverdue);
        }

        walker.JumpTo(walker.Best);
    }

    private void Prepare(bool warm)
    {
        var solution = lanes[0].Walker.Current;
        var legs = solution.Tours.Sum(tour => tour.IsDriven ? tour.Count + 1 : 0);
        legCost = Math.Max(1e-9, solution.Tours.Sum(tour => tour.Cost) / Math.Max(1, legs));

        // A short search cannot afford to melt what it has.
        var stepsPerJob = (double?)effort.Iterations / model.OpenJobs.Length ?? double.PositiveInfinity;
        hot = Math.Clamp(stepsPerJob / (warm ? 2000 : 300), Warm, warm ? 1 : Hot);

        var share = model.PerTruck * solution.TrucksUsed / (model.PerTruck * solution.TrucksUsed + solution.Running + 1e-9);
        var fleetPhase = share > 0.8 ? 1 : options.Committed is null && !warm ? share : 0;
        if (fleetPhase == 0)
        {
            return;
        }

        var alone = new Inserter(model, new Solution(model));
        solution.Absent.ForEach(job => hopeless[job.Index] = !alone.Find(job, job.Rejection + model.PerTruck));
        var preloaded = model.OpenJobs.Where(job => job.Pickup < 0 && !hopeless[job.Index]).Sum(job => job.Load);
        var largest = model.SlotsOfTruck.Max(slots => slots.Sum(slot => slot.Capacity));
        fewestTrucks = largest > 0 ? Math.Max(1, (int)Math.Ceiling(preloaded / largest - 1e-9)) : 1;
        foreach (var (index, lane) in lanes.Index())
        {
            lane.SqueezeUntil = fleetPhase * (index % 2 == 0 ? 0.6 : 0.85);
            StartSqueezing(lane, 0);
        }
    }

    private int Waiting(Solution solution)
    {
        var waiting = 0;
        foreach (var job in solution.Absent)
        {
            waiting += hopeless[job.Index] ? 0 : 1;
        }

        return waiting;
    }

    private void StartSqueezing(Lane lane, double spent)
    {
        var (walker, waiting) = (lane.Walker, Waiting(lane.Walker.Current));
        lane.Squeezing = spent < lane.SqueezeUntil && (waiting > 0
            ? waiting <= 2 + model.OpenJobs.Length / 4
            : walker.Current.TrucksUsed > fewestTrucks && walker.RetireTruck());
        (lane.FewestAbsent, lane.PhaseStart) = (int.MaxValue, spent);
    }

    private void Advance(Lane lane, double until)
    {
        var walker = lane.Walker;
        for (double spent; (spent = effort.Spent(lane.Steps, lanes.Length)) < until; lane.Steps++)
        {
            if (!lane.Squeezing)
            {
                var cooled = (spent - lane.PhaseStart) / (1 - lane.PhaseStart);
                walker.Anneal(legCost * hot * Math.Pow(Cold / hot, cooled));
                continue;
            }

            walker.Squeeze(hopeless, legCost * SqueezeT);
            var waiting = Waiting(walker.Current);
            if (waiting == 0)
            {
                StartSqueezing(lane, spent);
            }
            else if (waiting < lane.FewestAbsent)
            {
                (lane.FewestAbsent, lane.PhaseStart) = (waiting, spent);
            }
            else if (spent > lane.SqueezeUntil || spent - lane.PhaseStart > Patience * lane.SqueezeUntil / (lane.FewestAbsent * lane.FewestAbsent))
            {
                // The further an attempt stays from placing everything, the sooner it is given up.
                (lane.Squeezing, lane.PhaseStart) = (false, spent);
                walker.Current.MostTrucks = mostTrucks;
                walker.JumpTo(walker.Best);
            }
        }
    }

    private void Exchange(int round)
    {
        var (best, spent) = (Best, (double)round / Rounds);
        foreach (var lane in lanes.Where(lane => lane.SqueezeUntil > 0 && round < Rounds))
        {
            var own = lane.Walker.Best;
            if (best.TrucksUsed < own.TrucksUsed && best.Absent <= own.Absent)
            {
                lane.Walker.Current.MostTrucks = mostTrucks;
                lane.Walker.JumpTo(best);
                StartSqueezing(lane, spent);
            }
        }

        // At the end, all the walkers polish the best.
        if (round == Rounds - 5)
        {
            Array.ForEach(lanes, lane => lane.Walker.JumpTo(best));
        }
    }

    /// <summary>A walker and the phase that it is in.</summary>
    private sealed class Lane(Walker walker)
    {
        public Walker Walker => walker;

        public long Steps { get; set; }

        public bool Squeezing { get; set; }

        /// <summary>The share of the effort after which it only anneals.</summary>
        public double SqueezeUntil { get; set; }

        /// <summary>The fewest jobs left out with the fleet that it is trying.</summary>
        public int FewestAbsent { get; set; }

        /// <summary>When annealing began, or the fleet phase last made headway.</summary>
        public double PhaseStart { get; set; }
    }
}
