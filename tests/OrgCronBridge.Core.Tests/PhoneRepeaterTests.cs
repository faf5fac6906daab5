using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>Each task is completed on Wednesday 2026-03-04 at 10:00.</summary>
public class PhoneRepeaterTests
{
    private static readonly Entry Twice = new() { Cron = "Mondays and Thursdays", Scheduled = "<2026-03-02 +3d>", State = TaskState.Open };

    [Theory]
    [InlineData("Mondays and Thursdays", "<2026-03-02>", "<2026-03-05 +4d>")]
    [InlineData("the last Friday of every month", "<2026-02-27 ++1m -2d>", "<2026-03-27 +28d -2d>")]
    [InlineData("Fridays", "<2026-02-27>--<2026-03-01>", "<2026-03-06 +7d>--<2026-03-08 +7d>")]
    // Times.
    [InlineData("Fridays", "<2026-02-27 18:00-19:00>", "<2026-03-06 18:00-19:00 +7d>")]
    [InlineData("0 8,20 * * *", "<2026-03-04 08:00>", "<2026-03-04 20:00 +12h>")]
    [InlineData("0 9 * * THU; 30 14 * * MON", "<2026-03-02 14:30>", "<2026-03-05 09:00 +4d>")]
    [InlineData("0,30 11 * * *", "<2026-03-03 11:30 +1d>", "<2026-03-04 11:00>")]
    [InlineData("0 9 * * THU; 0 14 * * MON", "<2026-03-02 14:00-15:00>", "<2026-03-05 09:00-10:00 +4d>")]
    // From the completion.
    [InlineData("3 days after completion", "<2026-03-02>", "<2026-03-07 .+3d>")]
    [InlineData("1 month after completion", "<2026-03-02>", "<2026-04-04 .+1m>")]
    [InlineData("4 hours after completion", "<2026-03-04 08:00>", "<2026-03-04 14:00 .+4h>")]
    // Habits.
    [InlineData("Mondays and Thursdays", "<2026-03-02 .+1d/3d>", "<2026-03-05 +4d/6d>")]
    [InlineData("2 weeks after completion", "<2026-03-02 .+1w/10d>", "<2026-03-18 .+2w/17d>")]
    [InlineData("0 8,20 * * *", "<2026-03-04 08:00 .+1d/2d>", "<2026-03-04 20:00 +1d/2d>")]
    public void It_leads_to_the_occurrence_after(string rule, string stamp, string expected) =>
        Assert.Equal(expected, Completed(new() { Cron = rule, Scheduled = stamp }).Scheduled);

    [Fact]
    public void It_passes_over_days_off() => Assert.Equal("<2026-03-05 +7d>", Completed(Twice with { Skip = "2026-03-09" }).Scheduled);

    [Fact]
    public void The_last_occurrence_and_a_task_that_stays_owed_have_none() => Assert.All(
        [Twice with { Count = "2" }, Twice with { Until = "2026-03-08" }, Twice with { CatchUp = "t" }],
        entry => Assert.Equal("<2026-03-05>", Completed(entry).Scheduled));

    [Fact]
    public void A_habit_that_stays_owed_keeps_its_slack() =>
        Assert.Equal("<2026-03-05 .+1d/3d>", Completed(Twice with { CatchUp = "t", Scheduled = "<2026-03-02 .+1d/3d>" }).Scheduled);

    [Fact]
    public void A_repeater_that_is_the_rule_stays() =>
        Assert.Equal("<2026-03-09 +1w>", Completed(new() { Scheduled = "<2026-03-02 +1w>", Count = "2" }).Scheduled);

    [Fact]
    public void Each_timestamp_gets_its_own()
    {
        var entry = Completed(Twice with { Lead = "2 working days" });
        Assert.Equal(("<2026-03-05 +4d>", "<2026-03-09 +2d>"), (entry.Scheduled, entry.Deadline));
    }

    [Fact]
    public void A_task_that_stays_where_it_is_gets_an_anchor_with_it()
    {
        var change = PhoneRepeater.AddTo(new(), Twice with { Scheduled = "<2026-03-05>" }, WithPhone());
        Assert.Equal(("<2026-03-05 +4d>", "2026-03-05"), (change.Scheduled?.Timestamp, change.Anchor));
    }

    [Fact]
    public void So_does_one_whose_repeater_is_its_rule()
    {
        var change = PhoneRepeater.AddTo(new(), Twice with { Cron = null, Scheduled = "<2026-03-09 +1w>", Count = "2" }, WithPhone());
        Assert.Equal((null, "2026-03-09"), (change.Scheduled?.Timestamp, change.Anchor));
    }

    [Fact]
    public void The_trace_of_a_tick_is_left_for_the_sync() => Assert.Equal(
        new(),
        PhoneRepeater.AddTo(
            new(), Twice with { Scheduled = "<2026-03-05 +3d>", Anchor = "2026-03-02", LastRepeat = "[2026-03-02 09:00]" }, WithPhone()));

    [Fact]
    public void A_step_in_real_hours_through_a_change_of_the_clocks_is_a_tick()
    {
        var ticked = Twice with { Cron = "0 8,20 * * *", Scheduled = "<2026-03-29 09:00 +12h>", Anchor = "2026-03-28 20:00" };
        var sync = Sync.Of(new(ticked with { LastRepeat = "[2026-03-28 20:05]" }, At("2026-03-29 07:00")));
        Assert.Equal("2026-03-29 08:00", sync?.Change.Anchor);
    }

    private static Situation WithPhone() => At() with { HasPhoneRepeaters = true };

    private static Entry Completed(Entry entry) => entry.After(PhoneRepeater.AddTo(Complete(entry), entry, WithPhone()));
}
