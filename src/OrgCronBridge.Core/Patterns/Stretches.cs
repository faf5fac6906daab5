using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Patterns;

/// <summary>The days from each day of one set through the next day of another, as in a season. Each has a day in every year.</summary>
internal sealed class Stretches(DaySet firsts, DaySet lasts) : DaySet
{
    private const int MonthsPerYear = 12;

    protected override ulong Pick(in Month month, DaySearch search)
    {
        var (begin, end) = (firsts.In(month, search), lasts.In(month, search));
        var isOpen = IsOpenBefore(month, search);
        if ((begin | end) == 0)
        {
            return isOpen ? month.Days : 0;
        }

        ulong days = 0;
        for (var day = 1; day <= month.Length; day++)
        {
            isOpen |= begin.Has(day);
            days |= isOpen ? 1UL << day : 0;
            isOpen &= !end.Has(day);
        }

        return days;
    }

    private bool IsOpenBefore(in Month month, DaySearch search)
    {
        var index = WallTime.MonthIndex(month.Year, month.Number);
        for (var earlier = index - 1; earlier >= Math.Max(MonthsPerYear, index - MonthsPerYear); earlier--)
        {
            var before = MonthAt(earlier);
            var (begin, end) = (firsts.In(before, search), lasts.In(before, search));
            if ((begin | end) != 0)
            {
                return begin.LastUpTo(before.Length) > end.LastUpTo(before.Length);
            }
        }

        return false;
    }
}
