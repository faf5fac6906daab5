namespace OrgCronBridge.Core.Cron;

/// <summary>A month's layout. In a set of days bit 1 is the 1st; in a set of weekdays bit 0 is Sunday.</summary>
internal readonly struct Month(int year, int number)
{
    private const ulong Week = 0b1111111;
    private const ulong MondayToFriday = 0b0111110;
    private const ulong EverySeventhBit = 1 | (1 << 7) | (1 << 14) | (1 << 21) | (1 << 28);

    public int Year => year;

    public int Number => number;

    public int Length { get; } = CalendarSystem.Iso.GetDaysInMonth(year, number);

    public ulong Days => Bits.Span(1, Length);

    public ulong Weekdays => DaysOn(MondayToFriday);

    public ulong DaysOn(ulong weekdays)
    {
        if (weekdays == 0)
        {
            return 0;
        }

        var firstWeekday = (int)new LocalDate(year, number, 1).DayOfWeek % 7;
        var firstWeek = ((weekdays >> firstWeekday) | (weekdays << (7 - firstWeekday))) & Week;
        return ((firstWeek * EverySeventhBit) << 1) & Days;
    }
}
