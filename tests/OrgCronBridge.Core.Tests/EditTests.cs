using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>Tasks whose dates or rules were changed by hand. It is Wednesday 2026-03-04 at 10:00.</summary>
public class EditTests
{
    [Theory]
    // The date was put back.
    [InlineData("* * WED", "<2026-03-04>", "2026-03-11", "<2026-03-11>")]
    [InlineData("* * MON", "<2026-03-09>", "2026-03-30", "<2026-03-16>")]
    [InlineData("0 9 * * MON", "<2026-03-09>", "2026-03-16 09:00", "<2026-03-16 09:00>")]
    [InlineData("0 12,18 * * *", "<2026-03-04 12:00>", "2026-03-04 18:00", "<2026-03-04 18:00>")]
    [InlineData("* * MON", "<2026-03-06>", "2026-03-09", "<2026-03-16>")]
    // The rule was edited.
    [InlineData("* * THU", "<2026-12-01>", "2026-12-01", "<2026-03-05>")]
    [InlineData("0 9 * * THU", "<2026-12-03 17:00>", "2026-12-03 17:00", "<2026-03-05 09:00>")]
    [InlineData("0 15 * * WED", "<2026-03-04 17:00>", "2026-03-04 17:00", "<2026-03-11 15:00>")]
    [InlineData("0 15 * * THU", "<2026-03-05>", "2026-03-05", "<2026-03-12 15:00>")]
    // It was put off to the next occurrence.
    [InlineData("* * THU", "<2026-03-05>", "2026-02-26", "<2026-03-12>")]
    [InlineData("* * TUE,THU", "<2026-03-05>", "2026-03-03", "<2026-03-05>")]
    [InlineData("0 9,12 * * *", "<2026-03-04 12:00>", "2026-03-04 09:00", "<2026-03-04 12:00>")]
    [InlineData("0 7,12 * * *", "<2026-03-04 12:00>", "2026-03-04 07:00", "<2026-03-05 07:00>")]
    // The timestamp is older than the rule.
    [InlineData("0 19 * * WED", "<2026-03-04>", null, "<2026-03-11 19:00>")]
    [InlineData("0 19 * * WED", "<2026-03-04 08:00>", null, "<2026-03-11 19:00>")]
    [InlineData("0 15,19 * * WED", "<2026-03-04>", null, "<2026-03-04 15:00>")]
    [InlineData("0 19 * * THU", "<2026-03-05 08:00>", null, "<2026-03-05 19:00>")]
    // Today's time has not come.
    [InlineData("* * *", "<2026-03-03 23:00>", "2026-03-03", "<2026-03-04 23:00>")]
    [InlineData("* * *", "<2026-03-03 10:00>", "2026-03-03", "<2026-03-05 10:00>")]
    [InlineData("* * *", "<2026-03-04 23:00>", "2026-03-04", "<2026-03-05 23:00>")]
    public void The_timestamp_corrects_the_anchor(string rule, string stamp, string? anchor, string next) =>
        Assert.Equal(next, Complete(new() { Cron = rule, Scheduled = stamp, Anchor = anchor }).Scheduled?.Timestamp);

    [Theory]
    [InlineData("<2026-01-01>", "2026-02-01", "<2026-02-01>")]
    [InlineData("<2026-03-01>", "2026-02-01", "<2026-03-01>")]
    [InlineData("<2026-12-15>", "2026-12-15", "<2026-04-01>")]
    public void What_is_owed_stays_owed(string stamp, string anchor, string next) =>
        Assert.Equal(next, Complete(new() { Cron = "1 * *", CatchUp = "t", Scheduled = stamp, Anchor = anchor }).Scheduled?.Timestamp);
}
