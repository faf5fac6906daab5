using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Cron;

/// <summary>The day-of-month field.</summary>
/// <param name="Days">15 is bit 15.</param>
/// <param name="FromEnd">L-3 is bit 3.</param>
/// <param name="NearDays">15W is bit 15.</param>
/// <param name="NearFromEnd">L-3W is bit 3.</param>
internal sealed record DaysOfMonth(ulong Days, ulong FromEnd, ulong NearDays, ulong NearFromEnd)
{
    public ulong In(in Month month, WorkingDays workingDays)
    {
        var days = Resolve(Days, FromEnd, month);
        if ((NearDays | NearFromEnd) != 0)
        {
            var working = workingDays.In(month);
            for (var near = Resolve(NearDays, NearFromEnd, month); near != 0; near &= near - 1)
            {
                days |= Nearest(working, near.FirstFrom(0));
            }
        }

        return days;
    }

    private static ulong Resolve(ulong days, ulong fromEnd, in Month month)
    {
        for (; fromEnd != 0; fromEnd &= fromEnd - 1)
        {
            days |= (1UL << month.Length) >> fromEnd.FirstFrom(0);
        }

        return days & month.Days;
    }

    // Only days off can make a tie. The earlier day wins it, since a bill paid early does no harm.
    private static ulong Nearest(ulong working, int day) => (working.LastUpTo(day), working.FirstFrom(day)) switch
    {
        ( < 0, Bits.None) => 0,
        ( < 0, var later) => 1UL << later,
        (var earlier, Bits.None) => 1UL << earlier,
        var (earlier, later) => 1UL << (day - earlier <= later - day ? earlier : later),
    };
}

/// <summary>The day-of-week field.</summary>
/// <param name="Every">Sunday is bit 0.</param>
/// <param name="Nth">Five sets of weekdays, seven bits each: those with #1, then #2, and so on.</param>
/// <param name="Last">The weekdays with L.</param>
internal sealed record DaysOfWeek(ulong Every, ulong Nth, ulong Last)
{
    public const int MostInMonth = 5;

    public ulong Numbered(int n) => (Nth >> (7 * (n - 1))) & 0b1111111;

    public ulong In(in Month month)
    {
        var days = month.DaysOn(Every);
        if (Last != 0)
        {
            days |= month.DaysOn(Last) & Bits.Span(month.Length - 6, month.Length);
        }

        for (var n = 1; Nth >> (7 * (n - 1)) != 0; n++)
        {
            days |= month.DaysOn(Numbered(n)) & Bits.Span((7 * n) - 6, 7 * n);
        }

        return days;
    }
}
