using Ssp.Classical.Fleet;
using Ssp.Classical.Formats.Sheets;

namespace Ssp.Classical.Formats.Tables;

/// <summary>Builds a week, and its current plan if there is one, from a planner's tables.</summary>
internal static class WeekTables
{
    /// <summary>Past this many days, the last time in the tables is more likely a slip than the end of the plan.</summary>
    private const int MostDaysAssumed = 31;

    private const int MostDays = 366;

    /// <param name="source">The folder or workbook, which messages and the week are named for.</param>
    public static ImportedWeek Build(TableImport import, IReadOnlyList<Sheet> sheets, string source)
    {
        import.Add(sheets);
        TableKind[] needed = import.Problems.Count == 0 ? [Columns.Shipments, Columns.Trucks] : [];
        foreach (var kind in needed.Where(kind => !import.Has(kind)))
        {
            import.Problems.Add(
                "", $"there is no table of {kind.Name}; give a file or a sheet that name, or use --map \"YOURS={kind.Name}\"");
        }

        if (!import.Has(Columns.Shipments) || !import.Has(Columns.Trucks))
        {
            throw new InputException(source, import.Problems);
        }

        var settings = new Settings(import, Settings.All);
        var dates = new TableCalendar(import, settings);
        var clock = new TableClock(import, dates);
        var week = ReadWeek(import, settings, dates.Calendar, clock, source);
        var plan = import.RowsOf(Columns.Plan).Any() ? new PlanTable(import, clock, week).Read() : null;
        InputException.ThrowIfAny(source, import.Problems);
        return new ImportedWeek(week, plan, import.Notes);
    }

    private static Week ReadWeek(TableImport import, Settings settings, WeekCalendar? calendar, TableClock clock, string source)
    {
        var origins = new Origins(settings);
        var sites = new SiteTables(import, origins);
        var work = new ShipmentTable(import, origins, settings, sites, clock);
        var trucks =
            new TruckTables(import, origins, sites, clock, new(() => DaysOf(import, settings, clock, work.LastTime))).Read();
        var shifts = trucks.SelectMany(truck => truck.Shifts).ToList();
        var shipments =
            work.Within(shifts.Select(shift => shift.Start).Append(0).Min(), shifts.Select(shift => shift.End).Append(0).Max());
        var (rules, costs) = (settings.Rules(), settings.Costs());
        var synthetic = settings[Settings.Synthetic]?.Flag(Settings.Synthetic) ?? false;

        var faults = WeekValidation.ProblemsOf(sites.Sites, trucks, sites.Chargers, shipments, rules, costs);
        Travel? travel = null;
        try
        {
            travel = TravelTables.Read(import, sites, settings);
        }
        catch (InputException error)
        {
            faults.AddRange(error.Problems);
        }

        InputException.ThrowIfAny(source, [.. import.Problems.Concat(origins.Trace(faults)).Distinct()]);
        return new Week(sites.Sites, travel!, trucks, sites.Chargers, shipments, rules, costs)
        {
            Name = settings[Settings.Name]?.Text(Settings.Name) ?? WeekFiles.NameOf(source),
            Synthetic = synthetic,
            Calendar = calendar,
            Geographic = sites.Geographic && sites.Sites.Exists(site => site.X is not null),
        };
    }

    /// <summary>On how many days the trucks work whose hours name no day.</summary>
    private static int DaysOf(TableImport import, Settings settings, TableClock clock, double? lastTime)
    {
        var needed = lastTime is { } last ? clock.DaysUpTo(last) : 7;
        var days = settings.Number(Settings.Days, needed);
        if (settings[Settings.Days] is { } row && row.Text(Settings.Days) is not null)
        {
            if (days is not (>= 1 and <= MostDays) || !double.IsInteger(days))
            {
                row.Report(Settings.Days, $"must be a whole number from 1 to {MostDays}, but is {days}");
            }
        }
        else if (needed > MostDaysAssumed)
        {
            import.Problems.Add(
                "",
                $"the shipments' times span {needed} days from {clock.FirstDay:uuuu-MM-dd}; look for a wrong date, "
                + "or say when the trucks work with --set start=DATE --set days=N");
        }

        return (int)Math.Clamp(days, 1, MostDays);
    }
}
