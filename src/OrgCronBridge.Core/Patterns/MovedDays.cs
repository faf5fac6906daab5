using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Patterns;

/// <summary>The days that lie so many days of some kind after each day of a set, or before it for a negative count.</summary>
/// <param name="inclusive">Whether the day that is counted from can be the first that counts.</param>
internal sealed class OffsetDays(DaySet origins, DaySet kind, int count, bool inclusive) : DaySet
{
    private const int WorkPerOrigin = 2;

    public override DaySet Within(DaySet periods) => new OffsetDays(origins.Within(periods), kind, count, inclusive);

    protected override ulong Pick(in Month month, DaySearch search)
    {
        // Counting the other way from the month's two ends gives the stretch whose days can land in it.
        var (near, far) = count > 0 ? (FirstOf(month), LastOf(month)) : (LastOf(month), FirstOf(month));
        var edge = count > 0 ? DaySearch.FirstDay : WallTime.LastDay;
        var one = kind.Find(near, -count, inclusive: false, edge, search) ?? edge;
        var other = kind.Find(far, -count, inclusive: true, edge, search) ?? edge;
        ulong days = 0;
        foreach (var origin in origins.Between(LocalDate.Min(one, other), LocalDate.Max(one, other), search))
        {
            search.Spend(WorkPerOrigin);
            days |= BitOf(kind.Find(origin, count, inclusive, far, search), month);
        }

        return days;
    }
}

/// <summary>The same date so many months after each day of a set, or before it. A month's last day gives a last day.</summary>
internal sealed class OffsetMonths(DaySet origins, int count) : DaySet
{
    public override DaySet Within(DaySet periods) => new OffsetMonths(origins.Within(periods), count);

    protected override ulong Pick(in Month month, DaySearch search)
    {
        var index = WallTime.MonthIndex(month.Year, month.Number) - count;
        if (index < 12 || index / 12 > WallTime.LastDay.Year)
        {
            return 0;
        }

        var from = MonthAt(index);
        var days = origins.In(from, search);
        var sameDates = Bits.Span(1, Math.Min(from.Length, month.Length) - 1);
        return (days & sameDates) | ((days & ~sameDates) == 0 ? 0 : 1UL << month.Length);
    }
}

/// <summary>The day of some kind that is nearest to each day of a set. Of two that are as near, it is the earlier.</summary>
/// <remarks>
/// A working day is looked for within the month, as cron's <c>W</c> does. Any other kind comes round each week.
/// </remarks>
internal sealed class NearestDays(DaySet origins, DaySet kind) : DaySet
{
    private const int WorkPerOrigin = 4;

    public override DaySet Within(DaySet periods) => new NearestDays(origins.Within(periods), kind);

    protected override ulong Pick(in Month month, DaySearch search)
    {
        var reach = kind is AllWorkingDays ? 0 : 7;
        var (first, last) =
            (LocalDate.Max(DaySearch.FirstDay, FirstOf(month).PlusDays(-reach)), LastOf(month).PlusDaysCapped(reach));
        ulong days = 0;
        foreach (var origin in origins.Between(first, last, search))
        {
            search.Spend(WorkPerOrigin);
            var earlier = kind.Find(origin, -1, inclusive: true, first, search);
            var later = kind.Find(origin, 1, inclusive: true, last, search);
            days |= BitOf(Distance(earlier, origin) <= Distance(later, origin) ? earlier : later, month);
        }

        return days;
    }

    private static int Distance(LocalDate? day, LocalDate origin) =>
        day is { } found ? Math.Abs(Period.DaysBetween(found, origin)) : int.MaxValue;
}
