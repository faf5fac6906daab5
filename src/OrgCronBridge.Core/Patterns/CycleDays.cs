using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Patterns;

/// <summary>Some days of each round, where the first round begins at the start and each next one an interval later.</summary>
/// <param name="days">In order. The first day of a round is 1.</param>
internal sealed class CycleDays(RepeatInterval round, int[] days) : DaySet
{
    private const int WorkPerMonth = 8;

    protected override ulong Pick(in Month month, DaySearch search)
    {
        search.Spend(WorkPerMonth);
        var first = FirstOf(month);
        ulong found = 0;
        for (var day = 0; day < month.Length; day++)
        {
            found |= Array.BinarySearch(days, DayOfRound(first.PlusDays(day), search.Start)) >= 0 ? 2UL << day : 0;
        }

        return found;
    }

    // 0 before the start.
    private int DayOfRound(LocalDate day, LocalDate start)
    {
        if (day < start)
        {
            return 0;
        }

        if (round.Unit == IntervalUnit.Day)
        {
            return (Period.DaysBetween(start, day) % round.Length) + 1;
        }

        var months = (day.MonthIndex() - start.MonthIndex()) / round.Length * round.Length;
        var begun = start.PlusMonths(months) <= day ? start.PlusMonths(months) : start.PlusMonths(months - round.Length);
        return Period.DaysBetween(begun, day) + 1;
    }
}
