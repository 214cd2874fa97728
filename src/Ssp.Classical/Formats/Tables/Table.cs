using Ssp.Classical.Formats.Sheets;

namespace Ssp.Classical.Formats.Tables;

/// <summary>Where a field stands in a sheet, and the unit that its heading states.</summary>
internal sealed record Column(int Index, string Heading, string? Unit);

/// <summary>A sheet read as one kind of table.</summary>
internal sealed record Table(Sheet Sheet, TableKind Kind, SheetRow Header, Dictionary<Field, Column> Fields)
{
    /// <summary>Headings that name the same field as another does, and just as well.</summary>
    public List<(Field Field, Column Column)> Rivals { get; } = [];

    public IEnumerable<Field[]> Missing => Kind.Required.Where(group => !group.Any(Fields.ContainsKey));

    /// <summary>The rows under the header, less repeats of it, comments and totals.</summary>
    public IReadOnlyList<SheetRow> Body => field ??= [.. Sheet.Rows.Where(row => row.Number > Header.Number && !IsAside(row))];

    /// <summary>Reads a row as the header of a kind of table.</summary>
    public static Table Of(Sheet sheet, TableKind kind, SheetRow header, IReadOnlyList<Heading> headings, ColumnMap map)
    {
        var table = new Table(sheet, kind, header, []);
        var matches =
            from heading in headings.Index()
            where heading.Item.Text.Length > 0 && !map.Ignores(heading.Item.Text)
            let match = map.FieldOf(heading.Item.Text, kind) is { } mapped
                ? (mapped, -1, heading.Item.Unit)
                : heading.Item.Match(kind.Fields)
            where match is not null
            orderby match.Value.Rank
            group (match.Value.Rank, Column: new Column(heading.Index, heading.Item.Text, match.Value.Unit)) by match.Value.Field;
        foreach (var claims in matches)
        {
            table.Fields[claims.Key] = claims.First().Column;
            table.Rivals.AddRange(
                claims.Skip(1).Where(claim => claim.Rank == claims.First().Rank).Select(claim => (claims.Key, claim.Column)));
        }

        return table;
    }

    public string PlaceOf(SheetRow row, Column? column = null) => (row.Number, column) switch
    {
        (0, _) => $"{Sheet.Source} {column?.Heading}".TrimEnd(),
        (_, null) => $"{Sheet.Source}, row {row.Number}",
        _ => $"{Sheet.Source}, cell {Sheet.Address(row.Number, column.Index)} ({column.Heading})",
    };

    /// <summary>How the table was understood, for the user to check.</summary>
    public IEnumerable<string> Describe()
    {
        var count = Body.Count;
        yield return $"{Sheet.Source}: {Kind.Name}, {count} {(count == 1 ? "row" : "rows")} under the header in row "
            + $"{Header.Number}";
        if (Kind.Fields.Count == 0)
        {
            yield break;
        }

        yield return "  columns: " + string.Join(", ", Fields.OrderBy(entry => entry.Value.Index).Select(entry =>
            entry.Key.Name.Equals(entry.Value.Heading, StringComparison.OrdinalIgnoreCase)
                ? entry.Key.Name
                : $"{entry.Value.Heading} -> {entry.Key.Name}"));
        var read = Fields.Values.Select(column => column.Index).ToHashSet();
        var unused =
            Header.Cells.Where((cell, index) => cell.Text.Length > 0 && !read.Contains(index)).Select(cell => cell.Text).ToList();
        if (unused.Count > 0 && !PlanCsv.AreOnlyForShow(unused))
        {
            yield return $"  not used (see --map): {string.Join(", ", unused.Select(WithSuggestion))}";
        }

        var asides = Sheet.Rows.Except(Body).Select(row => row.Number).Where(number => number > Header.Number).ToList();
        if (asides.Count > 0)
        {
            yield return $"  passed over as a header, a comment or a total: row {string.Join(", ", asides.Take(20))}";
        }
    }

    private string WithSuggestion(string heading) =>
        Spelling.Nearest(heading, Kind.Fields.Except(Fields.Keys).Select(field => field.Name).Where(name => name.Length > 5))
            is { } nearest
            ? $"{heading} (is it '{nearest}'?)"
            : heading;

    private bool IsAside(SheetRow row) => row.Filled.First() is var first
        && (row.Filled.SequenceEqual(Header.Filled)
            || (first.StartsWith("# ", StringComparison.Ordinal) || (first[0] == '#' && !row.Filled.Skip(1).Any()))
            || (row == Sheet.Rows[^1] && Heading.KeyOf(first) is "total" or "totals" or "sum" or "grandtotal"));
}
