using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ssp.Classical.Formats.Vroom;

/// <summary>The fields of VROOM's input. Those held as raw JSON are known only so that they can be named.</summary>
internal sealed record VroomInput(
    IReadOnlyList<VroomVehicle> Vehicles,
    IReadOnlyList<VroomTask>? Jobs = null,
    IReadOnlyList<VroomShipment>? Shipments = null,
    Dictionary<string, VroomMatrices>? Matrices = null,
    double?[][]? Matrix = null,
    JsonElement? Options = null);

internal sealed record VroomMatrices(double?[][]? Durations = null, double?[][]? Distances = null, double?[][]? Costs = null);

internal sealed record VroomShipment(
    VroomTask Pickup, VroomTask Delivery, double[]? Amount = null, double[]? Skills = null, double Priority = 0);

/// <summary>A job, or one end of a shipment.</summary>
internal sealed record VroomTask(
    decimal Id,
    string? Description = null,
    double[]? Location = null,
    [property: JsonPropertyName("location_index")] int? LocationIndex = null,
    double Setup = 0,
    double Service = 0,
    [property: JsonPropertyName("setup_per_type")] JsonElement? SetupPerType = null,
    [property: JsonPropertyName("service_per_type")] JsonElement? ServicePerType = null,
    double[]? Delivery = null,
    double[]? Pickup = null,
    double[]? Amount = null,
    double[]? Skills = null,
    double Priority = 0,
    [property: JsonPropertyName("time_windows")] double[][]? TimeWindows = null);

internal sealed record VroomVehicle(
    decimal Id,
    string Profile = "car",
    string? Description = null,
    string? Type = null,
    double[]? Start = null,
    [property: JsonPropertyName("start_index")] int? StartIndex = null,
    double[]? End = null,
    [property: JsonPropertyName("end_index")] int? EndIndex = null,
    double[]? Capacity = null,
    VroomCosts? Costs = null,
    double[]? Skills = null,
    [property: JsonPropertyName("time_window")] double[]? TimeWindow = null,
    JsonElement[]? Breaks = null,
    [property: JsonPropertyName("speed_factor")] double SpeedFactor = 1,
    [property: JsonPropertyName("max_tasks")] double? MaxTasks = null,
    [property: JsonPropertyName("max_travel_time")] double? MaxTravelTime = null,
    [property: JsonPropertyName("max_distance")] double? MaxDistance = null,
    IReadOnlyList<VroomStep>? Steps = null);

internal sealed record VroomCosts(
    double Fixed = 0,
    [property: JsonPropertyName("per_hour")] double PerHour = 3600,
    [property: JsonPropertyName("per_task_hour")] double PerTaskHour = 0,
    [property: JsonPropertyName("per_km")] double PerKm = 0);

internal sealed record VroomStep(
    string Type,
    decimal? Id = null,
    [property: JsonPropertyName("service_at")] double? ServiceAt = null,
    [property: JsonPropertyName("service_after")] double? ServiceAfter = null,
    [property: JsonPropertyName("service_before")] double? ServiceBefore = null);
