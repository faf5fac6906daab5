using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Rrule;

/// <summary>BYSETPOS in a week, month or year: of all its days and times, those at the given positions.</summary>
internal sealed class BySetPosInstances(Recur recur, DayFilter filter, ClockTimes times, SearchBudget budget) : Instances
{
    private const int StepsPerPeriod = 12;
    private const int StepsPerPosition = 4;

    // A search asks about one period several times running.
    private (int FirstDay, (int Day, int Time)[] Picks) latest = (int.MinValue, []);

    public override ulong DaysIn(DatedMonth month)
    {
        var (zero, picked) = (month.DayZero, 0UL);
        for (var left = filter.In(month); left != 0;)
        {
            var (first, last) = PeriodOf(month, left.FirstFrom(0));
            foreach (var (day, _) in Picks(month, first, last))
            {
                picked |= day - zero is >= 1 and <= 31 ? left & (1UL << (day - zero)) : 0;
            }

            left &= ~month.DaysBetween(first, last);
        }

        return picked;
    }

    public override int? After(DatedMonth month, int day, int time) =>
        Later(month, day, time) is [var first, ..] ? first.Time : null;

    public override int CountAfter(DatedMonth month, int day, int time) => Later(month, day, time).Length;

    private (int Day, int Time)[] Later(DatedMonth month, int day, int time)
    {
        var ((first, last), number) = (PeriodOf(month, day), month.DayZero + day);
        return Array.FindAll(Picks(month, first, last), pick => pick.Day == number && pick.Time > time);
    }

    private (int First, int Last) PeriodOf(DatedMonth month, int day) => recur.Frequency switch
    {
        IntervalUnit.Week when DatedMonth.WeekOf(month.DayZero + day, recur.WeekStart) is var first => (first, first + 6),
        IntervalUnit.Month => (month.DayZero + 1, month.Next.DayZero),
        _ => (DatedMonth.DayZeroOf(month.Year) + 1, DatedMonth.DayZeroOf(month.Year + 1)),
    };

    private (int Day, int Time)[] Picks(DatedMonth within, int first, int last)
    {
        budget.Spend(2 + (recur.BySetPos.Length / StepsPerPosition));
        if (latest.FirstDay != first)
        {
            var days = DaysBetween(within, first, last);
            budget.Spend(StepsPerPeriod + days.Count + (StepsPerPosition * recur.BySetPos.Length));
            var indices = ClockTimes.Pick(recur.BySetPos, days.Count * times.Count);
            latest = (first, Array.ConvertAll(indices, index => (days[index / times.Count], times[index % times.Count])));
        }

        return latest.Picks;
    }

    private List<int> DaysBetween(DatedMonth month, int first, int last)
    {
        while (month.DayZero >= first && month.Index > 0)
        {
            month = new(month.Index - 1);
        }

        List<int> days = [];
        for (; month.DayZero is var zero && zero < last; month = month.Next)
        {
            for (var set = filter.In(month) & month.DaysBetween(first, last); set != 0; set &= set - 1)
            {
                days.Add(zero + set.FirstFrom(0));
            }
        }

        return days;
    }
}
