using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.PublicSets;

/// <summary>Sartori &amp; Buriol's instances. They have road times and no distances, so a leg's length is its minutes.</summary>
internal static class SartoriFile
{
    public static bool StartsWith(TextLine line) => ValueOf(line, "NAME") is not null;

    public static PublicSet Parse(List<TextLine> lines, ProblemList problems)
    {
        int Section(string name) => lines.FindIndex(line => line.Text.Equals(name, StringComparison.OrdinalIgnoreCase));
        var (nodesAt, edgesAt, endAt) = (Section("NODES"), Section("EDGES"), Section("EOF"));
        if (nodesAt < 0 || edgesAt < nodesAt)
        {
            throw new InputException(null, "", "a Sartori file needs a line NODES and, after the nodes, a line EDGES");
        }

        double Header(string key) => lines[..nodesAt].Find(line => ValueOf(line, key) is not null) is { } found
            ? found.Number(ValueOf(found, key)!, key, least: 0)
            : throw new InputException(null, "", $"the header has no line '{key}: …'");

        var (size, capacity) = (Header("SIZE"), Header("CAPACITY"));
        var rows = lines[(edgesAt + 1)..(endAt > edgesAt ? endAt : lines.Count)];
        (int At, int Count)[] sections = [(nodesAt, edgesAt - nodesAt - 1), (edgesAt, rows.Count)];
        foreach (var (at, count) in sections.Where(section => section.Count != size))
        {
            lines[at].Report($"SIZE is {size}, but {count} lines follow {lines[at].Text}");
        }

        var nodes = new PairedNodes(lines[(nodesAt + 1)..edgesAt], latitudeFirst: true, problems);
        Travel.RequireSiteCount(rows.Count);
        double[] minutes =
        [
            .. rows.Where(row => row.Has(rows.Count, "one for each node"))
                .SelectMany(row => row.Words, (row, word) => row.Number(word, "a travel time", least: 0)),
        ];
        InputException.ThrowIfAny(null, problems);
        return nodes.ToSet(new Travel(rows.Count, minutes, minutes), capacity) with { Geographic = true };
    }

    private static string? ValueOf(TextLine line, string key) =>
        line.Text.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value]
        && name.Equals(key, StringComparison.OrdinalIgnoreCase) ? value : null;
}
