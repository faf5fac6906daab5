using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>REPEAT_EXCEPT and REPEAT_ALSO. It is Wednesday 2026-03-04 at 10:00 unless a test says otherwise.</summary>
public class OneOffTests
{
    private static readonly Entry Wednesdays = new() { Cron = "Wednesdays", Scheduled = "<2026-03-04>" };

    [Theory]
    [InlineData("2026-03-11", "03-18, 03-25")]
    [InlineData("2026-03-11 19:00", "03-18, 03-25")]
    [InlineData("2026-03-18, 2026-03-11", "03-25, 04-01")]
    [InlineData("2026-03-11 Wed 2026-03-18 Wednesday", "03-25, 04-01")]
    [InlineData("2026-03-11 Mi; 2026/3/25 mer.,", "03-18, 04-01")]
    [InlineData("<2026-03-11 Wed> and [2026-03-18 Wed 10:00]", "03-25, 04-01")]
    [InlineData("2026-03-05--2026-03-25", "04-01, 04-08")]
    [InlineData("[2026-03-05 Thu]--[2026-03-25 Wed]", "04-01, 04-08")]
    [InlineData("2026-03-05 to 2026-03-25", "04-01, 04-08")]
    [InlineData("2026-03-05 Thu – 2026-03-25 Wed", "04-01, 04-08")]
    [InlineData("2026-03-05--2026-04-01, 2026-03-06--2026-03-07", "04-08, 04-15")]
    public void Dates_are_called_off_however_they_are_spelled(string except, string expected) =>
        Assert.Equal($"03-04, {expected}", Upcoming(Wednesdays with { Except = except }, 3));

