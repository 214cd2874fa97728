using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats.Tables;

/// <summary>The sites and chargers: those of their own tables, and those that other rows bring with them.</summary>
internal sealed class SiteTables
{
    private readonly TableImport import;
    private readonly Origins origins;
    private readonly Dictionary<string, int> positions = [];

    public SiteTables(TableImport import, Origins origins)
    {
        (this.import, this.origins) = (import, origins);
        foreach (var row in import.RowsOf(Columns.Sites))
        {
            ReadSite(row);
        }

        foreach (var row in import.RowsOf(Columns.Chargers))
        {
            if (row.Required(Columns.Site) is not null && row.Required(Columns.Power) is not null
                && Of(row, new PlaceColumns(Columns.Site, Columns.Lat, Columns.Lon)) is { } site)
            {
                AddCharger(row, site, row.Number(Columns.Power) ?? 1);
            }
        }
    }

    public List<Site> Sites { get; } = [];

    public List<Charger> Chargers { get; } = [];

    public IdIndex Ids { get; } = new("site");

    public bool Geographic => !OnPlane;

    private bool OnPlane { get; set; }

    public int IndexOf(string text) => Ids.Find(text) is { } id ? positions[id] : -1;

    /// <summary>The site that a row names or places. Null where it gives none, or an unknown one.</summary>
    public string? Of(Row row, PlaceColumns columns)
    {
        var (name, lat, lon) = (row.Text(columns.Site), row.Number(columns.Lat), row.Number(columns.Lon));
        if (lat is null != lon is null && !row.Faulty)
        {
            row.Report(lat is null ? columns.Lat : columns.Lon, "is empty, though the other coordinate is given");
        }

        if (lat is null || lon is null)
        {
            // With no table of sites, the legs or another row may yet say where this one is.
            return name is null
                ? null
                : import.Has(Columns.Sites) ? Ids.Require(row, columns.Site) : Ids.Find(name) ?? Add(row, new Site(name));
        }

        if (OnPlane)
        {
            row.Report(columns.Lat, "is in degrees, but the sites have x and y");
        }

        var site = new Site(name ?? $"{lat},{lon}", lon, lat);
        if (IndexOf(site.Id) is not (>= 0 and var index))
        {
            return Add(row, site);
        }

        if (Sites[index].X is null)
        {
            Sites[index] = Sites[index] with { X = lon, Y = lat };
        }
        else if (Math.Abs(Sites[index].X - lon ?? 0) + Math.Abs(Sites[index].Y - lat ?? 0) > 1e-3)
        {
            row.Report(
                columns.Lat,
                $"'{site.Id}' is at {Sites[index].Y}, {Sites[index].X} elsewhere; give each place a name of its own");
        }

        return Sites[index].Id;
    }

    private void ReadSite(Row row)
    {
        var hasIds = row.Table.Fields.ContainsKey(Columns.SiteId);
        var planar = !row.Table.Fields.ContainsKey(Columns.Lat) && row.Table.Fields.ContainsKey(Columns.X);
        OnPlane |= planar;
        import.NoteIf(planar, "x and y are km on a plane; if they are degrees, use --map x=lon --map y=lat");
        if (row.Required(hasIds ? Columns.SiteId : Columns.SiteName) is not { } id)
        {
            return;
        }

        var (x, y) = (row.Number(planar ? Columns.X : Columns.Lon), row.Number(planar ? Columns.Y : Columns.Lat));
        Add(row, new Site(id, x, y, hasIds ? row.Text(Columns.SiteName) : null));
        if (row.Number(Columns.Power) is { } power and not 0)
        {
            AddCharger(row, id, power);
        }
    }

    private string Add(Row row, Site site)
    {
        Travel.RequireSiteCount(Sites.Count + 1);
        origins.Add($"sites[{Sites.Count}]", row);
        positions.TryAdd(site.Id, Sites.Count);
        Ids.Add(site.Id, site.Name);
        Sites.Add(site);
        return site.Id;
    }

    /// <summary>Chargers have no queue, so of several at a site only the fastest matters.</summary>
    private void AddCharger(Row row, string site, double power)
    {
        var index = Chargers.FindIndex(charger => charger.Site == site);
        import.NoteIf(index >= 0 && power > 0, "where a site has several chargers, the fastest is used");
        if (index >= 0 && power > 0)
        {
            Chargers[index] = new Charger(site, Math.Max(power, Chargers[index].Power));
            return;
        }

        origins.Add($"chargers[{Chargers.Count}]", row);
        Chargers.Add(new Charger(site, power));
    }
}
