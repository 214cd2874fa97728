using Ssp.Classical.Fleet;
using static Ssp.Classical.Tests.Fleet.Corridor;

namespace Ssp.Classical.Tests.Fleet;

public sealed class FrozenTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 2)]
    [InlineData(110, 2)]
    [InlineData(111, 3)]
    [InlineData(211, 4)]
    [InlineData(270, 4)]
    [InlineData(271, 5)]
    [InlineData(391, 6)]
    public void Count_HoldsWhatHasBegunAndWhatIsBeingDrivenTo(double now, int count) =>
        Assert.Equal(count, Frozen.Count(Week(), Plan(Stops).Routes[0], now));

    [Theory]
    [InlineData(40, 1)]
    [InlineData(41, 2)]
    public void Count_ATruckWaitsBeforeItDrives(double now, int count) =>
        Assert.Equal(count, Frozen.Count(Week(), Delayed(1, 40).Routes[0], now));

    [Theory]
    [InlineData(55, 1)]
    [InlineData(56, 3)]
    [InlineData(330, 3)]
    public void Count_ALegWithARoadsideBreakIsFixedWhole(double now, int count)
    {
        Route route = new(
            "t1", 0, [Stop(StopKind.Start, "D", 0, 0), Stop(StopKind.Break, null, 325, 370), Stop(StopKind.End, "B", 400, 400)]);

        Assert.Equal(count, Frozen.Count(Week(), route, now));
    }
}
