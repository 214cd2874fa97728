namespace Ssp.Classical.Formats.Tables;

/// <summary>The columns that name a site, or give its coordinates in place.</summary>
internal sealed record PlaceColumns(Field Site, Field Lat, Field Lon)
{
    public IEnumerable<Field> All => [Site, Lat, Lon];

    /// <param name="stems">The words that such headings start with.</param>
    public static PlaceColumns Of(string name, string stems, string others, string path) => new(
        new(
            name,
            Measure.Text,
            $"{Columns.Join(stems, "site,site id,location,location id,place,id,address,city,depot")},{others}",
            path),
        new($"{stems.Split(',')[0]} lat", Measure.Coordinate, Columns.Join(stems, "lat,latitude")),
        new($"{stems.Split(',')[0]} lon", Measure.Coordinate, Columns.Join(stems, "lon,lng,long,longitude")));
}

/// <summary>The columns of a pickup or of a delivery.</summary>
internal sealed record VisitColumns(PlaceColumns Place, Field Date, Field Earliest, Field Latest, Field Windows, Field Service)
{
    public IEnumerable<Field> All => [.. Place.All, Date, Earliest, Latest, Windows, Service];

    public static VisitColumns Of(string name, string stems, string sites, string earliest, string latest, string service)
    {
        string Both(string words) => $"{Columns.Join(stems, words)},{Columns.Join(words, stems)}";
        const string Opens =
            "earliest,from,start,open,opens,after,window start,window from,tw start,time from,earliest time,ready";
        const string Closes =
            "latest,to,until,by,end,close,closes,before,window end,window to,tw end,time to,latest time,deadline,due";
        return new(
            PlaceColumns.Of(name, stems, sites, $"{name}.site"),
            new($"{name} date", Measure.Time, Both("date,day")),
            new($"{name} earliest", Measure.Time, $"{Both(Opens)},{earliest}", $"{name}.windows"),
            new($"{name} latest", Measure.Time, $"{Both(Closes)},{latest}", $"{name}.windows"),
            new(
                $"{name} windows",
                Measure.Windows,
                $"{Both("window,windows,time window,time windows,slot")},{name} time",
                $"{name}.windows"),
            new(
                $"{name} service",
                Measure.Duration,
                $"{Both("service,service time,duration,handling")},{service}",
                $"{name}.service"));
    }
}

/// <summary>Every table and column that the import knows, with their other names.</summary>
internal static class Columns
{
    private const string TruckNames =
        "truck id,truck,vehicle id,vehicle,truck no,vehicle no,truck number,vehicle number,lorry,tractor";
    private const string SiteNames = "site id,site,location id,location,place";
    private const string ShipmentNames =
        "shipment id,shipment,order id,order no,order number,shipment no,shipment number,job id,job";

    public static readonly Field Date = new("date", Measure.Time, "day,weekday");
    public static readonly Field Skills = new("skills", Measure.Text, "skill,equipment,requires,requirements,features");
    public static readonly Field Locked = new("locked", Measure.Flag, "lock,fixed,pinned");
    public static readonly Field Truck = new("truck", Measure.Text, TruckNames);

    public static readonly Field ShipmentId =
        new("id", Measure.Text, $"{ShipmentNames},order,load id,reference,ref,number,no", "id");
    public static readonly Field Load =
        new("load", Measure.Load, "weight,demand,quantity,qty,amount,pallets,size,volume,kg,tonnes", "load");
    public static readonly Field Service =
        new("service", Measure.Duration, "service time,service duration,handling time,stop time");

    public static readonly Field RejectionCost =
        new(
            "rejection cost",
            Measure.Money,
            "rejection,penalty,reject cost,outsourcing cost,spot price,revenue,price",
            "rejectionCost");

    public static readonly VisitColumns Pickup = VisitColumns.Of(
        "pickup",
        "pickup,origin,collection,loading,from",
        "from,origin,collection,source,ship from,sender",
        "ready,ready time,release time",
        "",
        "load time,loading time,loading");

    public static readonly VisitColumns Delivery = VisitColumns.Of(
        "delivery",
        "delivery,destination,dropoff,drop,unloading,deliver,dest,to",
        "to,destination,dropoff,dest,ship to,consignee",
        "",
        "deadline,due,due date,due time",
        "unload time,unloading time,unloading");

    public static readonly Field TruckId =
        new("id", Measure.Text, $"{TruckNames},registration,plate,licence plate,license plate,name", "id");

    public static readonly Field Capacity =
        new("capacity", Measure.Load, "payload,max load,load capacity,max payload,max weight,pallets", "capacity");

    public static readonly Field Battery =
        new("battery", Measure.Energy, "battery capacity,battery size,capacity kWh,kWh", "battery.capacity");

    public static readonly Field Reserve =
        new("reserve", Measure.Energy, "battery reserve,min charge,minimum charge,min soc", "battery.reserve");

    public static readonly Field Initial = new(
        "initial charge",
        Measure.Energy,
        "initial,start charge,starting charge,initial soc,start soc,soc,state of charge",
        "battery.initial");

    public static readonly Field Consumption = new(
        "consumption",
        Measure.Consumption,
        "consumption empty,empty consumption,energy consumption,kWh/km,kWh per km",
        "battery.consumptionEmpty");

