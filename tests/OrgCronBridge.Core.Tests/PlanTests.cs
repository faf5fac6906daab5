using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Occurrences;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
using static OrgCronBridge.Core.Tests.Given;
using static OrgCronBridge.Core.Tests.OneOffTests;
using Pick = OrgCronBridge.Core.Tasks.Occurrences.Pick;

namespace OrgCronBridge.Core.Tests;

/// <summary>Calling off, pausing, moving and adding. It is Wednesday 2026-03-04 at 10:00, and dates are given without the year.</summary>
public class PlanTests
{
    private static readonly Entry Wednesdays = new() { Cron = "Wednesdays", Scheduled = "<2026-03-04>", Anchor = "2026-03-04" };
    private static readonly Entry Evenings = Wednesdays with { Scheduled = "<2026-03-04 19:00-21:00>" };
    private static readonly Entry Doses = new() { Cron = "daily at 11am and 8pm", Scheduled = "<2026-03-04 11:00>" };
    private static readonly Entry Choir = new() { Cron = "Wednesdays", Event = "<2026-03-04 19:00>" };

    // A row is the commands, then REPEAT_EXCEPT, REPEAT_ALSO and the dates to come.
    [Theory]
    [InlineData("skip", "", "", "03-11, 03-18")]
    [InlineData("skip 03-18", "03-18", "", "03-04, 03-11, 03-25")]
    [InlineData("skip; skip 03-11", "03-11", "", "03-18")]
    [InlineData("pause 03-20", "03-04--03-20", "", "03-25")]
    [InlineData("pause 03-20; pause 03-10", "03-04--03-10", "", "03-11, 03-18")]
    [InlineData("pause 03-20; pause 03-03", "", "", "03-04, 03-11")]
    [InlineData("pause 03-12; pause 03-27; pause 03-05", "03-04--03-05", "", "03-11, 03-18")]
    [InlineData("skip 03-18; pause 03-27; pause 03-05", "03-04--03-05, 03-18", "", "03-11, 03-25")]
    [InlineData("add 03-13; pause 03-27; pause 03-12", "03-04--03-12", "03-13", "03-13, 03-18")]
    [InlineData("move 03-04 03-05", "03-04", "03-05", "03-05, 03-11")]
    [InlineData("move 03-04 03-12", "03-04", "03-12", "03-11, 03-12, 03-18")]
    [InlineData("move 03-11 03-12; move 03-12 03-13", "03-11", "03-13", "03-04, 03-13, 03-18")]
    [InlineData("move 03-11 03-12; move 03-12 03-11", "", "", "03-04, 03-11, 03-18")]
    [InlineData("skip; move 03-18 03-06", "03-18", "03-06", "03-06, 03-11, 03-25")]
    [InlineData("skip; add 03-06", "", "03-06", "03-06, 03-11")]
    [InlineData("skip; skip; add 03-06", "03-11", "03-06", "03-06, 03-18")]
    [InlineData("skip; add 03-04", "", "", "03-04, 03-11")]
    [InlineData("move 03-18 03-19; pause 03-31; add 03-10", "03-04--03-31, 03-18", "03-10, 03-19", "03-10, 03-19, 04-01")]
    [InlineData("skip; add 03-06; skip", "", "", "03-11, 03-18")]
    [InlineData("add 03-06; skip 03-06", "", "", "03-04, 03-11")]
    [InlineData("skip 03-11; add 03-11", "", "", "03-04, 03-11")]
    [InlineData("pause 03-20; add 03-11", "03-04--03-20", "03-11", "03-11, 03-25")]
    public void A_weekly_task(string commands, string except, string also, string dates) => Expect(Wednesdays, commands, except, also, dates);

