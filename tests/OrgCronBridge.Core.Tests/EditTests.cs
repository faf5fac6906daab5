using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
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
    [InlineData("* * FRI", "2026-03-13", "2026-03-13", null, null, null, "<2026-03-20>")]
    [InlineData("0 9 * * FRI", "2026-03-13 09:00", "2026-03-09--2026-03-20", null, null, null, "<2026-03-27 09:00>")]
    [InlineData("* * SAT", "2026-03-14", null, "before", null, null, "<2026-03-20>")]
    [InlineData("* * SAT", "2026-03-13", "2026-03-13", "before", null, null, "<2026-03-20>")]
    [InlineData("LW * *", "2026-04-30", "2026-04-30", null, null, null, "<2026-05-29>")]
    [InlineData("* * FRI", "2026-03-20", null, null, "2026-03-13", null, null)]
    [InlineData("0 9 * * FRI", "2026-03-13 09:00", null, null, null, "Asia/Tokyo", "<2026-03-20 00:00>")]
    public void A_new_day_off_shift_end_or_zone_does_not_undo_the_anchor(
        string rule, string anchor, string? skip, string? shift, string? until, string? zone, string? next)
    {
        var entry = new Entry { Cron = rule, Scheduled = $"<{anchor}>", Anchor = anchor };
        Assert.Equal(next, Complete(entry with { Skip = skip, Shift = shift, Until = until, Zone = zone }).Scheduled?.Timestamp);
    }

    [Fact]
    public void Aligning_after_a_new_shift_keeps_a_pause()
    {
        var entry = new Entry { Cron = "* * SAT", Scheduled = "<2026-04-04>", Anchor = "2026-04-04", Shift = "after" };
        Assert.Equal("<2026-04-06>", Alignment.Of(new(entry, At()), restart: false).Scheduled?.Timestamp);
    }

    [Theory]
    [InlineData("<2026-01-01>", "2026-02-01", "<2026-02-01>")]
    [InlineData("<2026-03-01>", "2026-02-01", "<2026-03-01>")]
    [InlineData("<2026-12-15>", "2026-12-15", "<2026-04-01>")]
    public void What_is_owed_stays_owed(string stamp, string anchor, string next) =>
        Assert.Equal(next, Complete(new() { Cron = "1 * *", CatchUp = "t", Scheduled = stamp, Anchor = anchor }).Scheduled?.Timestamp);

    [Theory]
    [InlineData("<2026-03-05>", "2026-02-26", "2026-03-05", "<2026-03-19>")]
    [InlineData("<2026-03-04>", "2026-02-26", "2026-02-26", "<2026-03-12>")]
    [InlineData("<2026-12-01>", "2026-12-01", "2026-03-04", "<2026-03-05>")]
    public void An_interval_counts_from_a_timestamp_that_the_rule_matches(string stamp, string anchor, string start, string next)
    {
        var change = Complete(new() { Cron = "* * THU", Interval = "2w", Scheduled = stamp, Anchor = anchor });
        Assert.Equal((start, next), (change.Start, change.Scheduled?.Timestamp));
    }

    [Fact]
    public void A_deadline_is_never_put_or_shown_before_its_start()
    {
        var entry = new Entry { Cron = "10 * *", DeadlineRule = "* * FRI", Scheduled = "<2026-02-10>", Deadline = "<2026-02-13 --1d>" };
        var schedule = new Schedule(entry, At());
        Assert.Equal("<2026-03-13>", Completion.Of(schedule).Deadline?.Timestamp);
        var shown = FutureDates.Days(schedule, schedule.Second!, new(Day("2026-03-05"), Day("2026-05-31")));
        Assert.Equal("2026-03-13 2026-04-10 2026-05-15", string.Join(' ', shown.Select(stamp => stamp.Bare)));
    }

    [Fact]
    public void The_latest_repeat_is_within_the_count()
    {
        var schedule = new Schedule(new() { Cron = "* * MON", Count = "2", Scheduled = "<2026-01-05>" }, At());
        Assert.Equal("2026-01-12", FutureDates.Latest(schedule, schedule.Main)?.Bare);
    }

    [Theory]
    [InlineData("12 * *", "<2026-03-28>", "2026-03-28", "<2026-03-12>")]
    [InlineData("12 * *", "<2026-03-28>", "2026-03-12", "<2026-04-12>")]
    [InlineData("0 9 * * THU", "<2026-03-12 17:00-18:00>", "2026-03-12 17:00", "<2026-03-05 09:00-10:00>")]
    [InlineData("0 9 * * THU", "<2026-03-05>", "2026-03-05", "<2026-03-05 09:00>")]
    [InlineData("0 9 * * THU", "<2026-03-05 11:00>", "2026-03-05 09:00", null)]
    [InlineData("* * THU", "<2026-03-12 17:00>", "2026-03-12 17:00", null)]
    public void Aligning_notices_an_edited_rule(string rule, string stamp, string anchor, string? aligned) => Assert.Equal(
        aligned, Alignment.Of(new(new() { Cron = rule, Scheduled = stamp, Anchor = anchor }, At()), restart: false).Scheduled?.Timestamp);

    [Theory]
    [InlineData("1 * *", "<2026-02-01>", "<2026-02-01>")]
    [InlineData("0 9 1 * *", "<2026-02-01>", "<2026-02-01 09:00>")]
    [InlineData("0 7,9 * * *", "<2026-03-04 09:00>", "<2026-03-04 09:00>")]
    [InlineData("2 * *", "<2026-02-01>", "<2026-04-02>")]
    [InlineData("1 * *", "<2026-06-01>", "<2026-04-01>")]
    public void A_new_rule_keeps_an_overdue_date_that_it_matches(string rule, string stamp, string first) =>
        Assert.Equal(first, Alignment.Of(new(new() { Cron = rule, Scheduled = stamp }, At()), restart: true).Scheduled?.Timestamp);
}
