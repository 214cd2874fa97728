using System.Diagnostics;
using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using Ssp.Classical.Checking;
using Ssp.Classical.Fleet;
using Strategy = Google.OrTools.ConstraintSolver.FirstSolutionStrategy.Types.Value;

namespace Ssp.Benchmarks.Routing;

/// <summary>
/// OR-Tools' guided local search on a week of the public sets: one depot, equal trucks, single windows. Its routing solver has
/// one thread, so each thread runs a search of its own from another first solution, and the best plan counts.
/// </summary>
internal sealed class OrToolsRouting : IDisposable
{
    /// <summary>Its figures are whole numbers. Times and energies are rounded up, so that its plans pass the checker.</summary>
    private const double Scale = 10_000;

    /// <summary>A node is visited once at most, so each charger stands in the model this many times.</summary>
    private const int ChargerCopies = 3;

    private static readonly Strategy[] Strategies = [Strategy.ParallelCheapestInsertion, Strategy.LocalCheapestInsertion];

    /// <summary>The insertion heuristics do not see the time that charging takes, so their plans fail as a whole.</summary>
    private static readonly Strategy[] ElectricStrategies = [Strategy.AllUnperformed, Strategy.PathCheapestArc];

    private readonly Week week;
    private readonly List<(PlanStop Stop, Visit Visit, double Load)> nodes = [];
    private readonly RoutingIndexManager manager;
    private readonly RoutingModel model;

    private OrToolsRouting(Week week)
    {
        this.week = week;
        var truck = week.Trucks[0];
        TimeWindow[] hours = [new(truck.Shifts[0].Start, truck.Shifts[0].End)];
        void Add(StopKind kind, Visit? visit, string? shipment, double load) =>
            nodes.AddRange(visit is null ? [] : [(new PlanStop(kind, visit.Site, shipment), visit, load)]);

        Add(StopKind.Start, new Visit(truck.Shifts[0].StartSite, hours, 0), null, 0);
        foreach (var shipment in week.Shipments)
        {
            Add(StopKind.Pickup, shipment.Pickup, shipment.Id, shipment.Load);
            Add(StopKind.Delivery, shipment.Delivery, shipment.Id, shipment.Pickup is null ? shipment.Load : -shipment.Load);
        }

        foreach (var charger in week.Chargers.SelectMany(charger => Enumerable.Repeat(charger, ChargerCopies)))
        {
            Add(StopKind.Charge, new Visit(charger.Site, hours, 0), null, 0);
        }

        manager = new RoutingIndexManager(nodes.Count, Math.Min(week.Trucks.Count, Math.Max(25, week.Shipments.Count / 3)), 0);
        model = new RoutingModel(manager);
        model.SetArcCostEvaluatorOfAllVehicles(Matrix((from, to, _) => Math.Round(week.Travel.Distance(from, to) * Scale)));
        model.SetFixedCostOfAllVehicles(Scaled(week.Costs.PerTruck));
        var loads = model.RegisterUnaryTransitVector([.. nodes.Select(node => (long)node.Load)]);
        model.AddDimension(loads, 0, (long)truck.Capacity, true, "load");
        var times = Matrix((from, to, service) => Math.Ceiling((service + week.Travel.Duration(from, to)) * Scale));
        model.AddDimension(times, Scaled(hours[0].Latest), Scaled(hours[0].Latest), false, "time");
        AddVisits();
        if (truck.Battery is { } battery)
        {
            AddCharging(battery);
        }
    }

