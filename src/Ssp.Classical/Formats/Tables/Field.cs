namespace Ssp.Classical.Formats.Tables;

/// <summary>What a column holds, which decides how its cells and its unit are read.</summary>
internal enum Measure
{
    Text,
    Flag,
    Time,
    Windows,

    // The rest are numbers.
    Coordinate,
    Plain,
    Load,
    Money,
    Duration,
    Distance,
    Speed,
    Energy,
    Consumption,
    Power,
}

/// <summary>A column that the import knows.</summary>
/// <param name="synonyms">Other headings for it, the likeliest first, with commas between them.</param>
/// <param name="path">The part of the week's file that it fills, by which a fault found there is traced to its cell.</param>
internal sealed class Field(string name, Measure measure, string synonyms = "", string? path = null)
{
    public string Name => name;

    public Measure Measure => measure;

    public string? Path => path;

    /// <summary>Its name and synonyms in the form of <see cref="Heading.KeyOf"/>, each with its rank.</summary>
    public Dictionary<string, int> Keys { get; } =
        Heading.KeysOf($"{name},{synonyms}").Distinct().Index().ToDictionary(key => key.Item, key => key.Index);
}

/// <summary>A table that the import knows.</summary>
/// <param name="Required">It needs one column of each of these groups.</param>
internal sealed record TableKind(string Name, string Synonyms, IReadOnlyList<Field> Fields, params Field[][] Required)
{
    public List<string> Keys { get; } = Heading.KeysOf($"{Name},{Synonyms}");
}
