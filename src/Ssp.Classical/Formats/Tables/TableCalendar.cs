using System.Text.RegularExpressions;
using NodaTime;
using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.Tables;

/// <summary>
/// What the time cells of a set of tables say together: the order of their dates, their zone and their first day.
/// </summary>
internal sealed partial class TableCalendar
{
    private readonly TableImport import;
    private readonly DateOrder? order;

    /// <summary>For a plan's table, whose week is known.</summary>
    public TableCalendar(TableImport import, WeekCalendar? calendar)
    {
        (this.import, Calendar) = (import, calendar);
        var orders = TextsOf(import.Tables).Select(WrittenTime.OrderOf).OfType<DateOrder>().Distinct().ToList();
        order = import.Options.Dates ?? (orders.Count == 1 ? orders[0] : null);
        import.NoteIf(
            import.Options.Dates is null && order is not null,
            $"dates have the {(order == DateOrder.Dmy ? "day" : "month")} first, as those past the 12th show");
    }

    public TableCalendar(TableImport import, Settings settings)
        : this(import, calendar: null)
    {
        List<WrittenTime> TimesOf(params TableKind[] kinds) =>
            [.. TextsOf(import.Tables.Where(table => kinds.Contains(table.Kind))).Select(TryParse).OfType<WrittenTime>()];
        var (shifts, work) = (TimesOf(Columns.Trucks, Columns.Shifts), TimesOf(Columns.Shipments));
        List<WrittenTime> all = [.. shifts, .. work];
        UsesWeekdays = all.Exists(time => time.Weekday is not null);

        var first = settings[Settings.Start]?.Read(
            Settings.Start, text => Parse(text).Date ?? throw new FormatException("must be a date"))
            ?? shifts.Min(time => time.Date) ?? work.Min(time => time.Date);
        if (first is { } date && ZoneOf(settings, all) is var zone)
        {
            var start = zone.ResolveLocal(date.AtMidnight(), NodaTime.TimeZones.Resolvers.LenientResolver);
            Calendar = new WeekCalendar(start.ToInstant(), zone);
            import.NoteIf(true, $"the week starts on {date:dddd uuuu-MM-dd} at midnight, {zone.Id}");
        }

        import.NoteIf(
            Calendar is null,
            $"the tables have no dates, so times are minutes from {(UsesWeekdays ? "Monday " : "")}00:00; --set start=DATE "
            + "gives them dates");
    }

    /// <summary>Absent where the tables have no dates.</summary>
    public WeekCalendar? Calendar { get; }

    public bool UsesWeekdays { get; }

    /// <summary>The parts of a cell such as "08:00-10:00; 14:00-16:00".</summary>
    public static IEnumerable<string[]> RangesOf(string text) => text
        .Split([';', '|', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Select(range => RangeMark().Split(range));

    /// <summary>A cell that is only a number, with either decimal mark.</summary>
    public static double? NumberOf(string text) =>
        PlainNumber().IsMatch(text) ? NumberText.Parse(text.Replace(',', '.'), '.') : null;

    /// <exception cref="FormatException">It is no time.</exception>
    public WrittenTime Parse(string text)
    {
        if (NumberOf(text) is { } number && WrittenTime.OfNumber(number) is { } counted)
        {
            import.NoteIf(
                true,
                counted.Offset is null ? "a number such as 46105.5 is one of Excel's dates" : "large numbers are Unix times");
            return counted;
        }

        return WrittenTime.Parse(text, order, Calendar?.TimeAt(0).Date);
    }

    private static IEnumerable<string> TextsOf(IEnumerable<Table> tables) =>
        (from table in tables
         from column in table.Fields
         where column.Key.Measure is Measure.Time or Measure.Windows
         from row in table.Body
         let text = row[column.Value.Index].Text
         where text.Length is > 0 and < 400
         from part in column.Key.Measure == Measure.Windows ? RangesOf(text).SelectMany(range => range) : [text]
         select part).Distinct();

    /// <summary>A cell that cannot be read is reported later, in its row.</summary>
    private WrittenTime? TryParse(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private DateTimeZone ZoneOf(Settings settings, List<WrittenTime> times)
    {
        if ((import.Options.Zone ?? settings[Settings.Zone]?.Text(Settings.Zone)) is { } name)
        {
            try
            {
                return TimeText.ParseZone(name);
            }
            catch (FormatException error)
            {
                import.Problems.Add(
                    import.Options.Zone is null ? settings[Settings.Zone]!.PlaceOf(Settings.Zone) : "--zone", error.Message);
                return DateTimeZone.Utc;
            }
        }

        var offset = times.Select(time => time.Offset).FirstOrDefault(stated => stated is not null);
        if (offset is not null && times.Exists(time => time is { Clock: not null, Offset: null }))
        {
            import.Problems.Add("--zone", "is needed, since some times have an offset and others have none");
        }

        var zone = DateTimeZone.ForOffset(offset ?? Offset.Zero);
        import.CountDefault("zone", $"{zone.Id}, with no clock changes; --zone sets it");
        return zone;
    }

    // A bare hyphen parts only two clock readings, since dates have hyphens too.
    [GeneratedRegex(
        """
        \s+(-|to|until)\s+ | \s*(–|—|\.\.)\s* | /(?=[0-9]{4}-)
        | (?<=(^|\s)[0-9]{1,2}[:.][0-9]{2}(\s?[ap]m)?) - (?=[0-9]{1,2}[:.][0-9]{2}(\s?[ap]m)?$)
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex RangeMark();

    [GeneratedRegex("^-?[0-9]{1,12}([.,][0-9]+)?([eE]-[0-9]{1,2})?$")]
    private static partial Regex PlainNumber();
}
