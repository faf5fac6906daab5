namespace OrgCronBridge.Core.Days;

/// <summary>A month's layout. In a set of days bit 1 is the 1st; in a set of weekdays bit 0 is Sunday.</summary>
internal readonly struct Month(int year, int number)
{
    /// <summary>The length of the shortest month.</summary>
    public const int FewestDays = 28;

    public const int LeapYear = 2000;

    private const int CommonYear = 2001;
    private const ulong Week = 0b1111111;
    private const ulong EverySeventhBit = 1 | (1 << 7) | (1 << 14) | (1 << 21) | (1 << 28);
    private const int YearsInCycle = 400;

    // The calendar repeats exactly, and looking a month up is quicker than working it out.
    private static readonly (byte Length, byte FirstWeekday)[] Layouts = LayOutOneCycle();

    private readonly (byte Length, byte FirstWeekday) layout = Layouts[(year % YearsInCycle * 12) + number - 1];

    public int Year => year;

    public int Number => number;

    public int Length => layout.Length;

    public ulong Days => Bits.Span(1, Length);

    /// <summary>The length of a month in a year that is no leap year.</summary>
    public static int FewestDaysIn(int number) => new Month(CommonYear, number).Length;

    public ulong DaysOn(ulong weekdays)
    {
        var firstWeek = ((weekdays >> layout.FirstWeekday) | (weekdays << (7 - layout.FirstWeekday))) & Week;
        return ((firstWeek * EverySeventhBit) << 1) & Days;
    }

    // The program's first answer waits for this, so it counts on from month to month and makes no dates.
    private static (byte Length, byte FirstWeekday)[] LayOutOneCycle()
    {
        const int FirstYear = 2000;
        var layouts = new (byte Length, byte FirstWeekday)[YearsInCycle * 12];
        var weekday = (int)new DateTime(FirstYear, 1, 1).DayOfWeek;
        for (var index = 0; index < layouts.Length; index++)
        {
            var length = DateTime.DaysInMonth(FirstYear + (index / 12), (index % 12) + 1);
            layouts[index] = ((byte)length, (byte)weekday);
            weekday = (weekday + length) % 7;
        }

        return layouts;
    }
}
