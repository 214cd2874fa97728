using System.Text.RegularExpressions;
using CsvHelper;

namespace Ssp.Host.Reports.Toolkit;

/// <summary>What a reader sees in a cell, and the full number behind it where it is one.</summary>
internal readonly record struct Cell(string Text, double? Value = null);

internal sealed record Column(string Heading, bool AlignRight, IReadOnlyList<Cell> Cells);

/// <summary>A table that is defined once and written as HTML, Markdown or CSV.</summary>
internal abstract partial class Table(string title, int rowCount)
{
    public string Title { get; } = title;

    public int RowCount { get; } = rowCount;

    public string Note { get; protected set; } = "";

    public IReadOnlyList<Column> Columns => ColumnList;

    protected List<Column> ColumnList { get; } = [];

    protected HashSet<int> MarkedRows { get; } = [];

    private IEnumerable<int> Rows => Enumerable.Range(0, RowCount);

    public static Table<T> Of<T>(string title, IEnumerable<T> rows) => new(title, [.. rows]);

    public Html ToHtml()
    {
        static string Side(Column column) => column.AlignRight ? "number" : "text";
        var headings = Html.Each(Columns, column => $"""<th scope="col" class="{Side(column)}">{column.Heading}</th>""");
        Html CellsOf(int row) => Html.Each(Columns, column => $"""<td class="{Side(column)}">{column.Cells[row].Text}</td>""");
        var body = Html.Each(
            Rows, row => $"<tr{Html.When(MarkedRows.Contains(row), $" class=\"marked\"")}>{CellsOf(row)}</tr>\n");
        return $"""
            <div class="scroll" tabindex="0"><table aria-label="{Title}"><thead><tr>{headings}</tr></thead>
            <tbody>{body}</tbody></table></div>{Page.Note(Note)}
            """;
    }

    /// <summary>Padded, so that it also reads well on a terminal.</summary>
    public string ToMarkdown()
    {
        var columns = Columns.Select(column =>
        {
            var texts = column.Cells.Select(cell => cell.Text).Prepend(column.Heading).Select(EscapeMarkdown).ToList();
            var width = Math.Max(3, texts.Max(text => text.Length));
            texts.Insert(1, new string('-', width - 1) + (column.AlignRight ? ':' : '-'));
            return texts.ConvertAll(text => column.AlignRight ? text.PadLeft(width) : text.PadRight(width));
        }).ToList();
        return string.Concat(Enumerable.Range(0, RowCount + 2)
            .Select(line => $"| {string.Join(" | ", columns.Select(column => column[line]))} |\n"));
    }

    /// <summary>Numbers in full, and no text that a spreadsheet would run. The byte order mark makes Excel read UTF-8.</summary>
    public string ToCsv()
    {
        using var text = new StringWriter();
        text.Write('\uFEFF');
        using var csv = CsvWriter.Create(text, new CsvWriterOptions { Injection = CsvInjection.Escape }, leaveOpen: true);
        for (var row = -1; row < RowCount; row++)
        {
            foreach (var cell in Columns.Select(column => row < 0 ? new Cell(column.Heading) : column.Cells[row]))
            {
                if (cell.Value is { } value && double.IsFinite(value))
                {
                    csv.WriteField(value);
                }
                else
                {
                    csv.WriteField(cell.Value is null ? cell.Text.TrimStart() : "");
                }
            }

            csv.EndRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    private static string EscapeMarkdown(string text) => Controls().Replace(MarkdownSyntax().Replace(text, @"\$0"), " ");

    [GeneratedRegex(@"[\\|<>*`&]|(?<=\])\(|(?<!\w)_|_(?!\w)")]
    private static partial Regex MarkdownSyntax();

    [GeneratedRegex(@"[\p{Cc}\p{Cf}]")]
    private static partial Regex Controls();
}

/// <summary>Builds a table column by column, from one item for each row.</summary>
internal sealed class Table<T>(string title, IReadOnlyList<T> rows) : Table(title, rows.Count)
{
    public Table<T> Text(string heading, Func<T, string?> text) => Add(heading, false, row => new Cell(text(row) ?? ""));

    /// <summary>Figures that are already worded, such as a mean with its interval.</summary>
    public Table<T> Figure(string heading, Func<T, string> text) => Add(heading, true, row => new Cell(text(row)));

    public Table<T> Number(string heading, Func<T, double?> number, string? format = null) => Add(heading, true, row =>
    {
        var value = number(row) ?? double.NaN;
        return new Cell(format is null ? Wording.Number(value) : Wording.Number(value, format), value);
    });

    /// <summary>Makes the rows that hold the answer stand out on a page.</summary>
    public Table<T> Mark(Func<T, bool> marked)
    {
        MarkedRows.UnionWith(Enumerable.Range(0, RowCount).Where(row => marked(rows[row])));
        return this;
    }

    public Table<T> WithNote(string note)
    {
        Note = note;
        return this;
    }

    private Table<T> Add(string heading, bool alignRight, Func<T, Cell> cell)
    {
        ColumnList.Add(new Column(heading, alignRight, [.. rows.Select(cell)]));
        return this;
    }
}
