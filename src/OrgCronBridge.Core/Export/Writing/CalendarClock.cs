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
    /// <summary>What one conversion between zones costs a <see cref="SearchBudget"/>.</summary>
    public const int StepsPerConversion = 40;

    private const string ZoneParameter = ";TZID=";

    public static CalendarClock AllDay { get; } = new(";VALUE=DATE");

    public static CalendarClock Floating { get; } = new("");

    public bool HasTimes => this != AllDay;

    public static CalendarClock InZone(Zones zones) =>
        zones.Meant.Id is "UTC" or "Etc/UTC" ? Utc(zones.Local) : new(ZoneParameter + zones.Meant.Id, zones);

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
        return hasParameters ? new(example[..colon]) : Floating;
    }

    public LocalDateTime FromLocal(LocalDateTime local) => Zones?.ToMeant(local) ?? local;

    public LocalDateTime ToLocal(LocalDateTime time) => Zones?.ToLocal(time) ?? time;

    /// <summary>The RFC wants UNTIL to be of DTSTART's kind, but in UTC if that names a zone.</summary>
    public Until Until(LocalDateTime last, Func<DateTimeZone> localZone)
    {
        if (NamedZone(localZone) is { } zone)
        {
            return new(last.InZoneLeniently(zone).WithZone(DateTimeZone.Utc).LocalDateTime, HasTime: true, IsUtc: true);
        }

        return new(last, HasTimes, IsUtc);
    }

    /// <summary>Whether it names a zone whose clocks change in that year.</summary>
    public bool ChangesIn(int year, Func<DateTimeZone> localZone)
    {
        if (NamedZone(localZone) is not { } zone)
        {
            return false;
        }

        var midMonths = Enumerable.Range(1, 12).Select(month => Instant.FromUtc(year, month, 15, 0, 0));
        return midMonths.Select(zone.GetUtcOffset).Distinct().Count() > 1;
    }

    private static CalendarClock Utc(DateTimeZone local) => new("", new(DateTimeZone.Utc, local), IsUtc: true);

    // The zone of its TZID, or null if it has none.
    private DateTimeZone? NamedZone(Func<DateTimeZone> localZone)
    {
        var at = Parameters.IndexOf(ZoneParameter, StringComparison.OrdinalIgnoreCase);
        if (at < 0)
        {
            return null;
        }

        // A name that only the calendar knows, such as one of Windows's, is the user's name for the local zone.
        var name = Parameters[(at + ZoneParameter.Length)..];
        return Zones?.Meant ?? DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) ?? localZone();
    }
}
