using OrgCronBridge.Core.Calendars.Common;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>The days of an event that has times of day.</summary>
internal sealed class TimedDays(PublisherZone zone, DayCollector collector)
{
    // Any publisher whose events are not at night has the same day at a time in UTC between these.
    private const int EarliestSureTime = 3 * IcsTime.Hour;
    private const int LatestSureTime = 17 * IcsTime.Hour;

    /// <summary>The whole days between its ends. Null for a meeting, which has none, and if a time cannot be read.</summary>
    public DaySpan? Between(IcsEvent item)
    {
        if (TimesOf(item) is not var (start, end))
        {
            return null;
        }

        var first = zone.DayThatBegins(start) ?? zone.LocalDay(start) + 1;
        var days = Span(start, first, after: DayAfterWholeDays(end));
        if (days is not null && Math.Abs(end.SecondOfDay - start.SecondOfDay) <= IcsTime.Hour)
        {
            // These may be midnights on a clock that the file does not name.
            WarnIfUnsure(item, start, isSure: false);
        }

        return days;
    }

    /// <summary>The day of its start, and any whole days that follow.</summary>
    public DaySpan? FromStart(IcsEvent item)
    {
        if (TimesOf(item) is not var (start, end))
        {
            return null;
        }

        WarnIfUnsure(item, start, isSure: start.SecondOfDay is >= EarliestSureTime and < LatestSureTime);
        var first = zone.LocalDay(start);
        return Span(start, first, after: DayAfterWholeDays(end)) ?? Span(start, first, after: first + 1);
    }

    private static (IcsTime Start, IcsTime End)? TimesOf(IcsEvent item) =>
        item["DTSTART"] is { } property && IcsTime.Read(property.Value, property) is { } start
            ? (start, WholeDays.EndIfReadable(item, start) ?? start)
            : null;

    private int DayAfterWholeDays(IcsTime end) => zone.DayThatBegins(end) ?? zone.LocalDay(end);

    private DaySpan? Span(IcsTime start, int first, int after)
    {
        var written = zone.DayOf(start, writesDaysAsMidnights: false);
        return after - first is >= 1 and <= Limits.DaysOfTimedEvent ? new(written, after - first) { Delay = first - written } : null;
    }

    private void WarnIfUnsure(IcsEvent item, IcsTime time, bool isSure)
    {
        if (time.IsUtc && !isSure && !zone.IsKnown)
        {
            collector.Warn(item.Line, "times are in UTC and no zone is named, so a day may be one off; "
                + "add a line such as X-WR-TIMEZONE:Europe/Berlin after BEGIN:VCALENDAR");
        }
    }
}
