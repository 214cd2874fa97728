using System.Globalization;
using Ssp.Classical.Formats;
using Ssp.Classical.Selection.Exact;

namespace Ssp.Classical.Tests.Selection.Exact;

public class PublishedOptimaTests
{
    [Fact]
    public void BranchAndBound_TableOne_ProvesEveryOptimum()
    {
        var rows = Rows("table-one");

        Assert.Equal(32, rows.Count);
        Assert.All(rows, row =>
        {
            var result = BranchAndBound.Solve(
                ProblemFile.Read(PublicData.Require($"table-one/{row[0]}.json")).Instance, new ExactOptions());
            Assert.True(result.Proved);
            Assert.Equal(double.Parse(row[3], CultureInfo.InvariantCulture), result.Objective, 1e-3);
        });
    }

    [Fact]
    public void BranchAndBound_QaplibToTen_ProvesEveryOptimum()
    {
        var rows = Rows("qaplib").FindAll(row => int.Parse(row[1], CultureInfo.InvariantCulture) <= 10);

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var problem = ProblemFile.Read(PublicData.Require($"qaplib/{row[0]}/{row[0]}.txt"));
            var result = BranchAndBound.Solve(problem.Instance, new ExactOptions());
            Assert.True(result.Proved);
            Assert.Equal(double.Parse(row[2], CultureInfo.InvariantCulture), problem.CostOffset - result.Objective);
        });
    }

    private static List<string[]> Rows(string set) =>
        [.. File.ReadLines(PublicData.Require($"{set}/best-known.csv")).Skip(1).Select(line => line.Split(','))];
}
