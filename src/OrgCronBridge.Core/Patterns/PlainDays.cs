using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Patterns;

/// <param name="weekdays">Sunday is bit 0.</param>
internal sealed class Weekdays(ulong weekdays) : DaySet
{
    public const ulong All = 0b1111111;
    public const ulong MondayToFriday = 0b0111110;
    public const ulong SaturdayAndSunday = 0b1000001;

    public override int? WeeksPerCycle => 1;

    protected override ulong Pick(in Month month, DaySearch search) => month.DaysOn(weekdays);
}

internal sealed class AllWorkingDays : DaySet
{
    public override int? WeeksPerCycle => 1;

    protected override ulong Pick(in Month month, DaySearch search) => search.WorkingDays.In(month);
}

internal sealed class AllDaysOff : DaySet
{
    protected override ulong Pick(in Month month, DaySearch search) => search.WorkingDays.DaysOffIn(month.Year, month.Number);
}

/// <param name="dates">The 15th is bit 15.</param>
/// <param name="clamp">Whether a date that a month lacks falls on its last day.</param>
internal sealed class DatesOfMonth(ulong dates, bool clamp) : DaySet
{
    protected override ulong Pick(in Month month, DaySearch search) =>
        (dates & month.Days) | (clamp && dates > (2UL << month.Length) - 1 ? 1UL << month.Length : 0);
}

/// <param name="months">January is bit 1.</param>
internal sealed class WholeMonths(ulong months) : DaySet
{
    protected override ulong Pick(in Month month, DaySearch search) => months.Has(month.Number) ? month.Days : 0;
}

/// <param name="years">In order.</param>
internal sealed class WholeYears(int[] years) : DaySet
{
    protected override ulong Pick(in Month month, DaySearch search) =>
        Array.BinarySearch(years, month.Year) >= 0 ? month.Days : 0;
}

internal sealed class EveryOtherYear(bool odd) : DaySet
{
    protected override ulong Pick(in Month month, DaySearch search) => int.IsOddInteger(month.Year) == odd ? month.Days : 0;
}

/// <param name="weeks">ISO 8601's week 1 is bit 1.</param>
internal sealed class WholeWeeks(ulong weeks) : DaySet
{
    private const ulong Mondays = 0b10;

    protected override ulong Pick(in Month month, DaySearch search)
    {
        ulong days = 0;
        var mondays = month.DaysOn(Mondays);
        for (var first = 1; first <= month.Length; first = mondays.FirstFrom(first + 1))
        {
            search.Spend();
            if (weeks.Has(System.Globalization.ISOWeek.GetWeekOfYear(new DateTime(Math.Max(1, month.Year), month.Number, first))))
            {
                days |= Bits.Span(first, Math.Min(month.Length, mondays.FirstFrom(first + 1) - 1));
            }
        }

        return days;
    }
}
