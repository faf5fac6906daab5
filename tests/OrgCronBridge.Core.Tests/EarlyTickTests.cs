using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>Tasks that were due on Monday 2026-03-02, and that an app with a log moved before then. Logs are newest first.</summary>
public class EarlyTickTests
{
    private static readonly Entry Twice = new()
    {
        State = TaskState.Open,
        Cron = "Mondays and Thursdays",
        Anchor = "2026-03-02",
        Scheduled = "<2026-03-05 +3d>",
    };

    [Theory]
    [InlineData("03-01 10:00")]
    [InlineData("02-28 10:00")]
    [InlineData("03-01 10:00,02-25 10:00")]
    public void A_time_that_is_nearest_to_the_anchor_is_a_tick(string log) => Assert.Equal((1, "2026-03-05"), Synced(Twice, log));

    [Theory]
    [InlineData("02-26 10:00")]
    [InlineData("02-27 10:00")]
    [InlineData("03-01 10:00,02-23 10:00")]
    public void One_that_fits_the_occurrence_before_is_none(string log) => Assert.Null(Synced(Twice, log));

    [Fact]
    public void Nor_is_it_one_for_someone_without_phone_repeaters() => Assert.Null(Synced(Twice, "03-01 10:00", hasPhone: false));

    [Fact]
    public void Nor_if_the_step_does_not_lead_to_the_next_occurrence() =>
        Assert.Null(Synced(Twice with { Scheduled = "<2026-03-09 +1w>" }, "03-01 10:00"));

    [Theory]
    [InlineData("weekdays")]
    [InlineData("daily")]
    public void An_early_tick_and_one_after_it_are_two(string rule) => Assert.Equal(
        (2, "2026-03-04"), Synced(Twice with { Cron = rule, Scheduled = "<2026-03-04 +1d>" }, "03-02 10:05,03-01 10:05"));

    [Fact]
    public void A_task_that_was_put_off_by_a_step_and_ticked_later_was_ticked_once() =>
        Assert.Equal((1, "2026-03-05"), Synced(Twice with { Scheduled = "<2026-03-08 +3d>" }, "03-04 09:00,02-26 10:00"));

    [Fact]
    public void A_repeater_that_is_the_rule_is_taken_off_a_day_off() => Assert.Equal(
        (1, "2026-03-16"),
        Synced(Twice with { Cron = null, Start = "2026-03-02", Skip = "2026-03-09", Scheduled = "<2026-03-09 ++1w>" }, "03-01 10:00"));

    [Fact]
    public void A_tick_counts_after_a_step_that_was_a_day_off() => Assert.Equal(
        (1, "2026-03-09"),
        Synced(
            Twice with { Cron = null, Start = "2026-02-16", Skip = "2026-02-23", Scheduled = "<2026-03-09 +1w>" },
            "03-01 10:00,02-16 10:00"));

    [Fact]
    public void A_rule_that_counts_from_the_completion_shows_any_early_tick() => Assert.Equal(
        (1, "2026-03-06"),
        Synced(Twice with { Cron = "5 days after completion", Scheduled = "<2026-03-06 .+5d>" }, "03-01 10:00", hasPhone: false));

    [Theory]
    [InlineData("<2026-03-02 +7d>", true)]
    [InlineData("<2026-02-23 +7d>", false)]
    public void With_a_lead_it_is_a_tick_from_the_scheduled_day_if_both_dates_moved(string scheduled, bool isTick)
    {
        var entry = Twice with { Cron = "Mondays", DeadlineRule = "t", Lead = "7d", Scheduled = scheduled, Deadline = "<2026-03-09 +7d>" };
        Assert.Equal(isTick ? (1, "2026-03-09") : null, Synced(entry, "02-23 10:00"));
    }

    private static (int Ticks, string? Anchor)? Synced(Entry entry, string log, bool hasPhone = true)
    {
        var ticked = Logged(entry, lastRepeat: log.Split(',')[0], log);
        return Sync.Of(new(ticked, At() with { HasPhoneRepeaters = hasPhone })) is { } sync ? (sync.Ticks, sync.Change.Anchor) : null;
    }
}
