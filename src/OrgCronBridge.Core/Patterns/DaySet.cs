using System.Numerics;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Patterns;

/// <summary>A set of days that is worked out a month at a time. Small ones are put together into what a rule names.</summary>
internal abstract class DaySet
{
    public static DaySet EveryDay { get; } = new Weekdays(Weekdays.All);

    /// <inheritdoc cref="Scheduling.Pattern.WeeksPerCycle"/>
    public virtual int? WeeksPerCycle => null;

    /// <summary>Its days in a month; bit 1 is the 1st.</summary>
    public ulong In(in Month month, DaySearch search)
    {
        search.Spend();
        return Pick(month, search);
    }

    public bool Contains(LocalDate day, DaySearch search) => In(new(day.Year, day.Month), search).Has(day.Day);

    /// <summary>
    /// The part of it that belongs to some months or periods. A day that is counted from another belongs where that does.
    /// </summary>
    public virtual DaySet Within(DaySet periods) => new CommonDays(this, periods);

    /// <summary>
    /// Counts its days from a day on, or back from it for a negative count, as far as <paramref name="limit"/>.
    /// </summary>
    /// <param name="inclusive">Whether the day <paramref name="from"/> itself can count.</param>
    public LocalDate? Find(LocalDate from, int count, bool inclusive, LocalDate limit, DaySearch search)
    {
        var (step, left, own) = (Math.Sign(count), Math.Abs(count), inclusive ? 0 : 1);
        var allowed = step > 0 ? ulong.MaxValue << (from.Day + own) : Bits.Span(0, from.Day - own);
        for (var index = from.MonthIndex(); (limit.MonthIndex() - index) * step >= 0; index += step, allowed = ulong.MaxValue)
        {
            var month = MonthAt(index);
            var days = (month.Days & allowed) == 0 ? 0 : In(month, search) & allowed;
            var found = BitOperations.PopCount(days);
            if (found >= left)
            {
                var day = new LocalDate(month.Year, month.Number, Nth(days, step > 0 ? left : found - left + 1));
                return day.CompareTo(limit) * step <= 0 ? day : null;
            }

            left -= found;
        }

        return null;
    }

    /// <summary>How many of its days lie from one day through another.</summary>
    public int Count(LocalDate first, LocalDate last, DaySearch search) =>
        ByMonth(first, last, search).Sum(part => BitOperations.PopCount(part.Days));

    public IEnumerable<LocalDate> Between(LocalDate first, LocalDate last, DaySearch search) => ByMonth(first, last, search)
        .SelectMany(part => part.Days.Members().Select(day => new LocalDate(part.Month.Year, part.Month.Number, day)));

    protected abstract ulong Pick(in Month month, DaySearch search);

    protected static LocalDate FirstOf(in Month month) => new(month.Year, month.Number, 1);

    protected static LocalDate LastOf(in Month month) => new(month.Year, month.Number, month.Length);

    /// <summary>The day as a member of the month's set, or nothing if it lies in another month.</summary>
    protected static ulong BitOf(LocalDate? day, in Month month) =>
        day is { } found && found.Year == month.Year && found.Month == month.Number ? 1UL << found.Day : 0;

    protected static int Nth(ulong days, int n)
    {
        for (; n > 1; n--)
        {
            days &= days - 1;
        }

        return days.FirstFrom(0);
    }

    protected static Month MonthAt(int index) => new(index / 12, (index % 12) + 1);

    private IEnumerable<(Month Month, ulong Days)> ByMonth(LocalDate first, LocalDate last, DaySearch search)
    {
        for (var index = first.MonthIndex(); first <= last && index <= last.MonthIndex(); index++)
        {
            var month = MonthAt(index);
            var allowed = Bits.Span(index == first.MonthIndex() ? first.Day : 1, index == last.MonthIndex() ? last.Day : month.Length);
            yield return (month, In(month, search) & allowed);
        }
    }
}
