using OrgCronBridge.Core.Cron;

namespace OrgCronBridge.Core.Tests;

public class CronLanguageTests
{
    [Theory]
    // Shapes and macros.
    [InlineData("* * *", "2026-03-04 10:00", "2026-03-05, 2026-03-06")]
    [InlineData("0 17 * * FRI", "2026-03-06 16:59:59", "2026-03-06 17:00, 2026-03-13 17:00")]
    [InlineData("0 17 * * FRI", "2026-03-06 17:00", "2026-03-13 17:00")]
    [InlineData("0 9 1 1 * 2030-2031", "2026-03-04", "2030-01-01 09:00, 2031-01-01 09:00, none")]
    [InlineData("0 0 1 1 * 1970/1000", "2026-03-04", "2970-01-01, 3970-01-01")]
    [InlineData("30,45 15 9 * * MON *", "2026-03-09 09:15:30", "2026-03-09 09:15:45, 2026-03-16 09:15:30")]
    [InlineData("59 59 23 31 12 * 9999", "2026-03-04", "9999-12-31 23:59:59, none")]
    [InlineData("@yearly", "2026-03-04", "2027-01-01")]
    [InlineData("@ANNUALLY", "2026-03-04", "2027-01-01")]
    [InlineData("@monthly", "2026-03-04", "2026-04-01")]
    [InlineData("@weekly", "2026-03-04", "2026-03-08")]
    [InlineData("@daily", "2026-03-04", "2026-03-05")]
    [InlineData("@midnight", "2026-03-04", "2026-03-05")]
    [InlineData("@hourly", "2026-03-04 23:10", "2026-03-05, 2026-03-05 01:00")]
    [InlineData("0 9 * * MON; 30 14 * * THU", "2026-03-04", "2026-03-05 14:30, 2026-03-09 09:00")]
    // Ranges and steps.
    [InlineData("5/15 * * * *", "2026-03-04 12:36", "2026-03-04 12:50, 2026-03-04 13:05")]
    [InlineData("0 22-2/2 * * *", "2026-03-04 03:00", "2026-03-04 22:00, 2026-03-05, 2026-03-05 02:00, 2026-03-05 22:00")]
    [InlineData("* * FRI-MON", "2026-03-07", "2026-03-08, 2026-03-09, 2026-03-13")]
    [InlineData("* * FRI-MON/2", "2026-03-04", "2026-03-06, 2026-03-08, 2026-03-13")]
    [InlineData("1 NOV-FEB *", "2026-12-04", "2027-01-01, 2027-02-01, 2027-11-01")]
    [InlineData("1 JAN-JAN *", "2026-01-01", "2027-01-01")]
    [InlineData("30-2 * *", "2026-02-01", "2026-02-02, 2026-03-01")]
    [InlineData("* * 0", "2026-03-04", "2026-03-08, 2026-03-15")]
    [InlineData("* * 7", "2026-03-04", "2026-03-08, 2026-03-15")]
    [InlineData("* * 7-0", "2026-03-04", "2026-03-08, 2026-03-15")]
    [InlineData("* * 7-1", "2026-03-04", "2026-03-08, 2026-03-09, 2026-03-15")]
    [InlineData("* * 0-7", "2026-03-06", "2026-03-07, 2026-03-08, 2026-03-09")]
    [InlineData("* * 5/2", "2026-03-04", "2026-03-06, 2026-03-08, 2026-03-13")]
    // L, W and #.
    [InlineData("L * *", "2028-01-31", "2028-02-29, 2028-03-31")]
    [InlineData("L-3 * *", "2026-02-01", "2026-02-25, 2026-03-28")]
    [InlineData("L-30 * *", "2026-01-01", "2026-03-01, 2026-05-01")]
    [InlineData("LW * *", "2026-05-01", "2026-05-29, 2026-06-30")]
    [InlineData("L-3W * *", "2026-03-01", "2026-03-27, 2026-04-27")]
    [InlineData("1W * *", "2026-07-20", "2026-08-03")]
    [InlineData("15W * *", "2026-03-01", "2026-03-16")]
    [InlineData("31W * *", "2027-04-02", "2027-05-31")]
    [InlineData("31W * *", "2026-05-01", "2026-05-29")]
    [InlineData("1W,15W * *", "2026-03-04", "2026-03-16, 2026-04-01")]
    [InlineData("15,L * *", "2026-03-04", "2026-03-15, 2026-03-31")]
    [InlineData("* * MON#1,MON#3", "2026-03-04", "2026-03-16, 2026-04-06")]
    [InlineData("* * 7#5", "2026-03-30", "2026-05-31")]
    [InlineData("* * TUE,5L", "2026-03-23", "2026-03-24, 2026-03-27")]
    // Both day fields.
    [InlineData("13 * FRI", "2026-04-09", "2026-04-10, 2026-04-13")]
    [InlineData("? * FRI", "2026-04-09", "2026-04-10, 2026-04-17")]
    [InlineData("13 * ?", "2026-04-09", "2026-04-13, 2026-05-13")]
    [InlineData("*/2 * FRI", "2026-04-08", "2026-04-09, 2026-04-10")]
    [InlineData("30 FEB *", "2026-03-04", "none")]
    public void Matches(string rule, string after, string expected) => Assert.Equal(expected, Next(rule, after, expected));

