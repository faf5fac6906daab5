using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>A task for Fridays that was last given 2026-03-06, looked at on the 25th. Log lines are separated by commas.</summary>
public class SyncTests
{
    private static readonly Entry Friday = new() { Cron = "* * FRI", Anchor = "2026-03-06", Scheduled = "<2026-03-06>" };

    [Theory]
    [InlineData("[2026-03-14 Sat 18:20]", "02-27 09:00", "02-27 09:00", "2026-03-14 18:20 <2026-03-20>")]
    [InlineData("[2026-03-05 Thu 18:20]", null, "03-05 18:20", "2026-03-05 18:20 <2026-03-13> logged")]
    [InlineData(null, "03-01 09:00", "03-01 09:00", "2026-03-06 <2026-03-13>")]
    [InlineData(null, "02-27 09:00", "03-04 09:00,02-27 09:00", "2026-03-04 09:00 <2026-03-13> logged")]
    [InlineData(null, "03-14 09:00", null, "2026-03-14 09:00 <2026-03-20>")]
    [InlineData(null, null, null, "2026-03-06 <2026-03-13>")]
    public void A_done_task_was_completed_at_the_time_that_is_not_ours(string? closed, string? lastRepeat, string? log, string expected) =>
        Assert.Equal(expected, Synced(Friday with { State = TaskState.Done, Closed = closed }, lastRepeat, log));

    [Theory]
    // Completed there: late, on the day, and early.
    [InlineData("<2026-03-08 .+1d>", "03-07 18:20", "03-07 18:20", "2026-03-07 18:20 <2026-03-13 .+1d> logged")]
    [InlineData("<2026-03-13 +1w>", "03-06 08:00", null, "2026-03-06 08:00 <2026-03-13 +1w>")]
    [InlineData("<2026-03-05 .+1d>", "03-04 08:00", "03-04 08:00", "2026-03-04 08:00 <2026-03-13 .+1d> logged")]
    [InlineData("<2026-03-07 +1d>", "03-04 08:00", "02-27 09:00", "2026-03-04 08:00 <2026-03-13 +1d>")]
    [InlineData("<2026-03-07 +1d>", "03-04 08:00", "03-04 08:00,02-27 09:00", "2026-03-04 08:00 <2026-03-13 +1d> logged")]
    // Put off by two days, and then completed there: early, and later than the step reaches.
    [InlineData("<2026-03-15 +1w>", "03-04 08:00", "02-27 09:00", "2026-03-04 08:00 <2026-03-13 +1w>")]
    [InlineData("<2026-03-15 +1w>", "03-04 08:00", "03-04 08:00,02-27 09:00", "2026-03-04 08:00 <2026-03-13 +1w> logged")]
    [InlineData("<2026-03-15 +1w>", "03-18 08:00", "03-18 08:00", "2026-03-18 08:00 <2026-03-20 +1w> logged")]
    // Put off by hand, or left alone.
    [InlineData("<2026-03-08 +1w>", "03-04 08:00", "03-04 08:00,02-27 09:00", null)]
    [InlineData("<2026-03-08 .+1d>", "02-27 18:20", null, null)]
    [InlineData("<2026-03-13 +1w>", "02-27 18:20", null, null)]
    [InlineData("<2026-03-07 +1d>", "03-04 08:00", "03-04 08:00,02-20 09:00", null)]
    [InlineData("<2026-03-08>", "03-07 18:20", null, null)]
    [InlineData("<2026-03-06 .+1d>", "03-06 18:20", "03-06 18:20", null)]
    public void An_open_task_was_completed_if_its_repeater_moved_it(string stamp, string lastRepeat, string? log, string? expected) =>
        Assert.Equal(expected, Synced(Friday with { State = TaskState.Open, Scheduled = stamp }, lastRepeat, log));

