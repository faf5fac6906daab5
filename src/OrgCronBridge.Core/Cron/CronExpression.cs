using System.Collections;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Cron;

/// <summary>One set of fields: what stands between the semicolons of a rule.</summary>
/// <param name="Times">Midnight, when <paramref name="HasTime"/> is false.</param>
/// <param name="DaysOfMonth">Null for a bare <c>*</c> or <c>?</c>, as is <paramref name="DaysOfWeek"/>.</param>
/// <param name="Years">Indexed by year, and no longer than its last member needs. Null for every year.</param>
internal sealed record CronExpression(
    bool HasTime,
    TimesOfDay Times,
    DaysOfMonth? DaysOfMonth,
    ulong Months,
    DaysOfWeek? DaysOfWeek,
    BitArray? Years,
    bool DayAnd)
{
    public const int None = int.MaxValue;
    public const int SecondsPerDay = NodaConstants.SecondsPerDay;

    /// <summary>Whether it has six fields that would also fit with the seconds first, as Quartz and Spring have them.</summary>
    public bool MayHaveSecondsFirst { get; init; }

    public bool MatchesEitherDay => DaysOfMonth is not null && DaysOfWeek is not null && !DayAnd;

    public bool GoesByWeekdayAlone =>
        DaysOfMonth is null && Months == Bits.Span(1, 12) && Years is null && DaysOfWeek is null or { Nth: 0, Last: 0 };

    public ulong MonthsIn(int year) => Years is null || (year >= 0 && year < Years.Length && Years[year]) ? Months : 0;

    /// <summary>
    /// The first match in a month that is later than a day and time, as day × <see cref="SecondsPerDay"/> + time.
    /// Day 0 asks for the month's first match.
    /// </summary>
    public int FirstIn(in Month month, int day, int time, WorkingDays workingDays)
    {
        var days = DaysIn(month, workingDays);
        if (days.Has(day) && Times.After(time) is var later and not TimesOfDay.None)
        {
            return (day * SecondsPerDay) + later;
        }

        day = days.FirstFrom(day + 1);
        return day == Bits.None ? None : (day * SecondsPerDay) + Times.First;
    }

    private ulong DaysIn(in Month month, WorkingDays workingDays)
    {
        var byDate = DaysOfMonth?.In(month, workingDays) ?? month.Days;
        return DaysOfWeek is null ? byDate
            : MatchesEitherDay ? byDate | DaysOfWeek.In(month)
            : byDate == 0 ? 0
            : byDate & DaysOfWeek.In(month);
    }
}
