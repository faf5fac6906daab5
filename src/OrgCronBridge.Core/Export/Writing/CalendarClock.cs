using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export.Writing;

/// <summary>
/// The clock that times are written on: floating, UTC, a named zone, or none for dates. A calendar repeats an RRULE by it.
/// </summary>
/// <param name="Parameters">What stands between a property's name and its colon, such as <c>;TZID=Asia/Tokyo</c>.</param>
/// <param name="Zones">Null if local times are written as they are.</param>
internal sealed record CalendarClock(string Parameters, Zones? Zones = null, bool IsUtc = false)
{
    public static CalendarClock AllDay { get; } = new(";VALUE=DATE");

    public static CalendarClock Floating { get; } = new("");

    public bool HasTimes => this != AllDay;

    /// <summary>The zone of its TZID, if it has one.</summary>
    public NamedZone? Named { get; private init; }

    public static CalendarClock InZone(Zones zones) =>
        new(NamedZone.Parameter + zones.Meant.Id, zones) { Named = new(zones.Meant.Id, zones.Meant) };

    public static CalendarClock Utc(DateTimeZone local) => new("", new(DateTimeZone.Utc, local), IsUtc: true);

    /// <summary>
    /// The clock of a time as Org writes it after a property's name, such as <c>;TZID=Asia/Tokyo:20260101T090000</c>.
    /// </summary>
    public static CalendarClock OfExample(string example, Func<DateTimeZone> localZone)
    {
        if (example.EndsWith('Z'))
        {
            return Utc(localZone());
        }

        var colon = example.LastIndexOf(':');
        var hasParameters = example.StartsWith(';') && colon >= 0 && !example.Any(char.IsControl);
        if (!hasParameters)
        {
            return Floating;
        }

        var parameters = example[..colon];
        return new(parameters) { Named = NamedZone.NameIn(parameters) is { } name ? NamedZone.Of(name, localZone) : null };
    }

    public LocalDateTime FromLocal(LocalDateTime local) => Zones?.ToMeant(local) ?? local;

    public LocalDateTime ToLocal(LocalDateTime time) => Zones?.ToLocal(time) ?? time;

    /// <summary>The RFC wants UNTIL to be of DTSTART's kind, but in UTC if that names a zone.</summary>
    public Until Until(LocalDateTime last) =>
        Named is null ? new(last, HasTimes, IsUtc) : new(Named.ToUtc(last), HasTime: true, IsUtc: true);
}
