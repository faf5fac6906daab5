using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export.Guessing;

/// <summary>Says which RRULEs may be written: those that ical.js, libical and recurring-ical-events all expand rightly.</summary>
/// <remarks>The faults named here were seen in ical.js 2.2 and libical 3.0. <c>make test-clients</c> tries all three.</remarks>
/// <param name="hasClockChanges">Whether the rule will be written in a zone that has summer time.</param>
internal sealed class SafeShapes(bool hasClockChanges)
{
    // With fewer, a date is moved more often than not.
    private const int FewestUsualWeekdays = 5;

    /// <summary>For a rule that picks one of several dates, such as "the 15th, or the weekday before": the 15th.</summary>
    /// <remarks>That can be written, and the months in which it is wrong are few enough to list. Any other rule stays as it is.</remarks>
    public static Recur Nearest(Recur rule) => rule switch
    {
        { ByDay.Length: > 0 and < FewestUsualWeekdays } => rule,
        { ByMonthDay: [.., var last], BySetPos: [-1] } => rule with { ByMonthDay = [last], ByDay = [], BySetPos = [] },
        { ByMonthDay: [var first, ..], BySetPos: [1] } => rule with { ByMonthDay = [first], ByDay = [], BySetPos = [] },
        _ => rule,
    };

    /// <summary>Whether a rule may be written, or else its <see cref="Nearest"/>.</summary>
    public bool AllowNearest(Recur rule) => Allow(Nearest(rule));

    private bool Allow(Recur rule)
    {
        // ical.js does not follow BYWEEKNO.
        if (rule.ByWeekNo is not [])
        {
            return false;
        }

        return rule.Frequency switch
        {
            IntervalUnit.Minute or IntervalUnit.Hour => AllowSteps(rule),
            IntervalUnit.Day or IntervalUnit.Week => PicksOnlyWeekdaysAndMonths(rule),

            // Beside these two, ical.js loses times of BYHOUR and BYMINUTE.
            IntervalUnit.Month => !rule.HasTimes && AllowMonthly(rule),
            _ => !rule.HasTimes && AllowYearly(rule),
        };
    }

    private static bool PicksOnlyWeekdaysAndMonths(Recur rule) => rule is { ByYearDay: [], ByMonthDay: [], BySetPos: [] };

    private static bool HasNumberedWeekday(Recur rule) => rule.ByDay.Any(day => day.Position != 0);

    // When the clocks change, libical steps through real time, and the others go by the clock. It misreads BYHOUR here too.
    private bool AllowSteps(Recur rule) => !hasClockChanges && PicksOnlyWeekdaysAndMonths(rule) && rule is { ByHour: [], ByMinute: [] };

    // With BYMONTH, ical.js forgets the interval and skips some first months.
    private static bool AllowMonthly(Recur rule) => rule.ByMonth is [] && AllowDaysInMonth(rule);

    private static bool AllowDaysInMonth(Recur rule)
    {
        // ical.js follows BYSETPOS only among plain weekdays.
        if (rule.BySetPos is not [])
        {
            return rule.ByMonthDay is [] && !HasNumberedWeekday(rule);
        }

        // It can hang on a weekday that must also be one of a month's last days.
        var hasDatesAndWeekdays = rule.ByMonthDay is not [] && rule.ByDay is not [];
        return !hasDatesAndWeekdays || (rule.ByMonthDay.All(day => day > 0) && !HasNumberedWeekday(rule));
    }

    private static bool AllowYearly(Recur rule)
    {
        // ical.js miscounts the weekdays of a year, as in BYDAY=20MO.
        if (rule.ByMonth is [] || rule.ByYearDay is not [])
        {
            return rule is { ByMonth: [], ByMonthDay: [], ByDay: [], BySetPos: [] };
        }

        // It counts positions in each month, where the RFC counts them in the year.
        var picksAmongMonths = rule.BySetPos is not [] && rule.ByMonth.Length > 1;
        return !picksAmongMonths && AllowDaysInMonth(rule) && rule.ByMonthDay.All(day => AllowDateInYear(rule, day));
    }

    private static bool AllowDateInYear(Recur rule, int day)
    {
        // ical.js counts back from the end of one month for them all, and loses the first year under an interval.
        if (day < 0)
        {
            return rule is { ByMonth: [_], Interval: 1 };
        }

        // It runs on into the next month, so that 29 February is 1 March in three years of four.
        var isInLeapYearsOnly = rule is { ByMonth: [2], ByMonthDay: [29] } && rule.Interval % 4 == 0;
        return isInLeapYearsOnly || rule.ByMonth.All(month => day <= Month.FewestDaysIn(month));
    }
}
