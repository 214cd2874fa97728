namespace Ssp.Benchmarks;

/// <summary>A measurement of whole runs, too long for BenchmarkDotNet's repeats, printed as a Markdown table.</summary>
internal interface IBenchmarkTable
{
    /// <summary>The first argument that selects it.</summary>
    string Name { get; }

    Task RunAsync(string[] arguments);
}