    public static Plan Solve(Week week, int threads, TimeSpan limit, double? target)
    {
        var clock = Stopwatch.StartNew();
        using var reached = new CancellationTokenSource();
        var searches = Enumerable.Range(0, threads).Select(thread => Task.Factory.StartNew(
            () =>
            {
                using var search = new OrToolsRouting(week);
                var strategies = week.Chargers.Count > 0 ? ElectricStrategies : Strategies;
                return search.Search(strategies[thread % strategies.Length], limit - clock.Elapsed, target, reached);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)).ToList();
        return searches.Select(search => search.Result).MinBy(plan => PlanChecker.Check(week, plan).Kpis.Cost)!;
    }

    public void Dispose()
    {
        model.Dispose();
        manager.Dispose();
    }

    private static long Scaled(double value) => (long)Math.Round(value * Scale);

    /// <summary>A matrix is read natively, where a callback into C# would slow the peer down.</summary>
    private int Matrix(Func<int, int, double, double> entry)
    {
        var sites = nodes.ConvertAll(node => week.SiteIndex(node.Visit.Site));
        return model.RegisterTransitMatrix(
            [.. sites.Select((from, node) => sites.Select(to => (long)entry(from, to, nodes[node].Visit.Service)).ToArray())]);
    }

    private void AddVisits()
    {
        var time = model.GetMutableDimension("time");
        foreach (var (node, (stop, visit, _)) in nodes.Index().Skip(1))
        {
            var index = manager.NodeToIndex(node);
            time.CumulVar(index).SetRange(Scaled(visit.Windows[0].Earliest), Scaled(visit.Windows[0].Latest));
            model.AddDisjunction([index], stop.Kind == StopKind.Charge ? 0 : Scaled(week.Shipments[0].RejectionCost));
            if (stop.Kind == StopKind.Pickup)
            {
                var delivery = manager.NodeToIndex(node + 1);
                model.AddPickupAndDelivery(index, delivery);
                model.solver().Add(model.solver().MakeEquality(model.VehicleVar(index), model.VehicleVar(delivery)));
                model.solver().Add(model.solver().MakeLessOrEqual(time.CumulVar(index), time.CumulVar(delivery)));
            }
        }
    }

    /// <summary>
    /// The energy used is a dimension that a charger resets. Each visit fills the battery: with the amounts left open, OR-Tools
    /// found no plan at all.
    /// </summary>
    private void AddCharging(Battery battery)
    {
        var full = (long)(battery.Capacity * Scale);
        var used = Matrix((from, to, _) =>
            Math.Ceiling(week.Travel.Distance(from, to) * battery.ConsumptionEmpty * Scale) - (
                week.ChargerPower(from) > 0 ? full : 0));
        model.AddDimension(used, full, full, true, "energy");
        var (energy, time, solver) = (model.GetMutableDimension("energy"), model.GetMutableDimension("time"), model.solver());
        var hundredthsPerKwh = (long)Math.Ceiling(100 * 60 / week.Chargers[0].Power - 1e-6);
        for (var index = 0; index < model.Size(); index++)
        {
            if (nodes[manager.IndexToNode(index)].Stop.Kind != StopKind.Charge)
            {
                energy.SlackVar(index).SetValue(0);
                continue;
            }

            var added = energy.CumulVar(index);
            solver.Add(solver.MakeEquality(solver.MakeSum(added, energy.SlackVar(index)), full));
            solver.Add(solver.MakeLessOrEqual(
                solver.MakeProd(added, hundredthsPerKwh), solver.MakeProd(time.SlackVar(index), 100)));
        }
    }

    private Plan Search(Strategy strategy, TimeSpan limit, double? target, CancellationTokenSource reached)
    {
        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.FirstSolutionStrategy = strategy;
        parameters.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        parameters.TimeLimit = Duration.FromTimeSpan(limit);
        model.AddAtSolutionCallback(() =>
        {
            if (reached.IsCancellationRequested || model.CostVar().Min() <= target * Scale)
            {
                reached.Cancel();
                model.CancelSearch();
            }
        });

        var routes = new List<Route>();
        var solution = model.SolveWithParameters(parameters);
        for (var vehicle = 0; solution is not null && vehicle < model.Vehicles(); vehicle++)
        {
            var stops = new List<PlanStop>();
            for (var index = model.Start(vehicle); !model.IsEnd(index = solution.Value(model.NextVar(index)));)
            {
                stops.Add(nodes[manager.IndexToNode(index)].Stop);
            }

            routes.AddRange(stops.Count == 0 ? [] : [new Route(week.Trucks[vehicle].Id, 0, stops)]);
        }

        return Plan.LeavingTheRest(week, routes);
    }
}
