using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Rrule;

/// <summary>A month, with the numbers that <see cref="WallTime.Number"/> gives its days.</summary>
/// <remarks>A week can reach out of the years 1 to 9999, where there are no dates, so this works with numbers alone.</remarks>
/// <param name="Index">Months since January of the year 0.</param>
internal readonly record struct DatedMonth(int Index)
{
    public int Year => Index / 12;

    public int Number => (Index % 12) + 1;

    public Month Layout => new(Year, Number);

    /// <summary>The number of the day before the 1st. Adding a day of the month gives that day's number.</summary>
    public int DayZero => DayZeroOf(Year, Number);

    public DatedMonth Next => new(Index + 1);

    public static DatedMonth Of(LocalDate day) => new(day.MonthIndex());

    /// <summary>The number of the day before 1 January.</summary>
    public static int DayZeroOf(int year) => DayZeroOf(year, 1);

    /// <summary>The remainder that is never negative.</summary>
    public static int Modulo(long value, long divisor) => (int)(((value % divisor) + divisor) % divisor);

    /// <summary>The number of the first day of a day's week. A day's number modulo 7 is its weekday.</summary>
    public static int WeekOf(int day, int weekStart) => day - Modulo(day - weekStart, 7);

    /// <summary>Those of the days numbered <paramref name="first"/> to <paramref name="last"/> that are in this month.</summary>
    public ulong DaysBetween(long first, long last)
    {
        var (from, to) = (Math.Max(1, first - DayZero), Math.Min(Layout.Length, last - DayZero));
        return from <= to ? Bits.Span((int)from, (int)to) : 0;
    }

    // Counts years from March, so that the leap day comes last, and 400 years late, so that no division is of a negative.
    private static int DayZeroOf(int year, int month)
    {
        const int DaysIn400Years = 146_097, DaysFromMarchToJanuary = 306;
        var (years, months) = month > 2 ? (year + 400, month - 3) : (year + 399, month + 9);
        var leapDays = (years / 4) - (years / 100) + (years / 400);
        return (years * 365) + leapDays + (((153 * months) + 2) / 5) - DaysIn400Years - DaysFromMarchToJanuary;
    }
}
