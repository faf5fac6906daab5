namespace OrgCronBridge.Core;

/// <summary>Small steps on the wall clock, whose finest unit here is the second.</summary>
public static class WallTime
{
    private static readonly LocalDate DayOne = new(1, 1, 1);
    private static readonly LocalTime LastSecondOfDay = new(23, 59, 59);

    /// <summary>The last day that an Org timestamp can hold.</summary>
    public static LocalDate LastDay { get; } = new(9999, 12, 31);

    public static LocalDateTime LastSecond(this LocalDate day) => day + LastSecondOfDay;

    /// <summary>Searches are for what is strictly later; starting here includes <paramref name="time"/>.</summary>
    public static LocalDateTime JustBefore(this LocalDateTime time) => time.PlusSeconds(-1);

    public static LocalDateTime JustBefore(this LocalDate day) => day.AtMidnight().JustBefore();

    public static LocalDateTime ToMinute(this LocalDateTime time) => time.With(TimeAdjusters.TruncateToMinute);

    /// <summary>How many minutes lie between two times, whichever is first.</summary>
    public static long MinutesFrom(this LocalDateTime time, LocalDateTime other) =>
        Math.Abs(Period.Between(time, other, PeriodUnits.Minutes).Minutes);

    /// <summary>Months since January of the year 0.</summary>
    public static int MonthIndex(int year, int month) => (year * 12) + month - 1;

    public static int MonthIndex(this LocalDate day) => MonthIndex(day.Year, day.Month);

    public static LocalDate EndOfYear(int year) => year >= LastDay.Year ? LastDay : new LocalDate(year, 12, 31);

    /// <summary>Adds days, stopping at <see cref="LastDay"/>.</summary>
    public static LocalDate PlusDaysCapped(this LocalDate day, int days) =>
        day.PlusDays(Math.Min(days, Period.DaysBetween(day, LastDay)));

    /// <summary>The day as Emacs's calendar counts it: Monday 0001-01-01 is 1.</summary>
    public static int Number(this LocalDate day) => Period.DaysBetween(DayOne, day) + 1;

    public static LocalDate FromNumber(int number) => number >= 1 && number <= LastDay.Number()
        ? DayOne.PlusDays(number - 1)
        : throw new RefusalException($"day number {number} is outside the years 1 to 9999");
}
