namespace OrgCronBridge.Tests;

/// <summary>How the published program reads rules of all three spellings, beyond those in the manual's tables.</summary>
public sealed class ReadingTests
{
    private const string Table = """
        quarterly | every quarter
        Mondays and Thursdays | every Monday and Thursday
        second to last Sunday | the second last Sunday of every month
        day 100 of the year | the 100th day of every year
        by the 20th of the month following the quarter | the 20th of January, April, July and October
        non-working days at 10am | every non-working day at 10:00
        the day after the second Tuesday | the day after the second Tuesday of every month
        1 month and 7 days after each quarter | 7 days after 1 month after the last day of every quarter
        every Good Friday at 3pm | Good Friday at 15:00
        Sundays except Easter | every Sunday, except Easter
        the 1st and 15th of every lunar month | the 1st and 15th day of every lunar month
        a week before Chinese New Year | 7 days before the 1st day of the 1st lunar month
        weekdays during the US holidays | every US holiday, but only if it is a Monday to Friday
        Sundays from the first Sunday in May through Sept | every Sunday, from the first Sunday of May to the last day of September every year
        Fridays in week 12 | every Friday in week 12
        days 1, 8 and 15 of a 28-day cycle | every day, on days 1, 8 and 15 of every 28-day cycle
        weekdays at 7:45am | every Monday to Friday at 07:45
        every 30 minutes from 9am to 5pm on Fridays | every Friday, every 30 minutes from 09:00 to 17:00
        hourly at :15 | every hour at minute 15
        Fridays except the last Friday | every Friday, except the last Friday of every month
        daily (except Mondays), May to October | every day in May to October, except Monday
        3 working days after completion at 9am | 3 working days after completion at 09:00
        1,15 * * | the 1st and 15th of every month
        */15 9-17 * * * | every 15 minutes from 09:00 to 17:45
        0 9 1 1 * 2030-2032 | the 1st of January, in 2030 to 2032, at 09:00
        0 9 * * MON; 30 14 * * THU | every Monday at 09:00; and every Thursday at 14:30
        L-3 * * | 3 days before the last day of every month
        L-3W * * | the working day nearest 3 days before the last day of every month
        * * MON#1,MON#3 | the first and third Monday of every month
        15,L * * | the 15th and the last day of every month
        @yearly | the 1st of January
        @annually | the 1st of January
        @monthly | the 1st of every month
        @weekly | every Sunday
        @daily | every day
        @midnight | every day at 00:00
        @hourly | every hour on the hour
        FREQ=WEEKLY;INTERVAL=2;BYDAY=TU;BYHOUR=10;BYMINUTE=30 | every other week on Tuesday at 10:30
        FREQ=MONTHLY;BYDAY=-1FR | the last Friday of every month
        FREQ=YEARLY;BYMONTH=11;BYDAY=4TH | the fourth Thursday of November
        """;

    public static TheoryData<string, string> Readings =>
        [.. Table.ReplaceLineEndings("\n").Split('\n').Select(row => row.Split(" | ")).Select(cells => (cells[0], cells[1]))];

    [Theory]
    [MemberData(nameof(Readings))]
    public async Task A_rule_means_what_it_always_has(string rule, string meaning) =>
        Assert.Equal(meaning, (await Hosts.PublishedAsync(["explain", rule])).Output.Split('\n')[0]);
}