    [Theory]
    // The one before was done on its day too, or there is none and the step leads to the next occurrence.
    [InlineData("0 19 * * FRI", "<2026-03-13 19:00 +7d>", "03-06 16:00,02-27 16:00", true)]
    [InlineData("0 19 * * FRI", "<2026-03-13 19:00 +7d>", "03-06 16:00", true)]
    [InlineData("0 19 * * *", "<2026-03-07 19:00 +1d>", "03-06 16:00,03-05 17:00", true)]
    // It may have been for an earlier occurrence, and the task was put off.
    [InlineData("0 19 * * FRI", "<2026-03-13 19:00 +7d>", "03-06 16:00,02-20 20:00", false)]
    [InlineData("0 19 * * FRI", "<2026-03-07 19:00 +1d>", "03-06 16:00", false)]
    [InlineData("0 19 * * *", "<2026-03-07 19:00 +1d>", "03-06 06:00,03-05 06:00", false)]
    public void A_task_can_be_ticked_on_its_day_before_its_time(string rule, string stamp, string log, bool isTick)
    {
        var entry = new Entry { State = TaskState.Open, Cron = rule, Anchor = "2026-03-06 19:00", Scheduled = stamp };
        Assert.Equal(isTick ? stamp[1..17] : null, SyncOf(entry, lastRepeat: log[..11], log)?.Change.Anchor);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("<2026-03-06>")]
    public void A_repeater_on_the_deadline_alone_shows_the_completion(string? scheduled) => Assert.Equal(
        "2026-03-06 12:00 <2026-03-13>",
        Synced(Friday with { State = TaskState.Open, Scheduled = scheduled, Deadline = "<2026-03-15 +1w>" }, "03-06 12:00", null));

    [Theory]
    // The repeater passed an occurrence, or led off the rule at once or in several ticks.
    [InlineData("* * TUE,FRI", null, "<2026-03-13 +1w>", "03-06 12:00", "<2026-03-10 +1w>")]
    [InlineData("* * FRI", null, "<2026-03-07 .+1d>", "03-06 12:00", "<2026-03-13 .+1d>")]
    [InlineData("* * FRIL", null, "<2026-03-01 +1m>", "02-01 12:00", "<2026-02-27 +1m>")]
    // It led to a day off.
    [InlineData(null, "2026-03-13", "<2026-03-13 +1w>", "03-06 12:00", "<2026-03-20 +1w>")]
    [InlineData("* * FRI", "2026-03-20", "<2026-03-20 +1w>", "03-06 12:00", "<2026-03-27 +1w>")]
    // The date is right, or is where the user put it.
    [InlineData("* * FRI", null, "<2026-03-13 +1w>", "03-06 12:00", null)]
    [InlineData("* * FRI", null, "<2026-03-16 +1w>", "03-06 12:00", null)]
    [InlineData(null, "2026-12-25", "<2026-03-31 +1m>", "02-28 12:00", null)]
    public void Without_an_anchor_a_date_is_mended_and_nothing_is_counted(
        string? rule, string? skip, string stamp, string tick, string? mended)
    {
        var entry = new Entry { State = TaskState.Open, Cron = rule, Skip = skip, Count = "1", Scheduled = stamp };
        var schedule = new Schedule(Logged(entry, tick, log: tick), At("2026-03-08 08:00"));
        var sync = Sync.Of(schedule);
        var change = sync?.Change ?? Sync.AnchorsFor(schedule)!;
        Assert.Equal((mended, (mended ?? stamp)[1..11], null), (change.Scheduled?.Timestamp, change.Anchor, change.Count));
        Assert.True(sync is null or { Ticks: 0, IsLogged: true });

        var again = new Schedule(schedule.Entry.After(change), schedule.Situation);
        Assert.Equal((null, null), (Sync.Of(again), Sync.AnchorsFor(again)));
    }

    [Fact]
    public void Without_an_anchor_a_tick_counts_if_the_log_lacks_it() => Assert.Equal(
        "2", SyncOf(Friday with { State = TaskState.Open, Anchor = null, Count = "3", Scheduled = "<2026-03-13 +1w>" }, "03-06 12:00", "02-27 09:00")?.Change.Count);

    [Fact]
    public void A_task_that_never_repeated_gets_no_anchor() =>
        Assert.Null(Sync.AnchorsFor(new(new() { State = TaskState.Open, Cron = "* * FRI", Scheduled = "<2026-03-13 +1w>" }, At())));

