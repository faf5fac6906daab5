using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Patterns;

/// <summary>A pattern that is made from the dates of another, and starts and ends as that does.</summary>
internal abstract class PatternOfDates(Pattern dates) : Pattern
{
    internal override bool NeedsStart => dates.NeedsStart;

    internal override string? End => dates.End;

    internal override int? LastNamedYear => dates.LastNamedYear;

    internal override int YearsPerPeriod => dates.YearsPerPeriod;

    internal override Occurrence StartFrom(LocalDateTime origin, Frame frame) => dates.StartFrom(origin, frame);

    internal override DateInterval? SpanAround(LocalDate day) => dates.SpanAround(day);

    /// <summary>A start with a time would turn an interval's dates into times, so only its day is passed on.</summary>
    protected IOccurrences Dates(Frame frame) =>
        dates.Occurrences(frame with { Start = frame.Start is { } start ? Occurrence.On(start.Day) : null }, timed: false)!;
}

/// <summary>The same times on each date of a pattern.</summary>
/// <param name="minutes">Since midnight, in order.</param>
internal sealed class AtTimes(Pattern dates, int[] minutes, bool isCycle) : PatternOfDates(dates)
{
    internal override int? WeeksPerCycle { get; } = dates.WeeksPerCycle;

    internal override IOccurrences? Occurrences(Frame frame, bool timed) => timed ? new Times(Dates(frame), minutes) : null;

    // A cycle that began on a day whose first time has passed would lack that occurrence.
    internal override Occurrence StartFrom(LocalDateTime origin, Frame frame)
    {
        var minute = (origin.Hour * 60) + origin.Minute;
        var isTooLate = isCycle && minute > minutes[0] && !minutes.Contains(minute);
        return base.StartFrom(isTooLate ? origin.Date.PlusDaysCapped(1).AtMidnight() : origin, frame);
    }

    private sealed class Times(IOccurrences dates, int[] minutes) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var found = Array.BinarySearch(minutes, (after.Hour * 60) + after.Minute);
            var later = found >= 0 ? found + 1 : ~found;
            var day = dates.Next(later < minutes.Length ? after.Date.JustBefore() : after, last)?.Date;
            return day + LocalTime.FromMinutesSinceMidnight(minutes[day == after.Date ? later : 0]);
        }
    }
}

/// <summary>The dates of a pattern that are in a set.</summary>
internal sealed class OnlyOn(Pattern dates, DaySet allowed) : PatternOfDates(dates)
{
    internal override IOccurrences? Occurrences(Frame frame, bool timed) =>
        timed ? null : new Kept(Dates(frame), allowed, new(frame));

    private sealed class Kept(IOccurrences dates, DaySet allowed, DaySearch search) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var next = dates.Next(after, last);
            while (next is { } date && !allowed.Contains(date.Date, search))
            {
                next = dates.Next(date, last);
            }

            return next;
        }
    }
}

/// <summary>The dates of a pattern, where one that is out of season waits for the first day of the next.</summary>
internal sealed class WaitingForSeason(Pattern dates, DaySet season) : PatternOfDates(dates)
{
    internal override IOccurrences? Occurrences(Frame frame, bool timed) =>
        timed ? null : new Waiting(Dates(frame), season, new(frame));

    private sealed class Waiting(IOccurrences dates, DaySet season, DaySearch search) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last) =>
            dates.Next(after, last) is { } next ? season.Find(next.Date, 1, inclusive: true, last, search)?.AtMidnight() : null;
    }
}

/// <summary>The occurrences of several patterns together.</summary>
internal sealed class AnyPattern(Pattern[] parts) : Pattern
{
    internal override bool NeedsStart => parts.Any(part => part.NeedsStart);

    internal override string? End =>
        parts.All(part => part.End is not null) ? parts.MaxBy(part => part.LastNamedYear)!.End : null;

    internal override int? LastNamedYear => parts.Max(part => part.LastNamedYear);

    internal override int YearsPerPeriod => parts.Max(part => part.YearsPerPeriod);

    internal override int? WeeksPerCycle => WeekCycles.Common(parts.Select(part => part.WeeksPerCycle));

    internal override IOccurrences? Occurrences(Frame frame, bool timed) =>
        parts.Select(part => part.Occurrences(frame, timed)).OfType<IOccurrences>().ToArray() is { Length: > 0 } sources
            ? new Earliest(sources)
            : null;

    internal override Occurrence StartFrom(LocalDateTime origin, Frame frame) =>
        parts.Select(part => part.StartFrom(origin, frame)).MinBy(start => start.At);

    private sealed class Earliest(IOccurrences[] sources) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            LocalDateTime? earliest = null;
            foreach (var source in sources)
            {
                if (source.Next(after, earliest?.Date ?? last) is { } next && !(earliest <= next))
                {
                    earliest = next;
                }
            }

            return earliest;
        }
    }
}