    [Theory]
    [InlineData("move 03-04 03-05", "03-04", "03-05", "03-05 19:00-21:00, 03-11 19:00-21:00")]
    [InlineData("move 03-04 03-04T20:00", "03-04", "03-04 20:00", "03-04 20:00-22:00, 03-11 19:00-21:00")]
    [InlineData("move 03-04 03-05T20:00; move 03-05 03-06", "03-04", "03-06 20:00", "03-06 20:00-22:00, 03-11 19:00-21:00")]
    [InlineData("move 03-04 03-05T20:00; move 03-05 03-04T19:00", "", "", "03-04 19:00-21:00, 03-11 19:00-21:00")]
    [InlineData("move 03-04 03-05T20:00; skip", "03-04", "", "03-11 19:00-21:00, 03-18 19:00-21:00")]
    [InlineData("move 03-04 03-05T20:00; add 03-06", "03-04", "03-05 20:00, 03-06", "03-05 20:00-22:00, 03-06 19:00-21:00")]
    [InlineData("add 03-04T12:00", "", "03-04 12:00", "03-04 12:00-14:00, 03-04 19:00-21:00, 03-11 19:00-21:00")]
    [InlineData("add 03-11T12:00; skip 03-11T19:00", "03-11", "03-11 12:00", "03-04 19:00-21:00, 03-11 12:00-14:00, 03-18 19:00-21:00")]
    public void A_task_with_its_own_time(string commands, string except, string also, string dates) =>
        Expect(Evenings, commands, except, also, dates);

    [Theory]
    [InlineData("skip 03-04T20:00", "03-04 20:00", "", "03-04 11:00, 03-05 11:00")]
    [InlineData("move 03-04T20:00 03-04T22:00", "03-04 20:00", "03-04 22:00", "03-04 11:00, 03-04 22:00, 03-05 11:00")]
    [InlineData("skip; pause 03-05", "03-04 20:00--03-05", "", "03-06 11:00")]
    public void A_task_with_several_times(string commands, string except, string also, string dates) =>
        Expect(Doses, commands, except, also, dates);

    [Theory]
    [InlineData("skip", "03-04", "", "03-11 19:00, 03-18 19:00")]
    [InlineData("move 03-04 03-03", "03-04", "03-03", "03-03 19:00, 03-11 19:00")]
    [InlineData("move 03-04 03-04T20:00", "03-04", "03-04 20:00", "03-04 20:00, 03-11 19:00")]
    [InlineData("add 02-25", "", "02-25", "02-25 19:00, 03-04 19:00")]
    [InlineData("add 03-13; pause 03-20", "03-04--03-20", "03-13", "03-13 19:00, 03-25 19:00")]
    [InlineData("pause 03-20; pause 03-10", "03-04--03-10", "", "03-11 19:00")]
    public void An_event(string commands, string except, string also, string dates)
    {
        Assert.Equal(Choir.Event, Expect(Choir, commands, except, also, dates).Event);
    }

    [Theory]
    [InlineData("move 03-04 03-07", "", "03-07", "03-07, 03-10")]
    [InlineData("skip; move 03-07 03-04", "", "03-04", "03-04, 03-07")]
    [InlineData("skip; skip 03-07", "03-07", "", "03-10, 03-13")]
    [InlineData("pause 03-20; pause 03-08", "03-04--03-08", "", "03-09, 03-12")]
    public void A_task_that_counts_from_its_completion(string commands, string except, string also, string dates) =>
        Expect(Wednesdays with { Cron = "3 days after completion" }, commands, except, also, dates);

    [Theory]
    [InlineData("<2026-03-04>", "03-04")]
    [InlineData("<2026-03-06>", "03-06")]
    [InlineData("<2026-02-27>", "02-27--03-04")]
    public void The_skip_of_a_habit_is_recorded(string stamp, string except) => Assert.Equal(
        except, Short(Play(new() { Cron = "Mon, Wed and Fri", Scheduled = stamp, IsHabit = true }, "skip").Except));

