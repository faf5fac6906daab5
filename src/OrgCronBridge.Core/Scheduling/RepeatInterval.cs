namespace OrgCronBridge.Core.Scheduling;

public enum IntervalUnit
{
    Minute,
    Hour,
    Day,
    Week,
    Month,
    Year,
}

/// <summary>So many minutes, hours, days, weeks, months or years.</summary>
public readonly record struct RepeatInterval(int Length, IntervalUnit Unit)
{
    /// <summary>How many years one interval can take, rounded down.</summary>
    internal int Years => Length / Unit switch
    {
        IntervalUnit.Minute => 60 * 24 * 365,
        IntervalUnit.Hour => 24 * 365,
        IntervalUnit.Day => 365,
        IntervalUnit.Week => 52,
        IntervalUnit.Month => 12,
        _ => 1,
    };

    internal bool IsWithinDay => Unit <= IntervalUnit.Hour;

    /// <summary>Such as "week".</summary>
    internal string Noun => Unit.ToString().ToLowerInvariant();

    /// <summary>Numbers the minute, hour, day, week (from Monday), month or year that holds a time.</summary>
    internal long PeriodOf(LocalDateTime time) => Unit switch
    {
        IntervalUnit.Minute => (((time.Date.Number() * 24L) + time.Hour) * 60) + time.Minute,
        IntervalUnit.Hour => (time.Date.Number() * 24) + time.Hour,
        IntervalUnit.Day => time.Date.Number(),
        IntervalUnit.Week => (time.Date.Number() + 6) / 7,
        IntervalUnit.Month => time.Date.MonthIndex(),
        _ => time.Year,
    };

    internal LocalDateTime StartOfPeriodAt(LocalDateTime time) => Unit switch
    {
        IntervalUnit.Minute => time.ToMinute(),
        IntervalUnit.Hour => time.With(TimeAdjusters.TruncateToHour),
        IntervalUnit.Day => time.Date.AtMidnight(),
        IntervalUnit.Week => time.Date.With(DateAdjusters.PreviousOrSame(IsoDayOfWeek.Monday)).AtMidnight(),
        IntervalUnit.Month => time.Date.With(DateAdjusters.StartOfMonth).AtMidnight(),
        _ => new LocalDate(time.Year, 1, 1).AtMidnight(),
    };

    /// <summary>Adds periods, clamping in a short month. Null when that passes the day <paramref name="last"/>.</summary>
    internal LocalDateTime? Add(LocalDateTime time, long periods, LocalDate last)
    {
        try
        {
            var sum = Unit switch
            {
                IntervalUnit.Minute => time.PlusMinutes(periods),
                IntervalUnit.Hour => time.PlusHours(periods),
                IntervalUnit.Day => time.PlusDays((int)periods),
                IntervalUnit.Week => time.PlusWeeks((int)periods),
                IntervalUnit.Month => time.PlusMonths((int)periods),
                _ => time.PlusYears((int)periods),
            };
            return sum.Date <= last ? sum : null;
        }
        catch (Exception pastYear9999) when (pastYear9999 is OverflowException or ArgumentOutOfRangeException)
        {
            return null;
        }
    }
}
