using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export;

/// <summary>The clock that a component's times are written on. A calendar repeats an RRULE by that clock.</summary>
/// <param name="Parameters">What stands between a property's name and its colon.</param>
/// <param name="Zones">Null if local times are written as they are.</param>
internal sealed record CalendarClock(string Parameters, Zones? Zones = null, bool IsUtc = false)
{
    private const string ZoneParameter = ";TZID=";

    public static CalendarClock Dates { get; } = new(";VALUE=DATE");

    public static CalendarClock Floating { get; } = new("");

    public bool HasTimes => this != Dates;

    private string? ZoneName => Parameters.IndexOf(ZoneParameter, StringComparison.OrdinalIgnoreCase) is var at and >= 0
        ? Parameters[(at + ZoneParameter.Length)..]
        : null;

    public static CalendarClock Utc(DateTimeZone local) => new("", new(DateTimeZone.Utc, local), IsUtc: true);

    public static CalendarClock In(Zones zones) =>
        zones.Meant.Id is "UTC" or "Etc/UTC" ? Utc(zones.Local) : new(ZoneParameter + zones.Meant.Id, zones);

    /// <summary>
    /// The clock of a time as Org writes it after a property's name, such as <c>;TZID=Asia/Tokyo:20260101T090000</c>.
    /// </summary>
    public static CalendarClock Like(string example, Func<DateTimeZone> local) => example switch
    {
        [.., 'Z'] => Utc(local()),
        [';', ..] when example.Contains(':', StringComparison.Ordinal) && !example.Any(char.IsControl) =>
            new(example[..example.LastIndexOf(':')]),
        _ => Floating,
    };

    public LocalDateTime FromLocal(LocalDateTime local) => Zones?.ToMeant(local) ?? local;

    public LocalDateTime ToLocal(LocalDateTime time) => Zones?.ToLocal(time) ?? time;

    public string Line(string name, LocalDateTime time) => $"{name}{Parameters}:{RecurText.Of(time, HasTimes, IsUtc)}";

    /// <summary>The RFC wants UNTIL to be of DTSTART's kind, but in UTC if that names a zone.</summary>
    public Until Until(LocalDateTime last, Func<DateTimeZone> local) => NamedZone(local) is { } zone
        ? new(last.InZoneLeniently(zone).WithZone(DateTimeZone.Utc).LocalDateTime, HasTime: true, IsUtc: true)
        : new(last, HasTimes, IsUtc);

    /// <summary>Whether it names a zone whose clocks change in a year.</summary>
    public bool ChangesIn(int year, Func<DateTimeZone> local) => NamedZone(local) is { } zone
        && Enumerable.Range(1, 12).DistinctBy(month => zone.GetUtcOffset(Instant.FromUtc(year, month, 15, 0, 0))).Count() > 1;

    // A name that only the calendar knows, such as one of Windows's, is the user's name for the local zone.
    private DateTimeZone? NamedZone(Func<DateTimeZone> local) =>
        ZoneName is { } name ? Zones?.Meant ?? DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) ?? local() : null;
}