    [Fact]
    public void A_series_that_is_over_stays_done_or_becomes_so()
    {
        Assert.Null(Synced(Friday with { State = TaskState.Done, Count = "1" }, null, null));
        var moved = Friday with { State = TaskState.Open, Count = "1", Scheduled = "<2026-03-13 +1w>" };
        Assert.Equal("2026-03-06 12:00 <2026-03-06 +1w> ended", Synced(moved, "03-06 12:00", null));
    }

    [Theory]
    [InlineData("2026-03-20", "2026-03-25")]
    [InlineData("2026-03-12", null)]
    public void A_late_end_is_marked_where_a_sync_would_revive_it(string until, string? mark) =>
        Assert.Equal(mark, Completion.Now(new(Friday with { State = TaskState.Open, Until = until }, At("2026-03-25 08:00"))).EndedOn);

    [Theory]
    [InlineData("* * FRI", "<2026-03-20 +1w>", "<2026-03-27 +1w>")]
    [InlineData("* * MON-FRI", "<2026-03-05 .+1d>", "<2026-03-09 .+1d>")]
    [InlineData("* * FRI", "<2026-04-06 +1m>", "<2026-03-13 +1m>")]
    public void A_completion_here_does_not_go_back_to_what_was_done_there(string rule, string stamp, string next) => Assert.Equal(
        next,
        Complete(Friday with { State = TaskState.Open, Cron = rule, Scheduled = stamp, LastRepeat = "[2026-03-04 09:00]", Log = "[2026-02-27 09:00]" })
            .Scheduled?.Timestamp);

    [Theory]
    // By the steps: on their days, all at once and late, and all early.
    [InlineData("<2026-03-27 +1w>", "03-20 09:00", null, "2026-03-27 6")]
    [InlineData("<2026-03-27 +1w>", "03-24 09:00", null, "2026-03-27 6")]
    [InlineData("<2026-03-20 +1w>", "03-05 09:00", "02-27 09:00", "2026-03-20 7")]
    // A short step shows no ticks for occurrences that it has not reached, and one late tick takes ++ by many steps.
    [InlineData("<2026-03-10 +1d>", "03-09 09:00", null, "2026-03-13 8")]
    [InlineData("<2026-03-27 ++1w>", "03-24 09:00", null, "2026-03-27 8")]
    [InlineData("<2026-04-03 ++1w>", "03-24 09:00", null, "2026-04-03 7")]
    // By the log, which also shows that a step was the user's.
    [InlineData("<2026-03-21 .+1d>", "03-20 09:00", "03-20 09:00,03-13 09:00,03-06 09:00,02-27 09:00", "2026-03-27 6")]
    [InlineData("<2026-03-20 +1w>", "03-06 09:00", "03-06 09:00,03-06 09:00,02-27 09:00", "2026-03-20 7")]
    [InlineData("<2026-03-20 +1w>", "03-13 09:00", "03-13 09:00,03-05 09:00,02-26 09:00", "2026-03-20 7")]
    [InlineData("<2026-03-20 +1w>", "03-13 09:00", "03-13 09:00,02-27 09:00", "2026-03-20 8")]
    // Two lines would have given the anchor, and an earlier sync has counted both.
    [InlineData("<2026-03-16 .+1w>", "03-09 09:00", "03-09 09:00,02-27 18:00,02-27 09:00", "2026-03-13 8")]
    // Put off by a day, and ticked all the same.
    [InlineData("<2026-03-14 +1w>", "03-06 09:00", "02-27 09:00", "2026-03-13 8")]
    public void Several_ticks_count_as_several(string stamp, string lastRepeat, string? log, string expected)
    {
        var change = SyncOf(Friday with { State = TaskState.Open, Count = "9", Scheduled = stamp }, lastRepeat, log)!.Change;
        Assert.Equal(expected, $"{change.Anchor} {change.Count}");
    }

    [Fact]
    public void More_ticks_than_were_left_end_the_task_on_its_last_occurrence()
    {
        var ticked = Friday with { State = TaskState.Open, Count = "2", Scheduled = "<2026-03-27 +1w>" };
        var change = SyncOf(ticked, "03-20 09:00", null)!.Change;
        Assert.Equal(("<2026-03-13 +1w>", "1", true), (change.Scheduled?.Timestamp, change.Count, change.Ended is not null));
    }

