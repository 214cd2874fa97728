// Runs the Iterative-QAOA loop on a sampler of your own:
//   dotnet run --project examples/OwnSampler
using OwnSampler;
using Ssp.Classical.Qaoa;
using Ssp.Classical.Selection;

var instance = new SelectionInstance(
    [new Gap("monday", 240), new Gap("tuesday", 180)],
    [
        new Candidate("a", "monday", Value: 310, Time: 200, ["s1"]),
        new Candidate("b", "monday", Value: 280, Time: 150, ["s2"]),
        new Candidate("c", "tuesday", Value: 300, Time: 170, ["s1"]),
        new Candidate("d", "tuesday", Value: 120, Time: 100, ["s3"]),
    ],
    [new PairWeight(1, 2, Weight: 45)]);

var result = await IterativeQaoa.SolveAsync(instance, new CoinSampler(), new QaoaSettings());

var chosen = result.Best.Selected.Select(index => instance.Candidates[index].Id);
Console.WriteLine($"{result.Backend} chose {string.Join(" and ", chosen)}, worth {result.Best.Objective}.");
