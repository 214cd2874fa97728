using Ssp.Classical.Formats;
using Ssp.Classical.Selection;

namespace Ssp.Classical.Tests.Selection;

public class InstanceGeneratorTests
{
    [Fact]
    public void Generate_HasTheShapeAskedFor()
    {
        var instance = InstanceGenerator.Generate(new(9, 60) { Shipments = 12, NegativeShare = 0.3, MaxSequence = 3 }, 1);

        Assert.Equal((9, 60, 12), (instance.GapOf.Distinct().Count(), instance.Candidates.Count, instance.ShipmentCount));
        Assert.Equal([1, 2, 3], instance.Candidates.Select(candidate => candidate.Shipments.Count).Distinct().Order());
        Assert.InRange(instance.Pairs.Average(pair => pair.Weight < 0 ? 1 : 0), 0.25, 0.35);
    }

    [Fact]
    public void Generate_DependsOnTheSeedAndScalesOnlyThePairsWithTheQuadraticWeight()
    {
        static SelectionInstance Make(double weight, int seed) =>
            InstanceGenerator.Generate(new(4, 12) { QuadraticWeight = weight }, seed);

        Assert.Equal(InstanceJson.Serialize(Make(1, 5)), InstanceJson.Serialize(Make(1, 5)));
        Assert.NotEqual(InstanceJson.Serialize(Make(1, 5)), InstanceJson.Serialize(Make(1, 6)));
        Assert.Equivalent(Make(1, 5).Candidates, Make(10, 5).Candidates, strict: true);
        Assert.Equal(10, Make(10, 5).Pairs.Sum(pair => pair.Weight) / Make(1, 5).Pairs.Sum(pair => pair.Weight), 1e-3);
    }
}