    public static readonly Field ConsumptionLoaded =
        new(
            "consumption loaded",
            Measure.Consumption,
            "loaded consumption,consumption full,full consumption",
            "battery.consumptionLoaded");

    public static readonly PlaceColumns Depot =
        PlaceColumns.Of("depot", "depot,start,home,base", "home,base,garage,site,location,origin", "startSite");

    public static readonly PlaceColumns EndDepot = PlaceColumns.Of("end site", "end,return,finish", "destination", "endSite");

    public static readonly Field Start =
        new("start", Measure.Time, "shift start,start time,starts,begin,available from,from,planned start,time,arrival,eta");

    public static readonly Field End =
        new("end", Measure.Time, "shift end,end time,ends,finish,available until,available to,until,to");

    public static readonly Field SiteId = new("id", Measure.Text, $"{SiteNames},code,site code,location code", "id");
    public static readonly Field SiteName = new("name", Measure.Text, "site name,location name,description,city,address");
    public static readonly Field Lat = new("lat", Measure.Coordinate, "latitude", "lat");
    public static readonly Field Lon = new("lon", Measure.Coordinate, "longitude,lng,long", "lon");
    public static readonly Field X = new("x", Measure.Coordinate, "x coord,x coordinate", "x");
    public static readonly Field Y = new("y", Measure.Coordinate, "y coord,y coordinate", "y");
    public static readonly Field Power =
        new("power", Measure.Power, "charger power,charging power,charger,max power,kW", "power");
    public static readonly Field Site = new("site", Measure.Text, $"{SiteNames},station,depot,id,name", "site");

    public static readonly Field From = new("from", Measure.Text, "origin,from site,from id,source,start");
    public static readonly Field To = new("to", Measure.Text, "destination,to site,to id,target,end");
    public static readonly Field Distance = new("distance", Measure.Distance, "length,dist,km,miles");
    public static readonly Field Duration =
        new("duration", Measure.Duration, "time,travel time,driving time,drive time,minutes,min,seconds");

    public static readonly Field Shift = new("shift", Measure.Plain, "shift no,shift number");
    public static readonly Field Stop = new("stop", Measure.Plain, "sequence,seq,stop no,stop number,position");
    public static readonly Field Kind = new("kind", Measure.Text, "type,action,activity,stop type,task");
    public static readonly Field Shipment = new("shipment", Measure.Text, $"{ShipmentNames},order,reference");
    public static readonly Field StopSite = new("site", Measure.Text, SiteNames);
    public static readonly Field Energy = new("energy", Measure.Energy, "charged,kWh");

    public static readonly Field Setting = new("setting", Measure.Text, "name,key,parameter,option");
    public static readonly Field Value = new("value", Measure.Text);

    public static readonly TableKind Shipments = new(
        "shipments",
        "shipment,orders,order,jobs,loads,requests,deliveries,consignments",
        [ShipmentId, Load, .. Pickup.All, .. Delivery.All, Date, Service, RejectionCost, Skills, Locked],
        [ShipmentId],
        [Pickup.Place.Site, Delivery.Place.Site, Pickup.Place.Lat, Delivery.Place.Lat]);

    public static readonly TableKind Trucks = new(
        "trucks",
        "truck,vehicles,vehicle,fleet,lorries",
        [
            TruckId, Capacity, Battery, Reserve, Initial, Consumption, ConsumptionLoaded, .. Depot.All, .. EndDepot.All, Date,
            Start, End, Skills, Locked,
        ],
        [TruckId],
        [Capacity]);

    public static readonly TableKind Shifts = new(
        "shifts",
        "shift,roster,rota,availability",
        [Truck, Date, Start, End, .. Depot.All, .. EndDepot.All],
        [Truck], [Start], [End]);

    public static readonly TableKind Sites = new(
        "sites",
        "site,locations,location,places,addresses,depots,customers",
        [SiteId, SiteName, Lat, Lon, X, Y, Power],
        [SiteId, SiteName]);

    public static readonly TableKind Chargers =
        new("chargers", "charger,charging,stations", [Site, Power, Lat, Lon], [Site], [Power]);

    public static readonly TableKind Travel =
        new("travel", "legs,lanes,matrix", [From, To, Distance, Duration], [From], [To], [Distance, Duration]);

    public static readonly TableKind Plan = new(
        "plan", "current plan,schedule,routes,tours,stops",
        [Truck, Shift, Stop, Kind, Shipment, StopSite, Date, Start, End, Energy],
        [Truck], [Shipment]);

    public static readonly TableKind Settings =
        new("settings", "parameters,options,config,costs,rules", [Setting, Value], [Setting], [Value]);

    /// <summary>A grid with the origins down its first column and the destinations along its first row.</summary>
    public static readonly TableKind Distances = new("distances", "distance,distance matrix", []);

    public static readonly TableKind Durations = new("durations", "duration,times,travel times,time matrix,duration matrix", []);

    public static IReadOnlyList<TableKind> Kinds { get; } =
        [Shipments, Trucks, Shifts, Sites, Chargers, Travel, Distances, Durations, Plan, Settings];

    /// <summary>Every first word with every second one.</summary>
    public static string Join(string firsts, string seconds) =>
        string.Join(',', firsts.Split(',').SelectMany(_ => seconds.Split(','), (first, second) => first + second));
}
