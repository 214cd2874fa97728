using NodaTime;
using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.Tables;

/// <summary>The tables of trucks and shifts. Hours with no day are worked on every day.</summary>
/// <param name="days">How many days that is.</param>
internal sealed class TruckTables(TableImport import, Origins origins, SiteTables sites, TableClock clock, Lazy<int> days)
{
    public List<Truck> Read()
    {
        var rows = import.RowsOf(Columns.Trucks).ToList();
        var ids = new IdIndex("truck", rows.Select(row => row.Text(Columns.TruckId)).OfType<string>());
        var shiftRows = import.RowsOf(Columns.Shifts).ToLookup(row => ids.Require(row, Columns.Truck));
        var trucks = new List<Truck>();
        foreach (var (index, row) in rows.Index())
        {
            origins.Add($"trucks[{index}]", row);
            var id = row.Required(Columns.TruckId) ?? "";
            var capacity = row.Required(Columns.Capacity) is null ? 0 : row.Number(Columns.Capacity) ?? 0;
            var home = (sites.Of(row, Columns.Depot), sites.Of(row, Columns.EndDepot));

            // Where other trucks have a roster, one with no hours anywhere is off for the week.
            var sources = shiftRows.Contains(id) ? shiftRows[id]
                : shiftRows.Count == 0 || row.Text(Columns.Start) is not null ? [row]
                : row.Default<Row[]>(Columns.Shift, [], "none, since the table of shifts has none for it");
            var shifts = sources.SelectMany(source => ShiftsOf(source, row, home), (source, shift) => (source, shift))
                .OrderBy(entry => entry.shift.Start).ToList();
            foreach (var (number, entry) in shifts.Index())
            {
                origins.Add($"trucks[{index}].shifts[{number}]", entry.source);
            }

            trucks.Add(new Truck(id, capacity, BatteryOf(row), [.. shifts.Select(entry => entry.shift)])
            {
                Skills = row.Words(Columns.Skills),
                Locked = row.Flag(Columns.Locked),
            });
        }

        return trucks;
    }

    private static Battery? BatteryOf(Row row)
    {
        if (row.Number(Columns.Battery) is not ({ } capacity and not 0))
        {
            return row.Default<Battery?>(Columns.Battery, null, "none: the range is not limited");
        }

        var empty = row.Required(Columns.Consumption) is null ? 0 : row.Number(Columns.Consumption) ?? 0;
        return new Battery(
            capacity,
            row.Number(Columns.Reserve, capacity) ?? row.Default(Columns.Reserve, 0),
            row.Number(Columns.Initial, capacity) ?? row.Default(Columns.Initial, capacity, "full"),
            empty,
            row.Number(Columns.ConsumptionLoaded) ?? row.Default(Columns.ConsumptionLoaded, empty, "as when empty"));
    }

    private List<Shift> ShiftsOf(Row row, Row truck, (string? Start, string? End) home)
    {
        var start = (row == truck ? null : sites.Of(row, Columns.Depot)) ?? home.Start;
        start ??= sites.Ids.Find("depot") is { } depot ? row.Default(Columns.Depot.Site, depot) : null;
        if (start is null)
        {
            if (!row.Faulty && !truck.Faulty)
            {
                truck.Report(Columns.Depot.Site, "the truck needs a site to start from, in a column 'depot'");
            }

            return [];
        }

        var end = (row == truck ? null : sites.Of(row, Columns.EndDepot)) ?? home.End
            ?? row.Default(Columns.EndDepot.Site, start, "where it starts");
        return [.. HoursOf(row).Where(hours => hours is { Start: not null, End: not null })
            .Select(hours => new Shift(hours.Start!.Value, hours.End!.Value, start, end))];
    }

    private IEnumerable<Period> HoursOf(Row row)
    {
        var day = clock.Day(row, Columns.Date);
        IEnumerable<LocalDate> EveryDay() => Enumerable.Range(0, days.Value).Select(clock.FirstDay.PlusDays);
        if (row.Text(Columns.Start) is null && row.Text(Columns.End) is null)
        {
            var whole = (day is { } date ? [date] : EveryDay()).Select(clock.WholeDay);
            return row.Default(Columns.Shift, whole, day is null ? "00:00 to 24:00 on every day" : "00:00 to 24:00");
        }

        if (row.Required(Columns.Start) is null || row.Required(Columns.End) is null || row.Faulty)
        {
            return [];
        }

        if (day is not null || !clock.IsClockOnly(row, Columns.Start))
        {
            return [clock.Between(row, Columns.Start, Columns.End, day)];
        }

        import.NoteIf(true, "hours with no day are worked on every day");
        return EveryDay().Select(date => clock.Between(row, Columns.Start, Columns.End, date));
    }
}
