using NodaTime;

namespace Ssp.Classical.Fleet;

/// <summary>Ties a week's minutes to real time. Minutes are elapsed ones, so a clock change does not disturb them.</summary>
/// <param name="Start">Minute 0.</param>
/// <param name="Zone">The zone of the week's local times.</param>
public sealed record WeekCalendar(Instant Start, DateTimeZone Zone);