    [Fact]
    public void An_occurrence_that_was_put_off_by_hand_outlasts_an_earlier_extra_one() =>
        Expect(Wednesdays with { Scheduled = "<2026-03-07>" }, "add 03-05", "03-04", "03-05, 03-07", "03-05, 03-07, 03-11");

    [Theory]
    [InlineData("add 03-06", "03-04, 03-06, 03-11")]
    [InlineData("add 03-28", "03-04, 03-11, 03-28")]
    [InlineData("add 12-19", "03-04, 03-11, 12-19")]
    [InlineData("move 03-11 03-27", "03-04, 03-27")]
    [InlineData("move 03-04 03-27", "03-11, 03-27")]
    [InlineData("skip 03-11; add 03-11", "03-04, 03-11")]
    public void A_count_reaches_a_new_date_and_no_other(string commands, string dates)
    {
        Assert.Equal(dates, Upcoming(Play(Wednesdays with { Count = "2" }, commands), 9));
        Assert.Equal(dates, Upcoming(Play(Choir with { Count = "2", Event = "<2026-03-04>" }, commands), 9));
    }

    [Theory]
    [InlineData("3 days after completion", "<2026-03-04>", "move 03-07 03-08", "only its present date")]
    [InlineData("daily at 11am and 8pm", "<2026-03-04 11:00>", "add 03-05", "several times")]
    [InlineData("Mondays", "<2026-03-02>", "add 03-04", "due today already")]
    [InlineData("twice a week", "<2026-03-04>", "add 03-07", "anyway")]
    public void A_date_that_would_not_hold_is_refused(string rule, string stamp, string command, string message) => Assert.Contains(
        message, Assert.Throws<RefusalException>(() => Play(new() { Cron = rule, Scheduled = stamp }, command)).Message, StringComparison.Ordinal);

    [Fact]
    public void Coming_back_early_brings_back_nothing_that_is_done()
    {
        var doneEarly = Logged(Wednesdays with { Scheduled = "<2026-03-18>", Anchor = "2026-03-18" }, null, "03-04 08:00,03-04 09:00");
        Expect(doneEarly, "pause 03-31; pause 03-03", "", "", "03-18");
        Assert.Contains("nothing to pause", Assert.Throws<RefusalException>(() => Play(doneEarly, "pause 03-06")).Message, StringComparison.Ordinal);
        Assert.Throws<RefusalException>(() => Play(Wednesdays with { Scheduled = "<2026-06-03>", Anchor = null }, "pause 03-15"));
    }

    [Fact]
    public void A_pause_from_an_earlier_release_can_be_ended() =>
        Expect(Logged(Wednesdays with { Scheduled = "<2026-04-08>", Anchor = "2026-04-08" }, null, "03-04 08:00"), "pause 03-12", "", "", "03-18");

    [Fact]
    public void A_deadline_with_its_own_rule_comes_back_too() => Assert.Equal(
        "<2026-03-13>", Play(Wednesdays with { DeadlineRule = "Fridays", Deadline = "<2026-03-06>" }, "pause 04-08; pause 03-08").Deadline);

    [Fact]
    public void An_interval_keeps_its_start() =>
        Expect(new() { Cron = "every 2 weeks", Scheduled = "<2026-03-04>" }, "move 03-04 03-06", "03-04", "03-06", "03-06, 03-18");