    [Theory]
    [InlineData("13 * FRI", "2026-11-13, 2027-08-13")]
    [InlineData("29 2 MON", "2044-02-29, 2072-02-29, 2112-02-29")]
    [InlineData("* * FRI", "2026-03-20")]
    public void Day_and_needs_both_fields(string rule, string expected) =>
        Assert.Equal(expected, Next(rule, "2026-03-13", expected, dayAnd: true));

    [Theory]
    [InlineData("* * 5L", "* * FRIL", "* * L5", "* * 5#L", "* * fri#l", "* * FridayL", "* * LFRI")]
    [InlineData("0 9 * * MON,THU", "00 09 * * mon,thu", "0\t9\u00a0*\u2003*  Monday, Thursday ", "\"0 9 * * 1,4\"",
        "'0 9 * * 1,4'", "“０　９ ＊ ＊ ＭＯＮ，ＴＨＵ”")]
    [InlineData("L-3W 3-5 *", "l–3w March–May *", "‘L−3W MAR-MAY ?’")]
    [InlineData("* * MON; 1 * *", "\"* * MON\"；\"@monthly\"", "\" * * MON;1 * * \"")]
    public void Spellings_mean_the_same(string plain, params string[] others)
    {
        var eight = new string(',', 7);
        Assert.All(others, other => Assert.Equal(Next(plain, Given.Now, eight), Next(other, Given.Now, eight)));
    }

    [Theory]
    [InlineData("", "", "empty")]
    [InlineData("9 * * MON", "9 * * MON", "has 4 fields")]
    [InlineData("* * MON;", "", "empty")]
    [InlineData("@reboot", "@reboot", "use @yearly")]
    [InlineData("* * FIR", "FIR", "day-of-week field: \"FIR\" is not allowed; use 0-7, SUN-SAT")]
    [InlineData("* * MON-FIR", "FIR", "\"FIR\" in \"MON-FIR\"")]
    [InlineData("* * THURS", "THURS", "day-of-week")]
    [InlineData("* * ſUN", "ſUN", "day-of-week")]
    [InlineData("* * 8", "8", "0-7")]
    [InlineData("* * L", "L", "bare")]
    [InlineData("* * FRI#6", "FRI#6", "1-5 or L")]
    [InlineData("* * FRI#0", "FRI#0", "1-5 or L")]
    [InlineData("* * MON-FRI#2", "MON-FRI", "day-of-week")]
    [InlineData("* * MON,", "MON,", "comma")]
    [InlineData("* * MON,?", "?", "day-of-week")]
    [InlineData("0 * *", "0", "day-of-month field")]
    [InlineData("W * *", "W", "day-of-month field")]
    [InlineData("1-5W * *", "1-5", "day-of-month field")]
    [InlineData("L-31 * *", "L-31", "0-30")]
    [InlineData("* 13 *", "13", "month field")]
    [InlineData("* ? *", "?", "month field")]
    [InlineData("0 24 * * *", "24", "hour field: \"24\" is not allowed; use 0-23")]
    [InlineData("60 0 * * *", "60", "minute field")]
    [InlineData("+5 0 * * *", "+5", "minute field")]
    [InlineData("٥ 0 * * *", "٥", "minute field")]
    [InlineData("99999999999999999999 0 * * *", "99999999999999999999", "minute field")]
    [InlineData("*/0 * * * *", "*/0", "step of 1-60")]
    [InlineData("*/90 * * * *", "*/90", "step of 1-60")]
    [InlineData("1/2/3 * * * *", "1/2/3", "step")]
    [InlineData("60 0 0 * * * *", "60", "second field")]
    [InlineData("0 0 * * * 1969", "1969", "1970-9999")]
    [InlineData("0 0 * * * 2030-2028", "2030-2028", "backwards")]
    [InlineData("0 0 9 * * MON", "MON", "year; for seconds first write seven: \"0 0 9 * * MON *\"")]
    [InlineData("0 30 9 * * ?", "30", "\"0 30 9 * * ? *\"")]
    public void Refusals_name_the_fault_and_its_place(string rule, string place, string message)
    {
        var refusal = CronRule.Parse(rule).Refusal!;
        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(place, rule[refusal.Place!.Value]);
    }

    [Fact]
    public void A_rule_may_have_1024_characters()
    {
        Assert.Null(CronRule.Parse("* * MON".PadRight(1024)).Refusal);
        Assert.Contains("1,024", CronRule.Parse("* * MON".PadRight(1025)).Refusal!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Searching_allocates_nothing()
    {
        var (rule, after) = (CronRule.Parse("0 9 15W,L * FRI#2; @monthly").OrRefuse(), Given.Time(Given.Now));
        rule.Next(after, WallTime.LastDay);
        var before = GC.GetAllocatedBytesForCurrentThread();
        rule.Next(after, WallTime.LastDay);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    // As many matches as `expected` lists.
    private static string Next(string text, string after, string expected, bool dayAnd = false)
    {
        var rule = CronRule.Parse(text, dayAnd).OrRefuse();
        LocalDateTime? time = Given.Time(after);
        return string.Join(", ", expected.Split(',')
            .Select(_ => (time = rule.Next(time!.Value, WallTime.LastDay)) is { } next ? Given.Text(next) : "none"));
    }
}
