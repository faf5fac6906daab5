namespace OrgCronBridge.Core.Days;

/// <summary>The days of the week on which nobody works.</summary>
/// <param name="Weekdays">Sunday is bit 0.</param>
public readonly record struct Weekend(ulong Weekdays)
{
    public static Weekend SaturdayAndSunday => new(0b1000001);

    /// <param name="weekdays">Sunday is 0 or 7.</param>
    public static Weekend Of(IEnumerable<int> weekdays)
    {
        ulong set = 0;
        foreach (var day in weekdays)
        {
            if (day is < 0 or > 7)
            {
                throw new RefusalException($"the weekend has a day {day}; use 0 for Sunday to 6 for Saturday");
            }

            set |= 1UL << (day % 7);
        }

        return set == Bits.Span(0, 6)
            ? throw new RefusalException("the weekend has all seven days; leave one for work")
            : new(set);
    }
}