    [Theory]
    [InlineData("skip 03-12", "no occurrence on 2026-03-12")]
    [InlineData("move 03-04 03-11", "there is an occurrence on 2026-03-11 already")]
    [InlineData("move 03-04 03-04", "is on 2026-03-04 already")]
    [InlineData("add 03-18", "already")]
    [InlineData("move 03-04 03-03", "is past")]
    [InlineData("move 03-04 02-30", "no such date")]
    public void What_would_lose_an_occurrence_is_refused(string commands, string message) =>
        Assert.Contains(message, Assert.Throws<RefusalException>(() => Play(Wednesdays, commands)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_day_with_several_times_needs_one() =>
        Assert.Contains("give a time", Assert.Throws<RefusalException>(() => Play(Doses, "skip 03-05")).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("2026-03-04", EntryField.Scheduled, "2026-03-04", true)]
    [InlineData("2026-03-04", EntryField.Deadline, "2026-03-04", true)]
    [InlineData("2026-03-06", EntryField.Deadline, "2026-03-04", true)]
    [InlineData("2026-03-11", EntryField.Scheduled, "2026-03-11", false)]
    [InlineData("2026-03-20", EntryField.Deadline, "2026-03-18", false)]
    public void A_line_of_the_other_timestamp_stands_for_its_occurrence(string day, EntryField field, string date, bool isPresent)
    {
        var pick = Pick.OnLine(new(Wednesdays with { Lead = "2d", Deadline = "<2026-03-06>" }, At()), new(Day(day)), field);
        Assert.Equal((date, isPresent), (pick.Stamp.Bare, pick.IsPresent));
    }

    [Fact]
    public void Any_day_of_a_long_event_stands_for_it() => Assert.Equal("2026-03-13", Pick.OnLine(
        new(new() { Cron = "Fridays", Event = "<2026-03-06>--<2026-03-08>" }, At()), new(Day("2026-03-15")), EntryField.Event).Stamp.Bare);

    [Fact]
    public void An_extra_date_that_is_written_behind_the_task_is_not_lost()
    {
        var entry = Wednesdays with { Scheduled = "<2026-03-11>", Anchor = "2026-03-11", Also = "2026-03-06", State = TaskState.Open };
        Assert.Equal(EntryField.Also, Assert.Single(Warnings.Of(new(entry, At()))).Field);
        Assert.Equal("<2026-03-06>", Alignment.Of(new(entry, At()), restart: false).Scheduled?.Timestamp);
        Assert.Equal("<2026-03-11>", Complete(entry, "2026-03-06 18:00").Scheduled?.Timestamp);
    }

    [Fact]
    public void A_skip_can_be_taken_back_by_putting_the_date_back() => Assert.Equal(
        "<2026-03-11>", Complete(Play(Wednesdays with { IsHabit = true }, "skip") with { Scheduled = "<2026-03-04>" }).Scheduled?.Timestamp);

    [Theory]
    [InlineData("2026-03-04", "the task's date, 2026-03-04, is called off")]
    [InlineData("2026-03-12", "2026-03-12 has no effect")]
    public void A_check_warns_of_a_date_that_was_not_meant(string except, string message) =>
        Assert.StartsWith(message, Assert.Single(Warnings.Of(new(Wednesdays with { Except = except }, At()))).Message, StringComparison.Ordinal);

    private static Entry Expect(Entry entry, string commands, string except, string also, string dates)
    {
        entry = Play(entry, commands);
        Assert.Equal((except, also, dates), (Short(entry.Except), Short(entry.Also), Upcoming(entry, dates.Split(',').Length)));
        return entry;
    }

    private static string Short(string? list) => (list ?? "").Replace("2026-", "", StringComparison.Ordinal);

    private static Entry Play(Entry entry, string commands) => commands.Split("; ").Aggregate(entry, (before, command) =>
    {
        var schedule = new Schedule(before, At());
        var plan = command.Split(' ') switch
        {
            ["skip"] => CallingOff.Of(schedule, Pick.Nearest(schedule)),
            ["skip", var date] => CallingOff.Of(schedule, Pick.Named(schedule, $"2026-{date}")),
            ["pause", var date] => Pause.Of(schedule, Pick.Nearest(schedule), Timestamp.ParseProperty($"2026-{date}").OrRefuse().Day),
            ["move", var from, var to] => Moving.Of(schedule, Pick.Named(schedule, $"2026-{from}"), $"2026-{to}"),
            ["add", var date] => Moving.Extra(schedule, $"2026-{date}"),
            _ => throw new ArgumentException(command),
        };
        return before.After(plan.Change);
    });
}
