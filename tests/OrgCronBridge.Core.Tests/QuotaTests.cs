using OrgCronBridge.Core.Export;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Occurrences;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.RuleChanges;
using OrgCronBridge.Core.Tasks.Views;
using static OrgCronBridge.Core.Tests.Given;
using Pick = OrgCronBridge.Core.Tasks.Occurrences.Pick;

namespace OrgCronBridge.Core.Tests;

/// <summary>"3 times a week". Days are those of March 2026, whose Mondays are the 2nd, 9th, 16th, 23rd and 30th.</summary>
public class QuotaTests
{
    private static readonly Entry Gym = new() { Cron = "3 times a week", Scheduled = "<2026-03-04>" };

    [Theory]
    [InlineData("3 times a week", "3 times a week")]
    [InlineData("3x per week", "3 times a week")]
    [InlineData("three days a week", "3 times a week")]
    [InlineData("twice weekly", "2 times a week")]
    [InlineData("twice a month", "2 times a month")]
    [InlineData("20 days per month", "20 times a month")]
    [InlineData("3 times a week at 7am", "3 times a week at 07:00")]
    [InlineData("3 times a week on weekdays", "3 times a week on weekdays")]
    [InlineData("twice a month on working days", "2 times a month on working days")]
    [InlineData("4 days a week except Sunday", "4 times a week, except Sunday")]
    [InlineData("twice a week from May to September", "2 times a week in May to September")]
    public void It_is_read_and_its_words_read_back(string text, string words)
    {
        Assert.NotNull(Said.Rule(text).Quota);
        Assert.Equal((words, words), (Said.Rule(text).InWords(), Said.Rule(words).InWords()));
    }

    [Theory]
    [InlineData("8 times a week")]
    [InlineData("30 times a month")]
    [InlineData("6 times a week on weekdays")]
    [InlineData("twice a year")]
    [InlineData("twice a day")]
    [InlineData("twice a week at 9am and 6pm")]
    [InlineData("twice a week on Mon, Wed and Fri")]
    [InlineData("twice a week every other week")]
    [InlineData("twice every 2 weeks")]
    [InlineData("twice a week after completion")]
    [InlineData("twice a week; every Sunday")]
    [InlineData("twice a week, plus the 1st of every month")]
    public void What_leaves_more_open_than_the_days_is_refused(string text) => Assert.NotNull(RuleReader.Read(text).Refusal);

    [Theory]
    [InlineData("3 times a week", "", 4, "03-05")]
    [InlineData("3 times a week", "2", 4, "03-05")]
    [InlineData("3 times a week", "2 3", 4, "03-09")]
    [InlineData("3 times a week", "2 2 4", 4, "03-05")]
    [InlineData("3 times a week", "1 3", 4, "03-05")]
    [InlineData("3 times a week", "2 3 4", 6, "03-09")]
    [InlineData("3 times a week", "2 3 4 5 6", 9, "03-10")]
    [InlineData("3 times a week", "", 8, "03-09")]
    [InlineData("3 times a week", "2 5", 4, "03-09")]
    [InlineData("twice a month", "1", 20, "04-01")]
    [InlineData("3 times a week on weekdays", "2", 6, "03-09")]
    [InlineData("3 times a week at 11pm", "2", 4, "03-05 23:00")]
    public void It_comes_back_the_next_day_until_it_is_met(string rule, string done, int today, string expected) =>
        Assert.Equal($"<2026-{expected}>", Complete(Done(Gym with { Cron = rule }, done), $"2026-03-{today:00} 18:00").Scheduled?.Timestamp);

    [Fact]
    public void The_small_hours_count_for_the_day_before()
    {
        var entry = Logged(Gym, lastRepeat: null, "03-02 01:00,03-03 09:00");
        Assert.Equal("<2026-03-05>", Completion.Of(new(entry, At() with { DayStartHour = 4 })).Scheduled?.Timestamp);
    }

