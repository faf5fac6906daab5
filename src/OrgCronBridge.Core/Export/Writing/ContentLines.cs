using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Export.Writing;

/// <summary>The line DTEND or DUE, and how long after DTSTART its time is.</summary>
internal sealed record EndLine(string Name, Period AfterStart);

/// <summary>Writes recurrence sets as iCalendar's content lines.</summary>
internal static class ContentLines
{
    /// <summary>DTSTART comes first, since the client tells by it where the next VEVENT or VTODO begins.</summary>
    public static IEnumerable<string> Of(RecurrenceSet set, EndLine? end)
    {
        yield return Line("DTSTART", set.Clock, set.Start);
        if (end is not null)
        {
            yield return Line(end.Name, set.Clock, EndTime(set.Start, end.AfterStart));
        }

        if (set.Rule is not null)
        {
            yield return $"RRULE:{RecurText.Of(set.Rule)}";
        }

        foreach (var time in set.Excluded)
        {
            yield return Line("EXDATE", set.Clock, time);
        }

        // When the clocks skip from 02:00 to 03:00, the two are one time in UTC.
        foreach (var line in set.Added.Select(time => AddedLine(set.Clock, time)).Distinct())
        {
            yield return line;
        }
    }

    /// <param name="time">On that clock already.</param>
    public static string Line(string name, CalendarClock clock, LocalDateTime time) =>
        $"{name}{clock.Parameters}:{RecurText.Of(time, clock.HasTimes, clock.IsUtc)}";

    // libical takes an RDATE for UTC whatever its TZID says.
    private static string AddedLine(CalendarClock clock, LocalDateTime time) =>
        clock.Named is { } zone ? $"RDATE:{RecurText.Of(zone.ToUtc(time), hasTime: true, isUtc: true)}" : Line("RDATE", clock, time);

    // Nothing can be written after the year 9999.
    private static LocalDateTime EndTime(LocalDateTime start, Period length) =>
        start.Date.Number() + length.Days + 1 < WallTime.LastDay.Number() ? start + length : start;
}
