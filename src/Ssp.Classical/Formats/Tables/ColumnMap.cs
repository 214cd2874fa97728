namespace Ssp.Classical.Formats.Tables;

/// <summary>
/// The user's own names for columns and tables: THEIRS=OURS, where OURS is a field, table.field, a table or "ignore".
/// </summary>
internal sealed class ColumnMap
{
    private const string Ignore = "ignore";

    private readonly List<Entry> entries = [];

    public ColumnMap(IEnumerable<string> given)
    {
        var problems = new ProblemList();
        foreach (var text in given.SelectMany(Split))
        {
            var at = text.LastIndexOf('=');
            var (left, right) = (text[..Math.Max(0, at)].Trim(), text[(at + 1)..].Trim());

            // OURS=THEIRS is understood too.
            if (left.Length > 0 && (EntryOf(left, right) ?? EntryOf(right, left)) is { } entry)
            {
                entries.Add(entry);
                continue;
            }

            var nearest = Spelling.Nearest(
                right, Columns.Kinds.SelectMany(kind => kind.Fields.Select(field => field.Name).Append(kind.Name)));
            problems.Add("--map", left.Length == 0
                ? $"must be THEIRS=OURS, such as Vikt=load, but is '{text}'"
                : $"'{right}' is no column or table; "
                    + (nearest is null ? "ssp import --template shows them" : $"did you mean '{nearest}'?"));
        }

        InputException.ThrowIfAny(null, problems);
    }

    /// <summary>The names that no sheet has had so far.</summary>
    public IEnumerable<string> Unused => entries.Where(entry => !entry.Used).Select(entry => entry.Theirs);

    public bool Names(string heading) => entries.Exists(entry => entry.Matches(heading));

    public bool Ignores(string name) => Find(name, entry => entry.Ours == Ignore) is not null;

    public TableKind? KindOf(string sheet) => Find(sheet, entry => entry.AsTable is not null)?.AsTable;

    public Field? FieldOf(string heading, TableKind kind) =>
        Find(heading, entry => entry.FieldIn(kind) is not null)?.FieldIn(kind);

    private static string[] Split(string text) =>
        text.Split(',') is var parts && parts.All(part => part.Contains('=')) ? parts : [text];

    private static Entry? EntryOf(string theirs, string ours)
    {
        var parts = ours.Split('.', 2);
        var table = parts.Length == 2 ? Columns.Kinds.FirstOrDefault(kind => kind.Keys.Contains(Heading.KeyOf(parts[0]))) : null;
        var entry = new Entry(theirs, Heading.KeyOf(table is null ? ours : parts[1]), table);
        return entry.Ours == Ignore || entry.AsTable is not null || Columns.Kinds.Any(kind => entry.FieldIn(kind) is not null)
            ? entry
            : null;
    }

    private Entry? Find(string name, Predicate<Entry> fits)
    {
        var found = entries.Find(entry => entry.Matches(name) && fits(entry));
        found?.Used = true;
        return found;
    }

    private sealed record Entry(string Theirs, string Ours, TableKind? Within)
    {
        public bool Used { get; set; }

        public TableKind? AsTable => Within is null ? Columns.Kinds.FirstOrDefault(kind => kind.Name == Ours) : null;

        /// <summary>The user may leave out a heading's unit, or a file's extension.</summary>
        public bool Matches(string name) =>
            name.Equals(Theirs, StringComparison.OrdinalIgnoreCase) || (Heading.KeyOf(Theirs) is { Length: > 0 } key
            && (Heading.KeyOf(name) == key || Heading.KeyOf(name.Split('(', '[')[0]) == key
                || Heading.KeyOf(name + "csv") == key));

        public Field? FieldIn(TableKind kind) =>
            Within is null || Within == kind ? kind.Fields.FirstOrDefault(field => field.Keys.ContainsKey(Ours)) : null;
    }
}
