using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Rrule;

/// <summary>The occurrences of a rule from a DTSTART, which is one of them only if the rule gives it.</summary>
/// <remarks>
/// A search begins in the month that it is asked about, so what lies before that costs nothing, except under COUNT.
/// </remarks>
internal sealed class Expansion : IOccurrences
{
    private const int StepsToSetUp = 40;
    private const int StepsPerCall = 12;
    private const int StepsPerDay = 2;

    private readonly Instances instances;
    private readonly LocalDateTime start;
    private readonly SearchBudget budget;

    // Counting goes only as far as searches have, and turns into an end when the count runs out.
    private (DatedMonth Month, int Left)? uncounted;
    private LocalDateTime end;

    public Expansion(Recur recur, LocalDateTime start, SearchBudget budget)
    {
        budget.Spend(StepsToSetUp + recur.BySetPos.Length);
        (instances, this.start, this.budget) = (Instances.Of(recur, start, budget), start, budget);
        end = recur.Until?.LastMoment ?? WallTime.LastDay.LastSecond();
        uncounted = recur.Count is { } count ? (DatedMonth.Of(start.Date), count) : null;
    }

    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        budget.Spend(StepsPerCall);
        var (from, time) = after < start ? (start.Date, SecondOf(start) - 1) : (after.Date, SecondOf(after));
        if (Search(from, time, LocalDate.Min(last, end.Date)) is not { } next)
        {
            return null;
        }

        CountThrough(DatedMonth.Of(next.Date));
        return next <= end && next.Date <= last ? next : null;
    }

    private static int SecondOf(LocalDateTime time) => (int)(time.NanosecondOfDay / NodaConstants.NanosecondsPerSecond);

    private static LocalDateTime At(DatedMonth month, int day, int time) =>
        new LocalDate(month.Year, month.Number, day) + LocalTime.FromSecondsSinceMidnight(time);

    // Looks to the end of the last day's month.
    private LocalDateTime? Search(LocalDate from, int time, LocalDate last)
    {
        var (month, lastMonth) = (DatedMonth.Of(from), DatedMonth.Of(last));
        for (var firstDay = from.Day; month.Index <= lastMonth.Index; (month, firstDay) = (month.Next, 0))
        {
            for (var days = instances.DaysIn(month) >> firstDay << firstDay; days != 0; days &= days - 1)
            {
                budget.Spend(StepsPerDay);
                var day = days.FirstFrom(0);
                if (instances.After(month, day, day == firstDay ? time : Instances.BeforeMidnight) is { } found)
                {
                    return At(month, day, found);
                }
            }
        }

        return null;
    }

    private void CountThrough(DatedMonth last)
    {
        while (uncounted is var (month, left) && month.Index <= last.Index)
        {
            uncounted = CountIn(month, left) is > 0 and var stillLeft ? (month.Next, stillLeft) : null;
        }
    }

    // Gives what is left of the count after a month. If that is nothing, it has set the end.
    private int CountIn(DatedMonth month, int left)
    {
        var firstDay = month == DatedMonth.Of(start.Date) ? start.Day : 0;
        for (var days = instances.DaysIn(month) >> firstDay << firstDay; days != 0; days &= days - 1)
        {
            budget.Spend(StepsPerDay);
            var day = days.FirstFrom(0);
            var time = day == firstDay ? SecondOf(start) - 1 : Instances.BeforeMidnight;
            var onDay = instances.CountAfter(month, day, time);
            if (onDay >= left)
            {
                end = LocalDateTime.Min(end, At(month, day, TimeThatLeaves(onDay - left, month, day)));
                return 0;
            }

            left -= onDay;
        }

        return left;
    }

    // The time of the occurrence that has so many after it on its day.
    private int TimeThatLeaves(int later, DatedMonth month, int day)
    {
        var (low, high) = (0, NodaConstants.SecondsPerDay - 1);
        while (low < high)
        {
            budget.Spend(StepsPerDay);
            var middle = (low + high) / 2;
            (low, high) = instances.CountAfter(month, day, middle) > later ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
