using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Export.Writing;

/// <summary>
/// When one VEVENT or VTODO occurs. RFC 5545 calls this its recurrence set: DTSTART, RRULE and RDATE, less EXDATE.
/// </summary>
/// <param name="Clock">All its times are on this clock.</param>
internal sealed record RecurrenceSet(CalendarClock Clock, LocalDateTime Start)
{
    /// <summary>The most EXDATE lines, and the most RDATE lines. It keeps an answer well within the limit for a message.</summary>
    public const int MostListed = 4000;

    public Recur? Rule { get; init; }

    /// <summary>EXDATE.</summary>
    public IReadOnlyList<LocalDateTime> Excluded { get; init; } = [];

    /// <summary>RDATE.</summary>
    public IReadOnlyList<LocalDateTime> Added { get; init; } = [];

    /// <summary>A date that does not repeat. It is in UTC if the clock's zone skips that time, or has it twice.</summary>
    public static RecurrenceSet Once(CalendarClock clock, LocalDateTime local)
    {
        if (clock.Named?.Zone is { } zone && zone.MapLocal(clock.FromLocal(local)).Count != 1)
        {
            clock = CalendarClock.Utc(clock.Zones?.Local ?? zone);
        }

        return new(clock, clock.FromLocal(local));
    }
}
