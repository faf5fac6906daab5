namespace OrgCronBridge.Core.Days;

/// <summary>The one idea of a working day: not on the weekend and not a day off, or else listed as worked.</summary>
public sealed record WorkingDays(Weekend Weekend, DaysOff? DaysOff = null)
{
    public static WorkingDays MondayToFriday { get; } = new(Weekend.SaturdayAndSunday);

    /// <summary>The days off that drop an occurrence. By default that is all of them.</summary>
    public DaysOff? Skipped { get; init; } = DaysOff;

    public bool Contains(LocalDate day) => In(new(day.Year, day.Month)).Has(day.Day);

    /// <summary>Whether a calendar gives the day off. A weekend alone does not, so a rule can name Saturdays.</summary>
    public bool IsDayOff(LocalDate day) => DaysOffIn(day.Year, day.Month).Has(day.Day);

    /// <summary>Whether an occurrence on the day is dropped, unless it is shifted.</summary>
    public bool IsSkipped(LocalDate day) => Skipped is { } listed && listed.OffIn(day.Year, day.Month).Has(day.Day);

    /// <summary>With the days off that are set for all tasks, if any. They drop nothing.</summary>
    internal WorkingDays With(DaysOff? general) =>
        general is null ? this : this with { DaysOff = DaysOff is null ? general : new LayeredDays(DaysOff, general) };

    /// <summary>The days of a month that a calendar gives off; bit 1 is the 1st.</summary>
    internal ulong DaysOffIn(int year, int month) => DaysOff?.OffIn(year, month) ?? 0;

    /// <summary>The working days of a month; bit 1 is the 1st.</summary>
    internal ulong In(in Month month)
    {
        var days = month.Days & ~month.DaysOn(Weekend.Weekdays);
        return DaysOff is { } listed
            ? (days & ~listed.In(month.Year, month.Number)) | listed.WorkedIn(month.Year, month.Number)
            : days;
    }
}
