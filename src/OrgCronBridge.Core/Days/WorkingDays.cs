namespace OrgCronBridge.Core.Days;

/// <summary>The days of the week on which nobody works.</summary>
/// <param name="Weekdays">Sunday is bit 0.</param>
public readonly record struct Weekend(ulong Weekdays)
{
    public static Weekend SaturdayAndSunday => new(0b1000001);

    /// <param name="weekdays">Sunday is 0 or 7.</param>
    public static Weekend Of(IEnumerable<int> weekdays)
    {
        var set = weekdays.Aggregate(0UL, (days, day) => day is >= 0 and <= 7
            ? days | (1UL << (day % 7))
            : throw new RefusalException($"the weekend has a day {day}; use 0 for Sunday to 6 for Saturday"));
        return set == Bits.Span(0, 6)
            ? throw new RefusalException("the weekend has all seven days; leave one for work")
            : new(set);
    }
}

/// <summary>The one idea of a working day: not on the weekend and not a day off, or else listed as worked.</summary>
public sealed record WorkingDays(Weekend Weekend, DaysOff? DaysOff = null)
{
    public static WorkingDays MondayToFriday { get; } = new(Weekend.SaturdayAndSunday);

    public bool Contains(LocalDate day) => In(new(day.Year, day.Month)).Has(day.Day);

    /// <summary>Whether a calendar gives the day off. A weekend alone does not, so a rule can name Saturdays.</summary>
    public bool IsDayOff(LocalDate day) =>
        DaysOff is { } listed && (listed.In(day.Year, day.Month) & ~listed.WorkedIn(day.Year, day.Month)).Has(day.Day);

    /// <summary>The working days of a month; bit 1 is the 1st.</summary>
    internal ulong In(in Month month)
    {
        var days = month.Days & ~month.DaysOn(Weekend.Weekdays);
        return DaysOff is { } listed
            ? (days & ~listed.In(month.Year, month.Number)) | listed.WorkedIn(month.Year, month.Number)
            : days;
    }
}
