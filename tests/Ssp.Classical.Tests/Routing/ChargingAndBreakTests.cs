using Ssp.Classical.Fleet;
using static Ssp.Classical.Tests.Routing.Highway;

namespace Ssp.Classical.Tests.Routing;

public sealed class ChargingAndBreakTests
{
    private static List<PlanStop> Stops(Plan plan, StopKind kind)
    {
        Assert.Empty(plan.Unassigned);
        return [.. plan.Routes.SelectMany(route => route.Stops).Where(stop => stop.Kind == kind)];
    }

    [Fact]
    public void Charge_IsOnlyWhatTheLoadAndTheReserveNeed()
    {
        // 100 km out at 2 kWh and 100 km back at 1 kWh, with 250 - 20 kWh to spend.
        var truck = Truck("a") with { Battery = new Battery(250, 20, 250, 1, 2) };
        var plan = new Highway
        {
            Trucks = [truck],
            Chargers = [new("100", 60)],
            Shipments = [Load("s", null, At(100), load: 10)]
        }.Plan();

        Assert.Equal(70, Assert.Single(Stops(plan, StopKind.Charge)).Energy!.Value, 6);
        Assert.Equal(270, Stops(plan, StopKind.End)[0].Start!.Value, 6);
    }

    [Fact]
    public void Charging_IsSplitAroundAWindow()
    {
        // The window leaves 30 minutes to charge on the way out, and the rest has to wait for the way back.
        var road = new Highway
        {
            Trucks = [Truck("a", 120, end: 280)],
            Chargers = [new("60", 60)],
            Shipments = [Load("s", null, At(100, (0, 130)))]
        };

        var charges = Stops(road.Plan(), StopKind.Charge);

        Assert.Equal([20, 60], charges.Select(stop => Math.Round(stop.Energy!.Value, 6)));
        Assert.Single((road with { Shipments = [Load("s", null, At(100, (0, 119)))] }).Plan().Unassigned);
    }

    [Fact]
    public void ALongLeg_TakesSeveralChargersInARow()
    {
        Charger[] chargers = [new("90", 600), new("180", 600), new("270", 600)];
        var plan = new Highway { Trucks = [Truck("a", 100)], Chargers = chargers, Shipments = [Load("s", null, At(300))] }.Plan();

        Assert.Equal(["90", "180", "270", "270", "180", "90"], Stops(plan, StopKind.Charge).Select(stop => stop.Site));
    }

    [Fact]
    public void ABreak_OverlapsTheCharge()
    {
        // 400 minutes of driving, and 45 in which the driver rests while the truck charges.
        var road = new Highway
        {
            Trucks = [Truck("a", 360, end: 445)],
            Chargers = [new("200", 60)],
            Rules = DriverRules.European,
            Shipments = [Load("s", null, At(200))],
        };

        var plan = road.Plan();

        Assert.Equal(Stops(plan, StopKind.Charge)[0].Start, Assert.Single(Stops(plan, StopKind.Break)).Start);
    }

    [Fact]
    public void ABreak_HidesInAWait()
    {
        var road = new Highway
        {
            Trucks = [Truck("a", end: 445)],
            Rules = DriverRules.European,
            Shipments = [Load("s", null, At(200, (230, 300)))]
        };

        Assert.Equal(200, Assert.Single(Stops(road.Plan(), StopKind.Break)).Start);
    }

    [Fact]
    public void ALegLongerThanTheLimit_HasARoadsideBreak()
    {
        var truck = Truck("a") with { Shifts = [new Shift(0, 600, "0", "400")] };
        var plan = new Highway { Trucks = [truck], Rules = DriverRules.European, Shipments = [Load("s", null, At(400))] }.Plan();

        Assert.Null(Assert.Single(Stops(plan, StopKind.Break)).Site);
        Assert.Equal(445, Stops(plan, StopKind.End)[0].Start);
    }

    [Fact]
    public void AShift_ChargesForTheNext_WhenNothingChargesOvernight()
    {
        // The second shift has no time to charge, so the first must bring home 60 kWh.
        var truck = Truck("a", 100) with { Shifts = [new Shift(0, 500, "0", "0"), new Shift(1000, 1060, "0", "0")] };
        Shipment[] shipments = [Load("first", null, At(40, (0, 100))), Load("second", null, At(30, (1000, 1100)))];

        var plan = new Highway { Trucks = [truck], Chargers = [new("20", 60)], Shipments = shipments }.Plan();

        Assert.Equal(40, Stops(plan, StopKind.Charge).Sum(stop => stop.Energy!.Value), 6);
    }

    [Fact]
    public void ALaterWindow_IsUsedWhenChargingMissesTheFirst()
    {
        var road = new Highway
        {
            Trucks = [Truck("a", 120)],
            Chargers = [new("60", 60)],
            Shipments = [Load("s", null, At(100, (0, 110), (300, 310)))],
        };

        Assert.Equal(300, Stops(road.Plan(), StopKind.Delivery)[0].Start);
    }
}