    [Fact]
    public void A_completion_asks_for_the_log() =>
        Assert.True(Assert.Throws<RefusalException>(() => Completion.Now(new(Gym, At()))).Refusal.NeedsLog);

    [Fact]
    public void A_skip_is_no_day_done()
    {
        var schedule = new Schedule(Done(Gym with { Scheduled = "<2026-03-03>", IsHabit = true }, "2 3"), At());
        var change = CallingOff.Of(schedule, Pick.Nearest(schedule)).Change;
        Assert.Equal(("<2026-03-05>", "2026-03-04"), (change.Scheduled?.Timestamp, change.Except));
    }

    [Fact]
    public void A_new_quota_that_is_met_already_waits_for_the_next_period() => Assert.Equal(
        "<2026-03-09>", new NewRule(Done(Gym with { Cron = "daily" }, "2 3"), "twice a week", At()).Edits().Scheduled?.Timestamp);

    [Fact]
    public void A_tick_on_a_phone_counts()
    {
        var ticked = Done(Gym, "2 3") with { Anchor = "2026-03-04", State = TaskState.Done, Closed = "[2026-03-05 18:00]" };
        Assert.Equal("<2026-03-09>", Sync.Of(new(ticked, At("2026-03-07 10:00")))?.Change.Scheduled?.Timestamp);
    }

    [Fact]
    public void Views_and_export_show_no_future_days()
    {
        var schedule = new Schedule(Gym, At());
        Assert.Equal("03-04", OneOffTests.Upcoming(Gym, 5));
        Assert.Empty(FutureDates.Days(schedule, schedule.Main, new(Day("2026-03-01"), Day("2026-04-01"))));
        Assert.Equal(
            ["DTSTART;VALUE=DATE:20260304", "DTEND;VALUE=DATE:20260305"],
            IcalendarLines.OfEvent(schedule, schedule.Main, new ExportSettings(":20260101T090000"))!);
    }

    [Fact]
    public void It_needs_a_task()
    {
        Assert.Throws<RefusalException>(() => new Schedule(new() { Cron = Gym.Cron, Event = "<2026-03-04>" }, At()));
        Assert.Throws<RefusalException>(() => new Schedule(new() { Cron = "daily", DeadlineRule = Gym.Cron }, At()));
        Assert.Throws<RefusalException>(() => StandaloneRule.InDiary(Gym.Cron!, At(), new(Day("2026-03-01"), Day("2026-03-09"))));
    }

    // The week from the 9th, seen on a day of it or later. * is done, ? is needed today, and ! is too late.
    [Theory]
    [InlineData("2 9 11 13", 16, null, "*.*.*..")]
    [InlineData("2 13 14 15", 16, null, "....***")]
    [InlineData("2 9 11", 16, null, "*.*...!")]
    [InlineData("2", 16, null, "....!!!")]
    [InlineData("2", 13, null, "....?..")]
    [InlineData("2", 14, null, "....!!.")]
    [InlineData("2 9", 16, "2026-03-10--2026-03-13", "*......")]
    [InlineData("14", 16, null, ".....*.")]
    public void The_graph_turns_red_only_when_it_can_no_longer_be_met(string done, int today, string? except, string expected)
    {
        var graph = new DateInterval(Day("2026-03-09"), Day("2026-03-15"));
        var schedule = new Schedule(Gym with { Scheduled = "<2026-03-15>", Except = except }, At($"2026-03-{today} 08:00"));
        var days = done.Split(' ').Select(day => Day($"2026-03-{day.PadLeft(2, '0')}")).ToList();
        var marks = graph.Zip(Habit.DueDays(schedule, days, slack: 0, graph), (day, due) =>
            days.Contains(day) ? '*' : due == day ? '?' : due < day ? '!' : '.');
        Assert.Equal(expected, string.Concat(marks));
    }

    internal static Entry Done(Entry entry, string days) => entry with
    {
        Log = string.Join('\n', days.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(day => $"[2026-03-{day} 09:00]")),
    };
}
