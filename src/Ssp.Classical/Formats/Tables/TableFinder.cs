using System.Text.RegularExpressions;
using Ssp.Classical.Formats.Sheets;

namespace Ssp.Classical.Formats.Tables;

/// <summary>Works out which table a sheet is, by its name or else by its headings, and where its header lies.</summary>
internal sealed partial class TableFinder(ColumnMap map, ProblemList problems)
{
    private const int RowsExamined = 30;
    private const int MostColumns = 500;

    private static readonly Field[] AllFields = [.. Columns.Kinds.SelectMany(kind => kind.Fields).Distinct()];

    public bool IsHeading(string text) =>
        text.Any(char.IsLetter) && (map.Names(text) || new Heading(text).Match(AllFields) is not null);

    /// <summary>The sheet as a table, and whether its name says so. Null where it is none.</summary>
    public (Table Table, bool Named)? Find(Sheet sheet, TableKind? wanted = null)
    {
        if (sheet.Rows.Count == 0 || (wanted is null && map.Ignores(sheet.Name)))
        {
            return null;
        }

        sheet = WithUnitsInHeadings(sheet);
        var headers = sheet.Rows.Take(RowsExamined)
            .Select(row => (Row: row, Headings: row.Cells.Take(MostColumns).Select(cell => new Heading(cell.Text)).ToList()))
            .ToList();
        Table As(TableKind kind) => headers.Select(header => Table.Of(sheet, kind, header.Row, header.Headings, map))
            .MaxBy(table => (!table.Missing.Any(), table.Fields.Count))!;

        var ordered = wanted ?? map.KindOf(sheet.Name);
        var named = ordered ?? KindByName(sheet.Name);
        if (named is { Fields.Count: 0 })
        {
            return (As(Columns.Travel) is var legs && !legs.Missing.Any() ? legs : AsGrid(sheet, named), true);
        }

        var table = named is null ? null : As(named);
        if (table?.Missing.Any() == false)
        {
            return (table, true);
        }

        if (ordered is null && ByHeadings([.. Columns.Kinds.Where(kind => kind.Fields.Count > 0).Select(As)]) is { } recognised)
        {
            return (recognised, false);
        }

        if (table is not null)
        {
            ReportMissing(table);
        }

        return null;
    }

    /// <summary>Moves a row of units into the headings above it.</summary>
    private static Sheet WithUnitsInHeadings(Sheet sheet)
    {
        static bool IsUnit(string text) => Units.All.Contains(Heading.KeyOf(text));
        var at = sheet.Rows.Take(RowsExamined).ToList().FindIndex(1, row =>
            row[0].Text is "" or "-" && row.Filled.Any(IsUnit) && row.Filled.All(text => text == "-" || IsUnit(text)));
        if (at < 0 || !sheet.Rows[at - 1].Filled.All(text => text.Any(char.IsLetter)))
        {
            return sheet;
        }

        var (header, units) = (sheet.Rows[at - 1], sheet.Rows[at]);
        var cells = header.Cells.Select((cell, column) => IsUnit(units[column].Text) && new Heading(cell.Text).Unit is null
            ? new Cell($"{cell.Text} ({units[column].Text.Trim('(', ')', '[', ']')})")
            : cell);
        return sheet with { Rows = [.. sheet.Rows.Take(at - 1), header with { Cells = [.. cells] }, .. sheet.Rows.Skip(at + 1)] };
    }

    private static TableKind? KindByName(string name) => Words().Matches(name).Select(word => word.Value).Append(name).Reverse()
        .Select(word => Columns.Kinds.FirstOrDefault(kind => kind.Keys.Contains(Heading.KeyOf(word))))
        .FirstOrDefault(kind => kind is not null);

    /// <summary>Any list has an id, so a list of sites must have coordinates to be known by its headings alone.</summary>
    private static Table? ByHeadings(List<Table> readings) => readings
        .Where(table => !table.Missing.Any()
            && (table.Kind != Columns.Sites || table.Fields.Keys.Any(field => field.Measure == Measure.Coordinate)))
        .MaxBy(table => (table.Fields.Count, table.Kind.Required.Length));

    private static Table AsGrid(Sheet sheet, TableKind kind)
    {
        var header = sheet.Rows.FirstOrDefault(row => row.Cells.Skip(1).Any(cell => cell.Text.Length > 0)) ?? sheet.Rows[0];
        var measure = kind == Columns.Distances ? Measure.Distance : Measure.Duration;
        var unit = new[] { header[0].Text, sheet.Name }.Select(text => new Heading(text).Unit)
            .FirstOrDefault(stated => Units.Factor(measure, stated) is not null);
        var fields = header.Cells.Index().Skip(1).Where(cell => cell.Item.Text.Length > 0)
            .ToDictionary(cell => new Field(kind.Name, measure), cell => new Column(cell.Index, cell.Item.Text, unit));
        fields[Columns.From] = new Column(0, "from", null);
        return new Table(sheet, kind, header, fields);
    }

    private void ReportMissing(Table table)
    {
        var header = table.Fields.Count > 0
            ? table.Header
            : table.Sheet.Rows.Take(RowsExamined).MaxBy(row => row.Filled.Count())!;
        foreach (var group in table.Missing)
        {
            problems.Add(
                table.PlaceOf(header),
                $"a table of {table.Kind.Name} needs a column "
                + $"{string.Join(" or ", group.Take(2).Select(field => $"'{field.Name}'"))}, but the "
                + $"headings are {string.Join(", ", header.Filled.Take(30))}; name yours with --map \"HEADING={group[0].Name}\"");
        }
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex Words();
}
