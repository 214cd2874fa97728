using BenchmarkDotNet.Running;
using Ssp.Benchmarks;

// A table's name runs that table; any other arguments go to BenchmarkDotNet.
var assembly = typeof(IBenchmarkTable).Assembly;
var tables = assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmarkTable)))
    .Select(type => (IBenchmarkTable)Activator.CreateInstance(type)!)
    .ToDictionary(table => table.Name);

if (args is [var name, .. var rest] && tables.TryGetValue(name, out var chosen))
{
    await chosen.RunAsync(rest);
    return;
}

Console.WriteLine($"Tables: {string.Join(", ", tables.Keys.Order())}");
BenchmarkSwitcher.FromAssembly(assembly).Run(args);
