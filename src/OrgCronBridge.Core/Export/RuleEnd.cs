using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Gives a rule its COUNT or UNTIL, if the series has an end. The RFC allows only one of the two.</summary>
internal sealed class RuleEnd(Schedule schedule, UpcomingDates actual)
{
    /// <summary>For a series that ends among the actual dates, so that its end is known exactly.</summary>
    public RecurrenceSet AtLastDate(RuleWithExceptions rule)
    {
        var set = rule.Set with { Excluded = [.. rule.Set.Excluded.Where(time => time < rule.LastShared)] };
        return schedule.Settings.Count is null ? WithUntil(set, rule.LastShared) : WithCount(set, rule.CountThroughLastShared);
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

    private RecurrenceSet WithUntil(RecurrenceSet set, LocalDateTime last) =>
        set with { Rule = set.Rule! with { Until = set.Clock.Until(last) } };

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
