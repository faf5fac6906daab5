using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>Org's repeater as a rule, counting from the completion, and lead times. It is Wednesday 2026-03-04 at 10:00.</summary>
public class RepeaterAndLeadTests
{
    [Theory]
    [InlineData("<2026-02-04 +1w>", "2026-02-11", null, "<2026-02-18 +1w>")]
    [InlineData("<2026-02-04 ++1w>", "2026-03-11", null, "<2026-03-18 ++1w>")]
    [InlineData("<2026-01-31 ++1m>", "2026-03-31", "after", "<2026-04-01 ++1m>")]
    [InlineData("<2026-03-20 08:00 .+3d>", "2026-03-07--2026-03-08", null, "<2026-03-09 08:00 .+3d>")]
    [InlineData("<2026-03-01 .+3d>", null, "before", "<2026-03-06 .+3d>")]
    [InlineData("<2026-03-01 .+1d>", "2026-03-05", "before", "<2026-03-06 .+1d>")]
    [InlineData("<2026-03-01 07:00 .+4h>", "2026-03-05", null, "<2026-03-04 14:00 .+4h>")]
    public void Orgs_repeater_obeys_days_off(string stamp, string? skip, string? shift, string next) =>
        Assert.Equal(next, Complete(new() { Scheduled = stamp, Skip = skip, Shift = shift }).Scheduled?.Timestamp);

    [Theory]
    [InlineData("<2026-02-18 +1w>", null, "<2026-02-25 +1w>")]
    [InlineData("<2026-01-14 +1w>", null, "<2026-01-21 +1w>")]
    [InlineData("<2026-05-07 +1w>", null, "<2026-05-13 +1w>")]
    [InlineData("<2026-01-05 +1w>", null, "<2026-01-14 +1w>")]
    [InlineData("<2026-02-25 +1w>", TaskState.Repeated, "<2026-02-25 +1w>")]
    public void Under_a_plus_repeater_nothing_up_to_the_timestamp_is_owed(string stamp, TaskState? state, string next)
    {
        var entry = new Entry { Scheduled = stamp, Start = "2026-01-07", Anchor = "2026-01-07", Until = "2026-12-31", State = state };
        Assert.Equal(next, Complete(entry).Scheduled?.Timestamp);
    }

    [Fact]
    public void A_sync_does_not_take_a_plus_repeater_back_to_an_old_anchor()
    {
        var entry = new Entry { Scheduled = "<2026-02-25 +1w>", Start = "2026-01-07", Anchor = "2026-01-07", Until = "2026-12-31" };
        var ticked = entry with { State = TaskState.Open, LastRepeat = "[2026-02-18 12:00]" };
        Assert.Equal("<2026-02-25 +1w>", Sync.Of(new(ticked, At()))?.Change.Scheduled?.Timestamp);
    }

    [Theory]
    [InlineData("<2026-03-04 +1w>", null, null)]
    [InlineData("<2026-03-04 +0w>", "3", null)]
    [InlineData("<2026-03-04>", "3", "\"t\"")]
    public void Without_both_a_repeater_and_a_use_for_it_there_is_no_rule(string stamp, string? count, string? deadline) => Assert.True(
        Assert.Throws<RefusalException>(() => Complete(new() { Scheduled = stamp, Count = count, DeadlineRule = deadline })).Refusal.NoRule);

    [Fact]
    public void Two_repeaters_stay_in_step_over_a_holiday()
    {
        var change = Complete(new() { Scheduled = "<2026-03-04 ++1w>", Deadline = "<2026-03-06 ++1w>", Skip = "2026-03-11" });
        Assert.Equal(("<2026-03-18 ++1w>", "<2026-03-20 ++1w>"), (change.Scheduled?.Timestamp, change.Deadline?.Timestamp));
    }

    [Theory]
    [InlineData("<2026-03-06 .+5d>", "03-06 03-12 03-17")]
    [InlineData("<2026-02-20 .+5d>", "02-20 03-09 03-14")]
    public void Views_count_as_if_each_were_done_on_its_day_or_today(string stamp, string dates)
    {
        var schedule = new Schedule(new() { Scheduled = stamp, Skip = "2026-03-11" }, At());
        Assert.Equal(dates, string.Join(' ', FutureDates.Upcoming(schedule, schedule.Main, restart: false).Take(3).Select(next => next.Bare[5..])));
    }

    [Theory]
    [InlineData(null, "5d", "<2026-04-01 09:00>", "<2026-04-06 17:00 -1d>")]
    [InlineData(null, "3 working days", "<2026-04-01 09:00>", "<2026-04-07 17:00 -1d>")]
    [InlineData("t", "1 week", "<2026-03-25>", "<2026-04-01 09:00 -1d>")]
    [InlineData("t", "3 Business Days", "<2026-03-27>", "<2026-04-01 09:00 -1d>")]
    public void A_lead_moves_the_other_timestamp(string? mode, string lead, string scheduled, string deadline)
    {
        var entry = new Entry { Cron = "0 9 1 * *", DeadlineRule = mode, Lead = lead, Skip = "2026-04-03", Deadline = "<2026-03-01 17:00 -1d>" };
        var (change, schedule) = (Complete(entry), new Schedule(entry with { Scheduled = "<2026-03-01>" }, At()));
        Assert.Equal((scheduled, deadline, null), (change.Scheduled?.Timestamp, change.Deadline?.Timestamp, change.DeadlineAnchor));
        Assert.Equal(
            [scheduled, deadline],
            schedule.Tracks.OrderBy(track => track.StampField).Select(track => $"{FutureDates.Days(schedule, track, new(Day("2026-03-05"), Day("2026-04-10"))).Single()}"));
    }

    [Theory]
    [InlineData("-5d")]
    [InlineData("3h")]
    [InlineData("soon")]
    public void A_bad_lead_is_refused(string lead) =>
        Assert.Equal(EntryField.Lead, Assert.Throws<RefusalException>(() => Complete(new() { Cron = "1 * *", Lead = lead })).Refusal.Field);

    [Theory]
    [InlineData("* * FRI", "t", "2d", "03-04 03-04 03-11 03-11 03-11 03-11 03-11 03-11 03-11 03-18")]
    [InlineData("7 days after completion", null, null, "03-04 03-04 03-11 03-11 03-11 03-11 03-11 03-11 03-11 03-18")]
    public void A_habit_is_due_on_its_scheduled_days(string rule, string? mode, string? lead, string due)
    {
        var entry = new Entry { Cron = rule, DeadlineRule = mode, Lead = lead, Scheduled = "<2026-03-04>", Deadline = "<2026-03-06>" };
        var days = Habit.DueDays(new(entry, At()), [Day("2026-02-25")], 0, new(Day("2026-03-03"), Day("2026-03-18")));
        Assert.Equal(due, string.Join(' ', days.Take(10).Select(day => $"{day:MM-dd}")));
    }

    [Fact]
    public void An_event_repeats_from_its_timestamp_whatever_the_day()
    {
        var schedule = new Schedule(new() { Cron = "* * WED#1", Event = "<2026-01-07 19:00-21:00>", Count = "4" }, At());
        var days = FutureDates.Days(schedule, schedule.Main, new(Day("2026-01-01"), Day("2026-12-31")));
        Assert.Equal("2026-02-04 19:00-21:00, 2026-03-04 19:00-21:00, 2026-04-01 19:00-21:00", string.Join(", ", days.Select(day => day.Bare)));
        Assert.Equal(days.Skip(1), FutureDates.Ahead(schedule, schedule.Main, restart: false));
    }
}
