using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Rrule;

/// <summary>
/// The days that fit a rule's BYMONTH, BYWEEKNO, BYYEARDAY, BYMONTHDAY and BYDAY, and lie in a period that INTERVAL picks.
/// </summary>
/// <remarks>
/// The RFC has some parts expand a period and others limit it. Either way, a day has to fit every part that is given.
/// </remarks>
internal sealed class DayFilter(Recur recur, LocalDate start, SearchBudget budget)
{
    private const int StepsPerMonth = 4;
    private const int StepsForWeekNumbers = 12;

    private readonly int startDay = start.Number();

    private readonly int steps = StepsPerMonth + (recur.ByWeekNo is [] ? 0 : StepsForWeekNumbers)
        + recur.ByYearDay.Length + recur.ByMonthDay.Length + recur.ByDay.Length;

    /// <summary>Bit 1 is the 1st.</summary>
    public ulong In(DatedMonth month)
    {
        budget.Spend(1);
        var days = recur.ByMonth is [] || recur.ByMonth.Contains(month.Number) ? InPickedPeriods(month) : 0;
        if (days == 0)
        {
            return 0;
        }

        budget.Spend(steps);
        var (monthZero, yearZero) = (month.DayZero, DatedMonth.DayZeroOf(month.Year));
        var (ofMonth, ofYear) = ((monthZero + 1, month.Next.DayZero), (yearZero + 1, DatedMonth.DayZeroOf(month.Year + 1)));
        return days & Numbered(recur.ByMonthDay, ofMonth, month) & Numbered(recur.ByYearDay, ofYear, month)
            & OnWeekdays(recur.CountsWeekdaysInYear ? ofYear : ofMonth, month) & InNumberedWeeks(month);
    }

    private static ulong Numbered(int[] positions, (int First, int Last) stretch, DatedMonth month)
    {
        var (days, zero) = (positions is [] ? ulong.MaxValue : 0, month.DayZero);
        foreach (var position in positions)
        {
            days |= Only((position > 0 ? stretch.First + position - 1 : stretch.Last + position + 1) - zero);
        }

        return days;
    }

    private static ulong Only(int dayOfMonth) => dayOfMonth is >= 1 and <= 31 ? 1UL << dayOfMonth : 0;

    private ulong InPickedPeriods(DatedMonth month) => recur.Frequency switch
    {
        _ when recur.Interval == 1 || recur.StepsWithinDay => month.Layout.Days,
        IntervalUnit.Day => EveryNth(startDay, 1, month),
        IntervalUnit.Week => EveryNth(DatedMonth.WeekOf(startDay, recur.WeekStart), 7, month),
        IntervalUnit.Month => (month.Index - DatedMonth.Of(start).Index) % recur.Interval == 0 ? month.Layout.Days : 0,
        _ => (month.Year - start.Year) % recur.Interval == 0 ? month.Layout.Days : 0,
    };

    private ulong EveryNth(int origin, int length, DatedMonth month)
    {
        var (step, zero) = (recur.Interval * length, month.DayZero);
        ulong days = 0;
        for (var first = 1 - DatedMonth.Modulo(zero + 1 - origin, step); first <= 31; first += step)
        {
            days |= first + length > 1 ? Bits.Span(Math.Max(1, first), first + length - 1) : 0;
        }

        return days & month.Layout.Days;
    }

    private ulong OnWeekdays((int First, int Last) stretch, DatedMonth month)
    {
        var (days, zero) = (recur.ByDay is [] ? ulong.MaxValue : 0, month.DayZero);
        foreach (var (position, weekday) in recur.ByDay)
        {
            days |= position switch
            {
                0 => month.Layout.DaysOn(1UL << weekday),
                > 0 => Only(DatedMonth.WeekOf(stretch.First + 6, weekday) + (7 * (position - 1)) - zero),
                _ => Only(DatedMonth.WeekOf(stretch.Last, weekday) + (7 * (position + 1)) - zero),
            };
        }

        return days;
    }

    // A week belongs to the year that has its fourth day, so the days around New Year can have a neighbouring year's number.
    private ulong InNumberedWeeks(DatedMonth month)
    {
        if (recur.ByWeekNo is [])
        {
            return ulong.MaxValue;
        }

        var (yearZero, yearEnd, monthEnd) =
            (DatedMonth.DayZeroOf(month.Year), DatedMonth.DayZeroOf(month.Year + 1), month.Next.DayZero);
        ulong days = 0;
        for (var first = DatedMonth.WeekOf(month.DayZero + 1, recur.WeekStart); first <= monthEnd; first += 7)
        {
            var fourth = first + 3;
            var (zero, end) = fourth <= yearZero ? (DatedMonth.DayZeroOf(month.Year - 1), yearZero)
                : fourth > yearEnd ? (yearEnd, DatedMonth.DayZeroOf(month.Year + 2))
                : (yearZero, yearEnd);
            var isNamed =
                recur.ByWeekNo.Contains(((fourth - zero - 1) / 7) + 1) || recur.ByWeekNo.Contains(((fourth - end) / 7) - 1);
            days |= isNamed ? month.DaysBetween(first, first + 6) : 0;
        }

        return days;
    }
}
