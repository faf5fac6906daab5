using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Calendars.OrgFiles;

/// <summary>Days off that come again by a repeater such as <c>+1y</c>.</summary>
/// <remarks>As in Org's agenda, a day that a month lacks runs over into the next. An RRULE would leave it out.</remarks>
internal sealed class RepeatingRange(DateInterval first, RepeatInterval interval)
{
    private const int LongestMonth = 31;

    // One of the two steps is 0.
    private readonly int daysPerStep = interval.Unit switch
    {
        IntervalUnit.Day => interval.Length,
        IntervalUnit.Week => interval.Length * 7,
        _ => 0,
    };

    private readonly int monthsPerStep = interval.Unit switch
    {
        IntervalUnit.Month => interval.Length,
        IntervalUnit.Year => interval.Length * 12,
        _ => 0,
    };

    /// <summary>The repeats up to the window's end. They may begin with some that lie before the window.</summary>
    public IEnumerable<DateInterval> Through(DateInterval window)
    {
        var longestStep = daysPerStep + (monthsPerStep * LongestMonth);
        var steps = Math.Max(0, (Period.DaysBetween(first.End, window.Start) / longestStep) - 1);
        for (; Advance(first.Start, steps) is { } start && start <= window.End; steps++)
        {
            yield return new(start, LocalDate.Max(start, Advance(first.End, steps) ?? WallTime.LastDay));
        }
    }

    // Null is past the end of the calendar.
    private LocalDate? Advance(LocalDate day, long steps)
    {
        var month = (long)day.MonthIndex() + (steps * monthsPerStep);
        if (month / 12 > WallTime.LastDay.Year)
        {
            return null;
        }

        var startOfMonth = new LocalDate((int)(month / 12), (int)(month % 12) + 1, 1);
        var number = startOfMonth.Number() + day.Day - 1 + (steps * daysPerStep);
        return number <= WallTime.LastDay.Number() ? WallTime.FromNumber((int)number) : null;
    }
}