    [Theory]
    [InlineData("<2026-03-27 +1w>", "03-20 09:00", "02-27 09:00", "2026-03-27")]
    [InlineData("<2026-03-13 +1w>", "03-06 09:00", "03-06 09:00,02-27 09:00", "2026-03-13")]
    [InlineData("<2026-03-20 +1w>", "03-11 09:00", "03-11 09:00,03-04 09:00,02-25 09:00", "2026-03-20")]
    // Put off by a step, when paid up and when behind.
    [InlineData("<2026-03-13 +1w>", "02-27 09:00", "02-27 09:00,02-20 09:00", null)]
    [InlineData("<2026-03-13 +1w>", "03-07 09:00", "03-07 09:00,02-20 09:00", null)]
    [InlineData("<2026-03-13 +1w>", "03-07 09:00", "03-07 09:00,03-07 09:00", null)]
    public void What_was_paid_there_is_not_owed_again(string stamp, string lastRepeat, string log, string? anchor) => Assert.Equal(
        anchor, SyncOf(Friday with { State = TaskState.Open, CatchUp = "t", Scheduled = stamp }, lastRepeat, log)?.Change.Anchor);

    [Theory]
    [InlineData("<2026-03-07 .+1d>", "03-06 09:00", "2026-03-06 12:00", "2026-03-13 8")]
    [InlineData("<2026-03-07 .+1d>", "03-06 09:00", "2026-03-13 12:00", "2026-03-20 7")]
    [InlineData("<2026-03-20 +1w>", "03-13 09:00", "2026-03-20 12:00", "2026-03-27 6")]
    public void A_completion_here_counts_each_occurrence_that_was_done_there_once(string stamp, string tick, string now, string expected)
    {
        var change = Complete(Friday with { State = TaskState.Open, Count = "9", Scheduled = stamp, LastRepeat = $"[2026-{tick}]" }, now);
        Assert.Equal(expected, $"{change.Anchor} {change.Count}");
    }

    [Theory]
    // Emacs completed 27 February at 09:00. The app did so too, before or after that.
    [InlineData("[2026-02-27 10:00]", "<2026-02-27>", "02-27 09:00", "2026-03-06 0")]
    [InlineData("[2026-02-27 08:00]", "<2026-03-06>", "02-27 09:00", "2026-03-06 0")]
    [InlineData(null, "<2026-02-28 .+1d>", "02-27 10:00", "2026-03-06 0")]
    [InlineData(null, "<2026-03-02 +3d>", "02-27 08:00", "2026-03-06 0")]
    // The app showed the new date, so its tick was for that.
    [InlineData("[2026-02-27 10:00]", "<2026-03-06>", "02-27 09:00", "2026-03-13 1")]
    [InlineData(null, "<2026-03-13 +1w>", "02-27 10:00", "2026-03-13 1")]
    public void An_occurrence_that_was_ticked_on_both_sides_counts_once(string? closed, string stamp, string lastRepeat, string expected)
    {
        var state = closed is null ? TaskState.Open : TaskState.Done;
        var entry = Friday with { State = state, Closed = closed, Scheduled = stamp, Count = "5" };
        var sync = SyncOf(entry, lastRepeat, "02-27 09:00")!;
        Assert.Equal(expected, $"{sync.Change.Scheduled?.Timestamp?[1..11]} {sync.Ticks}");
        Assert.Equal(sync.Ticks == 0 ? null : "4", sync.Change.Count);
    }

    private static Sync? SyncOf(Entry entry, string? lastRepeat, string? log) =>
        Sync.Of(new(Logged(entry, lastRepeat, log), At("2026-03-25 08:00")));

    private static string? Synced(Entry entry, string? lastRepeat, string? log) => SyncOf(entry, lastRepeat, log) is { } sync
        ? $"{Given.Text(sync.At)} {sync.Change.Scheduled?.Timestamp}{(sync.IsLogged ? " logged" : "")}{(sync.Change.Ended is null ? "" : " ended")}"
        : null;
}
