using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Gives a rule its COUNT or UNTIL, if the series has an end. The RFC allows only one of the two.</summary>
internal sealed class RuleEnd(Schedule schedule, UpcomingDates actual, ExportSettings settings)
{
    /// <summary>For a series that ends among the actual dates, so that its end is known exactly.</summary>
    /// <remarks>UNTIL is the end of the last day, even if that is an added date. Some calendars drop all that is not before it.</remarks>
    /// <param name="clockDifference">How far the calendar's clock is ahead of the rule's own.</param>
    public RecurrenceSet AtLastDate(RuleWithExceptions rule, Period clockDifference)
    {
        var until = (rule.LastDate - clockDifference).Date.LastSecond() + clockDifference;
        if (schedule.Settings.Count is null && IsClearOfDates(until, rule))
        {
            return WithUntil(rule.Set, until);
        }

        var set = rule.Set with { Excluded = [.. rule.Set.Excluded.Where(time => time < rule.LastShared)] };
        return WithCount(set, rule.CountThroughLastShared);
    }

    /// <summary>For a series that goes on. It ends by its count or by its last day, whichever comes first, or never.</summary>
    /// <param name="clockDifference">How far the calendar's clock is ahead of the rule's own.</param>
    public RecurrenceSet AfterLastDate(RuleWithExceptions rule, DateGroup group, PlainSeries plain, Period clockDifference)
    {
        var counted = CountLeft(group) is { } left ? WithCount(rule.Set, rule.CountThroughLastShared + left) : rule.Set;
        if (LastDay(plain) is not { } lastDay)
        {
            return counted;
        }

        var lastMoment = lastDay.LastSecond() + clockDifference;
        var expansion = new Expansion(counted.Rule!, counted.Start, schedule.Situation.Budget);
        var runsPastLastDay = expansion.Next(lastMoment, WallTime.LastDay) is not null;
        return runsPastLastDay ? WithUntil(rule.Set, lastMoment) : counted;
    }

    private static RecurrenceSet WithCount(RecurrenceSet set, int count) => set with { Rule = set.Rule! with { Count = count } };

    private static RecurrenceSet WithUntil(RecurrenceSet set, LocalDateTime last) =>
        set with { Rule = set.Rule! with { Until = set.Clock.Until(last) } };

    // Whether every calendar will find the last date before UNTIL, and the rule's next date after it.
    private bool IsClearOfDates(LocalDateTime until, RuleWithExceptions rule)
    {
        var (earliest, latest) = ReadingsOf(until, rule.Set.Clock);
        var expansion = new Expansion(rule.Set.Rule!, rule.Set.Start, schedule.Situation.Budget);
        var isNextTooNear = expansion.Next(rule.LastDate, latest.Date) <= latest;
        return rule.LastDate <= earliest && !isNextTooNear;
    }

    // recurring-ical-events keeps the offset of DTSTART through summer time. In a file that names its zone, it takes a floating
    // UNTIL for UTC.
    private (LocalDateTime Earliest, LocalDateTime Latest) ReadingsOf(LocalDateTime until, CalendarClock clock)
    {
        if (clock.Named is not null)
        {
            return (until.PlusHours(-1), until);
        }

        return clock == CalendarClock.Floating && settings.Zone is { } zone
            ? (until.PlusSeconds(Math.Min(0, zone.MinOffset.Seconds)), until.PlusSeconds(Math.Max(0, zone.MaxOffset.Seconds)))
            : (until, until);
    }

    // What REPEAT_COUNT has left after the actual dates. Several groups share that in proportion to their dates so far.
    private int? CountLeft(DateGroup group)
    {
        if (schedule.Settings.Count is not { } count)
        {
            return null;
        }

        // The one date that a group may lack is the present timestamp, which can stand by itself.
        var isOnlyGroup = group.Dates.Length + 1 >= actual.All.Length;
        var share = isOnlyGroup ? 1 : (double)group.Dates.Length / actual.All.Length;
        return (int)Math.Ceiling((count - actual.All.Length) * share);
    }

    // The earlier of REPEAT_UNTIL and the rule's own end. One in the year 9999 is as good as none.
    private LocalDate? LastDay(PlainSeries plain)
    {
        var earliest = new[] { schedule.Settings.Until, plain.LastDay() }.Min();
        return earliest?.Year < WallTime.LastDay.Year ? earliest : null;
    }
}
