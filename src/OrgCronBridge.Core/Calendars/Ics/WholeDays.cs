using OrgCronBridge.Core.Calendars.Common;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>The days that an event fills.</summary>
/// <param name="First">The number of the day that its start is written with. Its repeats and exceptions go by that.</param>
internal readonly record struct DaySpan(int First, int Length)
{
    /// <summary>How much later its days begin: 1 for an event that starts the afternoon before.</summary>
    public int Delay { get; init; }

    public DateInterval From(int day) => new(IcsTime.DateOf(day + Delay), IcsTime.DateOf(day + Delay + Length - 1));
}

/// <summary>Tells whole days, however they are spelled, from meetings.</summary>
internal sealed class WholeDays(PublisherZone zone, DayCollector collector)
{
    // The day on which clocks go forward, less a minute at each end.
    private const int ShortestDay = (23 * IcsTime.Hour) - (2 * IcsTime.Minute);

    /// <summary>Null for an event that has times of day, whatever may be wrong with it.</summary>
    public DaySpan? Of(IcsEvent item)
    {
        var property = item["DTSTART"] ?? throw NoStart(item);
        var isMarked = IsMarkedAsDate(item, property);
        if (IcsTime.Read(property.Value, property) is not { } start)
        {
            return IcsTime.LooksTimed(property.Value) && !isMarked ? null : throw NoDate(property);
        }

        return isMarked || !start.HasTime ? OfMarked(item, start) : OfTimed(item, start);
    }

    public static bool HasTimeOfDay(IcsEvent item) =>
        item["DTSTART"] is { } start && !IsMarkedAsDate(item, start) && IcsTime.LooksTimed(start.Value);

    public IcsTime Read(string value, IcsProperty property) => IcsTime.Read(value, property) ?? throw NoDate(property);

    public static IcsTime? EndIfReadable(IcsEvent item, IcsTime start)
    {
        if (item["DTEND"] is { } end)
        {
            return IcsTime.Read(end.Value, end);
        }

        if (item["DURATION"] is { } duration)
        {
            return IcsTime.ReadDuration(duration.Value) is { } seconds ? start.Plus(seconds) : null;
        }

        return start;
    }

    private static bool IsMarkedAsDate(IcsEvent item, IcsProperty start) =>
        item.IsMarkedAllDay || start.Parameter("VALUE")?.ToUpperInvariant() == "DATE";

    // The end is exclusive, though some programs end a one-day event on its own day.
    private static DaySpan Span(int first, int end) => new(first, Math.Max(1, end - first));

    private DaySpan OfMarked(IcsEvent item, IcsTime start)
    {
        var end = End(item, start);

        // Outlook's midnights may be on another clock. Working hours with its mark stand for their own day.
        var isElsewhere = item.IsMarkedAllDay && (start.IsUtc || (end != start && end.SecondOfDay == start.SecondOfDay));
        var first = zone.DayThatBegins(start) ?? (isElsewhere ? start.DayOfNearestMidnight : start.DayNumber);
        return Span(first, end == start ? first : zone.DayThatBegins(end) ?? end.DayOfNearestMidnight);
    }

    private DaySpan? OfTimed(IcsEvent item, IcsTime start)
    {
        // An end that cannot be read is refused only where the event looks like a whole day.
        var isAtMidnight = start.SecondOfDay == 0;
        var hasTimedEnd = item["DTEND"] is { } property && IcsTime.LooksTimed(property.Value);
        var looksLikeWholeDay = isAtMidnight && !hasTimedEnd;
        if ((looksLikeWholeDay ? End(item, start) : EndIfReadable(item, start)) is not { } end)
        {
            return null;
        }

        if (end.Seconds - start.Seconds < ShortestDay)
        {
            return isAtMidnight && end.Seconds == start.Seconds ? Span(start.DayNumber, start.DayNumber) : null;
        }

        return (zone.DayThatBegins(start), zone.DayThatBegins(end)) is ({ } first, { } after) ? Span(first, after) : null;
    }

    private IcsTime End(IcsEvent item, IcsTime start)
    {
        var end = EndIfReadable(item, start) ?? throw UnreadableEnd(item);
        if (end.DayNumber >= start.DayNumber)
        {
            return end;
        }

        const string Backwards = "is before the event's start; give the day after its last";
        if (item["DURATION"] is not { } duration || IcsTime.ReadDuration(duration.Value) is not { } seconds)
        {
            throw item["DTEND"]!.Refuse(collector, Backwards);
        }

        item["DTEND"]!.Warn(collector, Backwards);
        return start.Plus(seconds);
    }

    private RefusalException UnreadableEnd(IcsEvent item) => item["DTEND"] is { } end
        ? NoDate(end)
        : item["DURATION"]!.Refuse(collector, "is not a duration; write one like P2D");

    private RefusalException NoDate(IcsProperty property) =>
        property.Refuse(collector, "does not hold a date; write one like 20260306");

    private RefusalException NoStart(IcsEvent item) =>
        collector.Refuse(item.Line, "the event has no DTSTART; give it one, or remove the event");
}