    [Theory]
    [InlineData("2026-02-30", "no such date")]
    [InlineData("11/03/2026", "year first")]
    [InlineData("next week", "not a date")]
    [InlineData("2026-03-11 onwards", "not a date")]
    [InlineData("2026-03-11 and 2", "not a date")]
    [InlineData("2026-03-11 7pm", "not a date")]
    [InlineData("2026-03-11 bis 2026-03-25", "not a date")]
    [InlineData("2026-03-11--", "not a date")]
    [InlineData("2026-03-11 25:99", "not a date")]
    [InlineData("2026-03-11 25:00", "no such time")]
    [InlineData("<2026-03-11 Wed +1w>", "has a repeater")]
    [InlineData("2026-03-11 19:00-21:00", "has an end")]
    [InlineData("2026-03-11--2025-03-25", "ends before it starts")]
    [InlineData("2026-03-05--9999-12-31", "each of its dates is called off")]
    public void A_bad_date_is_refused_by_the_name_of_its_property(string except, string message)
    {
        var refusal = Assert.Throws<RefusalException>(() => Complete(Wednesdays with { Except = except })).Refusal;
        Assert.Equal(EntryField.Except, refusal.Field);
        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_range_is_no_extra_date() => Assert.Equal(
        EntryField.Also, Assert.Throws<RefusalException>(() => Complete(Wednesdays with { Also = "2026-03-05--2026-03-06" })).Refusal.Field);

    // Each row is both what the agenda foretells, and what one completion after another gives.
    [Theory]
    [InlineData("Wednesdays", "", "2026-03-11", "2026-03-12", "03-04, 03-12, 03-18")]
    [InlineData("Wednesdays", "", "2026-03-05--2026-03-20", "2026-03-11", "03-04, 03-11, 03-25")]
    [InlineData("Wednesdays", "", null, "2026-03-05 20:00", "03-04, 03-05 20:00, 03-11, 03-18")]
    [InlineData("Wednesdays", "", null, "2026-03-11 20:00", "03-04, 03-11, 03-11 20:00, 03-18")]
    [InlineData("Wednesdays", " 19:00-21:00", null, "2026-03-05", "03-04 19:00-21:00, 03-05 19:00-21:00, 03-11 19:00-21:00")]
    [InlineData("Wednesdays", " 19:00-21:00", null, "2026-03-05 20:00", "03-04 19:00-21:00, 03-05 20:00-22:00, 03-11 19:00-21:00")]
    [InlineData("Wednesdays", " 19:00", null, "2026-03-11 11:00, 2026-03-11 21:00", "03-04 19:00, 03-11 11:00, 03-11 19:00, 03-11 21:00, 03-18 19:00")]
    [InlineData("Wednesdays", " 19:00", "2026-03-11", "2026-03-11 20:00", "03-04 19:00, 03-11 20:00, 03-18 19:00, 03-25 19:00")]
    [InlineData("Wednesdays at 7pm", " 19:00", null, "2026-03-05", "03-04 19:00, 03-05 19:00, 03-11 19:00")]
    [InlineData("daily at 11am and 8pm", " 11:00", "2026-03-04 20:00, 2026-03-05", null, "03-04 11:00, 03-06 11:00, 03-06 20:00")]
    [InlineData("3 days after completion", "", "2026-03-07", null, "03-04, 03-10, 03-13")]
    [InlineData("3 days after completion", "", "2026-03-07", "2026-03-08", "03-04, 03-08, 03-11")]
    [InlineData("3 days after completion", "", null, "2026-03-05 20:00", "03-04, 03-05 20:00, 03-08, 03-11")]
    public void The_agenda_and_completions_agree(string rule, string time, string? except, string? also, string expected)
    {
        var entry = new Entry { Cron = rule, Scheduled = $"<2026-03-04{time}>", Except = except, Also = also };
        var dates = expected.Split(", ");
        Assert.Equal(expected, Upcoming(entry, dates.Length));
        foreach (var (due, next) in dates.Zip(dates.Skip(1)))
        {
            entry = entry.After(Complete(entry, $"2026-{due[..Math.Min(due.Length, 11)]}"));
            Assert.Equal($"<2026-{next}>", entry.Scheduled);
        }
    }

    [Fact]
    public void They_come_after_shift_bounds_and_zone()
    {
        var shifted = new Entry { Cron = "the 7th of every month", Shift = "after", Scheduled = "<2026-02-09>", Until = "2026-04-30" };
        Assert.Equal("02-09, 04-07, 06-06", Upcoming(shifted with { Except = "2026-03-09", Also = "2026-06-06" }, 9));

        // Thursday morning in Tokyo is Wednesday night here.
        var zoned = new Entry { Cron = "Thursdays at 8am", Zone = "Asia/Tokyo", Scheduled = "<2026-03-04 23:00>" };
        Assert.Equal("03-04 23:00, 03-13 23:00, 03-18 23:00", Upcoming(zoned with { Except = "2026-03-11", Also = "2026-03-13" }, 3));
    }

    [Fact]
    public void A_date_that_is_called_off_is_still_a_working_day() => Assert.Equal(
        "03-03, 04-02", Upcoming(new() { Cron = "the 2nd working day of every month", Scheduled = "<2026-03-03>", Except = "2026-04-01" }, 2));

    [Fact]
    public void A_deadline_with_a_rule_of_its_own_is_not_called_off() => Assert.Equal(
        "<2026-03-13>", Complete(Wednesdays with { DeadlineRule = "Fridays", Deadline = "<2026-03-06>", Except = "2026-03-13" }).Deadline?.Timestamp);

    [Fact]
    public void An_extra_date_uses_up_no_deadline()
    {
        var entry = Wednesdays with { DeadlineRule = "Fridays", Deadline = "<2026-03-06>", Also = "2026-03-05" };
        var schedule = new Schedule(entry, At());
        Assert.Equal([6, 13, 20], FutureDates.Upcoming(schedule, schedule.Second!, restart: false).Take(3).Select(stamp => stamp.Day.Day));
        entry = entry.After(Complete(entry));
        Assert.Equal(("<2026-03-05>", "<2026-03-06>"), (entry.Scheduled, entry.Deadline));
        entry = entry.After(Complete(entry, "2026-03-05 10:00"));
        Assert.Equal(("<2026-03-11>", "<2026-03-13>"), (entry.Scheduled, entry.Deadline));
    }

    [Fact]
    public void A_completion_drops_what_is_past_unless_it_is_a_habit()
    {
        var entry = Wednesdays with { Except = "2026-02-18, <2026-03-11 Wed>, 2026-02-25--2026-03-03", Also = "2026-02-20" };
        Assert.Equal(("<2026-03-11 Wed>", ""), (Complete(entry).Except, Complete(entry).Also));
        Assert.Equal((null, null), (Complete(entry with { IsHabit = true }).Except, Complete(entry with { IsHabit = true }).Also));
    }

    [Fact]
    public void What_stays_owed_keeps_the_dates_that_it_has_not_reached()
    {
        var change = Complete(Wednesdays with { CatchUp = "t", Scheduled = "<2026-02-04>", Except = "2026-02-18", Also = "2026-02-20" });
        Assert.Equal(("<2026-02-11>", null, null), (change.Scheduled?.Timestamp, change.Except, change.Also));
    }

    [Fact]
    public void A_repeater_is_a_rule_for_as_long_as_it_has_such_dates()
    {
        var entry = new Entry { Scheduled = "<2026-03-04 +1w>", Except = "2026-03-11" };
        entry = entry.After(Complete(entry));
        Assert.Equal("<2026-03-18 +1w>", entry.Scheduled);
        entry = entry.After(Complete(entry, "2026-03-18 10:00"));
        Assert.Equal(new Entry { Scheduled = "<2026-03-25 +1w>", Except = "", Start = "", Anchor = "", DeadlineAnchor = "" }, entry);
    }

    [Fact]
    public void Calling_off_the_date_that_a_task_has_is_no_edit_of_its_rule()
    {
        var entry = Wednesdays with { Scheduled = "<2026-03-18>", Anchor = "2026-03-18", Except = "2026-03-18" };
        Assert.Equal("<2026-03-25>", Alignment.Of(new(entry, At()), restart: false).Scheduled?.Timestamp);
    }

    [Fact]
    public void An_extra_date_that_is_done_early_does_not_come_back()
    {
        var entry = new Entry { Cron = "5 days after completion", Scheduled = "<2026-03-06>", Anchor = "2026-03-06", Also = "2026-03-06" };
        Assert.Equal("<2026-03-09>", Complete(entry).Scheduled?.Timestamp);
    }

    internal static string Upcoming(Entry entry, int count, string now = Now)
    {
        var schedule = new Schedule(entry, At(now));
        return string.Join(", ", FutureDates.Upcoming(schedule, schedule.Main, restart: false).Take(count).Select(stamp => stamp.Bare[5..]));
    }
}
