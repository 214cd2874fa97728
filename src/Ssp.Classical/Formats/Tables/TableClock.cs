using NodaTime;
using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.Tables;

/// <summary>A stretch of time, either end of which a row may leave open.</summary>
/// <param name="Day">The day that it starts on.</param>
internal readonly record struct Period(double? Start, double? End, LocalDate? Day);

/// <summary>Turns time cells into the week's minutes. A clock reading takes its day from its row.</summary>
internal sealed class TableClock(TableImport import, TableCalendar dates)
{
    /// <summary>A week with no dates is counted from this Monday.</summary>
    private readonly WeekCalendar calendar = dates.Calendar ?? new(Instant.FromUtc(2001, 1, 1, 0, 0), DateTimeZone.Utc);

    public LocalDate FirstDay => calendar.TimeAt(0).Date;

    /// <summary>The day of a reading that has none, in tables that never name a day.</summary>
    private LocalDate? OnlyDay => dates.Calendar is null && !dates.UsesWeekdays ? FirstDay : null;

    /// <summary>How many days it takes to reach a minute.</summary>
    public int DaysUpTo(double minutes) =>
        1 + NodaTime.Period.DaysBetween(FirstDay, calendar.TimeAt(Math.Clamp(minutes - 1, 0, WeekValidation.MostMinutes)).Date);

    public Period WholeDay(LocalDate day) => new(Midnight(day), Midnight(day.PlusDays(1)), day);

    public LocalDate? Day(Row row, Field field) => row.Read(
        field, text => DayOf(dates.Parse(text)) ?? throw new FormatException($"'{text}' is not a date or a weekday"));

    /// <summary>Whether a cell holds a clock reading and nothing more.</summary>
    public bool IsClockOnly(Row row, Field field) =>
        row.Text(field) is { Length: < 40 } text && (TableCalendar.NumberOf(text) is null || dates.Calendar is not null)
        && TimeText.ParseClock(AsClock(text, row[field].IsNumber)) is not null;

    public Period Between(Row row, Field start, Field end, LocalDate? day)
    {
        var first = row.Read(start, text => Resolve(text, row[start].IsNumber, day, isEnd: false, after: null));
        if (first is null && row.Text(start) is not null)
        {
            day ??= FirstDay;
        }

        var last = row.Read(end, text => Resolve(text, row[end].IsNumber, first?.Day ?? day, isEnd: true, first?.Minutes));
        return new Period(first?.Minutes, last?.Minutes, first?.Day ?? last?.Day ?? day);
    }

    /// <summary>The windows in a cell such as "Tue 08:00-10:00; 14:00-16:00". A single time is an appointment.</summary>
    public List<Period> Ranges(Row row, Field field, LocalDate? day)
    {
        var periods = new List<Period>();
        row.Read(field, text =>
        {
            foreach (var range in TableCalendar.RangesOf(text))
            {
                var first = Resolve(range.Length <= 2 ? range[0] : text, row[field].IsNumber, day, isEnd: false, after: null);
                day = first.Day;
                var last = Resolve(range[^1], row[field].IsNumber, day, isEnd: true, first.Minutes);
                periods.Add(new Period(first.Minutes, last.Minutes, day));
            }

            return true;
        });
        return periods;
    }

    /// <summary>Spells Excel's fraction of a day, and 0830, as a clock does.</summary>
    private static string AsClock(string text, bool isNumber) => TableCalendar.NumberOf(text) switch
    {
        >= 0 and < 1 and var share when isNumber || text.Length != 5 || !text.StartsWith("00", StringComparison.Ordinal) =>
            $"{TimeSpan.FromSeconds(Math.Round(share * NodaConstants.SecondsPerDay)):hh\\:mm\\:ss}",
        not null when text.Length == 4 && !isNumber && text.All(char.IsAsciiDigit) => text.Insert(2, ":"),
        _ => text,
    };

    private (double Minutes, LocalDate? Day) Resolve(string text, bool isNumber, LocalDate? day, bool isEnd, double? after)
    {
        if (dates.Calendar is null && day is null && TableCalendar.NumberOf(text) is { } minutes)
        {
            return Math.Abs(minutes) <= WeekValidation.MostMinutes
                ? (minutes, null)
                : throw new FormatException($"'{text}' is too far off");
        }

        var time = dates.Parse(AsClock(text, isNumber));
        var date = DayOf(time) ?? day ?? OnlyDay
            ?? throw new FormatException($"'{text}' has no day; add one, or a column 'date'");
        if (time.Clock is not { } clock)
        {
            import.NoteIf(isEnd, "a date with no time lasts to the end of that day");
            return (Midnight(isEnd ? date.PlusDays(1) : date), date);
        }

        double On(LocalDate on)
        {
            var local = on.AtMidnight().PlusTicks(clock.Ticks);
            return calendar.MinutesAt(time.Offset is { } offset
                ? local.WithOffset(offset).ToInstant()
                : WeekCalendar.Resolve(
                    local, calendar.Zone, import.Options.RepeatedTime, ", or give --repeated-time first or second"));
        }

        // Compared by the clock, since on the night of a clock change only the right day's reading may exist.
        var overnight = DayOf(time) is null && after is { } start
            && date.AtMidnight().PlusTicks(clock.Ticks) < calendar.TimeAt(start).LocalDateTime
            && time.Offset is null;
        import.NoteIf(overnight, "an end that is earlier on the clock than its start is on the next day");
        return (On(overnight ? date.PlusDays(1) : date), date);
    }

    private LocalDate? DayOf(WrittenTime time) => time switch
    {
        { Date: not null } when dates.Calendar is null => throw new FormatException("is a date, but the week has none"),
        { Date: null, Weekday: { } weekday } => FirstDay.With(DateAdjusters.NextOrSame(weekday)),
        _ => time.Date,
    };

    private double Midnight(LocalDate day) => calendar.MinutesAt(calendar.Zone.AtLeniently(day.AtMidnight()).ToInstant());
}
