using NodaTime;
using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.Tables;

/// <summary>The table of shipments. A window with an open end is infinite there until <see cref="Within"/> closes it.</summary>
internal sealed class ShipmentTable
{
    private readonly List<Shipment> shipments = [];
    private readonly SiteTables sites;
    private readonly TableClock clock;

    public ShipmentTable(TableImport import, Origins origins, Settings settings, SiteTables sites, TableClock clock)
    {
        (this.sites, this.clock) = (sites, clock);
        var rejectionCost = new Lazy<double>(() => settings.Number(Settings.RejectionCost, WeekDefaults.RejectionCost));
        foreach (var row in import.RowsOf(Columns.Shipments))
        {
            origins.Add($"shipments[{shipments.Count}]", row);
            var id = row.Required(Columns.ShipmentId) ?? "";
            var day = clock.Day(row, Columns.Date);
            var pickup = VisitOf(row, Columns.Pickup, ref day, "on board from the start of the shift");
            var delivery = VisitOf(row, Columns.Delivery, ref day, "on board to the end of the shift");
            var load = row.Number(Columns.Load) ?? row.Default(Columns.Load, 0);
            var cost = row.Number(Columns.RejectionCost) ?? row.Default(Columns.RejectionCost, rejectionCost.Value);
            shipments.Add(new Shipment(id, pickup, delivery, load, cost)
            {
                Skills = row.Words(Columns.Skills),
                Locked = row.Flag(Columns.Locked),
            });
        }
    }

    /// <summary>The latest time that any window names.</summary>
    public double? LastTime => shipments.SelectMany(shipment => new[] { shipment.Pickup, shipment.Delivery })
        .SelectMany(visit => visit?.Windows ?? [])
        .Max(window => double.IsFinite(window.Latest) ? window.Latest : (double?)window.Earliest + 1);

    /// <summary>The shipments, with open windows reaching over all the time in which trucks work.</summary>
    public List<Shipment> Within(double start, double end)
    {
        TimeWindow Close(TimeWindow window) => new(
            double.IsFinite(window.Earliest) ? window.Earliest : Math.Min(start, window.Latest),
            double.IsFinite(window.Latest) ? window.Latest : Math.Max(end, window.Earliest));
        Visit? Closed(Visit? visit) =>
            visit is null ? null : visit with { Windows = TimeWindow.Join(visit.Windows.Select(Close)) };
        return
        [
            .. shipments.Select(shipment =>
                shipment with { Pickup = Closed(shipment.Pickup), Delivery = Closed(shipment.Delivery) }),
        ];
    }

    /// <param name="day">The day of clock readings that have none. A delivery's is by default its pickup's.</param>
    private Visit? VisitOf(Row row, VisitColumns columns, ref LocalDate? day, string ifAbsent)
    {
        if (sites.Of(row, columns.Place) is not { } site)
        {
            Field[] times = [columns.Earliest, columns.Latest, columns.Windows];
            if (!row.Faulty && Array.Find(times, field => row.Text(field) is not null) is { } timed)
            {
                row.Report(
                    columns.Place.Site, $"the {timed.Name} is given, but no site; if its column has another heading, use --map");
            }

            return row.Default<Visit?>(columns.Place.Site, null, $"none: {ifAbsent}");
        }

        var own = clock.Day(row, columns.Date);
        var stated = own ?? (row.Text(Columns.Date) is null ? null : day);
        day = own ?? day ?? (row.Faulty ? clock.FirstDay : null);
        var periods = clock.Ranges(row, columns.Windows, day);
        if (clock.Between(row, columns.Earliest, columns.Latest, day) is not (null, null, _) and var period)
        {
            // A date beside a lone clock reading bounds the other end too.
            var whole = stated is { } date && date == period.Day ? clock.WholeDay(date) : default;
            periods.Add(period with { Start = period.Start ?? whole.Start, End = period.End ?? whole.End });
        }

        if (periods.Count == 0)
        {
            periods.AddRange(row.Default<Period[]>(
                columns.Windows,
                stated is { } date ? [clock.WholeDay(date)] : [],
                stated is null ? "any time" : "the whole of its date"));
        }

        day = periods.FirstOrDefault().Day ?? day;
        var service = row.Number(columns.Service) ?? row.Number(Columns.Service) ?? row.Default(columns.Service, 0);
        var windows = periods.Select(p => new TimeWindow(p.Start ?? double.NegativeInfinity, p.End ?? double.PositiveInfinity));
        return new Visit(site, [.. windows], service);
    }
}
