using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;
using static OrgCronBridge.Core.Tests.Given;
using static OrgCronBridge.Core.Tests.QuotaTests;

namespace OrgCronBridge.Core.Tests;

/// <summary>Days are those of March 2026, whose Mondays are the 2nd, 9th, 16th, 23rd and 30th.</summary>
public class StreakTests
{
    private const string MonWedFri = "Mon, Wed and Fri";

    [Theory]
    [InlineData(MonWedFri, "", 4, "4", 0, 0)]
    [InlineData(MonWedFri, "2 4 6", 9, "9", 3, 3)]
    [InlineData(MonWedFri, "2 4 6", 10, "9", 0, 3)]
    [InlineData(MonWedFri, "2 4 4 6", 6, "9", 3, 3)]
    [InlineData(MonWedFri, "2 4 9 11", 11, "13", 2, 2)]
    [InlineData(MonWedFri, "2 3 6", 6, "9", 3, 3)]
    [InlineData(MonWedFri, "2 3", 3, "6", 2, 2)]
    [InlineData(MonWedFri, "2 4 7 9", 9, "11", 1, 2)]
    [InlineData(MonWedFri, "2 5", 7, "6", 0, 1)]
    [InlineData(MonWedFri, "2 3 4 6", 6, "9", 3, 3)]
    [InlineData(MonWedFri, "3 6", 6, "9", 2, 2)]
    [InlineData(MonWedFri, "3 4 6", 6, "9", 2, 2)]
    [InlineData(MonWedFri, "2 5 7 9", 9, "11 .+1d/2d", 4, 4)]
    [InlineData("Mondays", "2 6 8 23", 23, "30", 4, 4)]
    [InlineData("daily", "2 3 3 5", 5, "6", 4, 4)]
    [InlineData("daily", "2 5 8", 11, "9 .+1d/3d", 3, 3)]
    [InlineData("daily", "2 5 8", 12, "9 .+1d/3d", 0, 3)]
    [InlineData("3 days after completion", "2 5 7 10", 13, "13", 4, 4)]
    [InlineData("3 days after completion", "2 5 9 12", 13, "15", 1, 2)]
    [InlineData("twice a week", "2 3 9 15", 18, "16", 2, 2)]
    [InlineData("twice a week", "2 3 9 15 16 17", 18, "23", 3, 3)]
    [InlineData("twice a week", "2 3 9 15", 22, "16", 0, 2)]
    [InlineData("twice a week", "2 3 9 16 17", 18, "23", 1, 1)]
    [InlineData("twice a week", "2 3 23 24", 25, "30", 1, 1)]
    public void It_counts_the_due_days_that_were_kept(string rule, string done, int today, string stamp, int current, int best)
    {
        var streak = StreakOf(new() { Cron = rule, Scheduled = $"<2026-03-{stamp}>" }, done, today);
        Assert.Equal((current, best), (streak.Current, streak.Best));
    }

    [Theory]
    [InlineData(MonWedFri, "2 13", 2)]
    [InlineData("twice a week", "2 3 16 17", 2)]
    public void Days_off_and_days_called_off_neither_count_nor_break_it(string rule, string done, int expected)
    {
        var entry = new Entry { Cron = rule, Scheduled = "<2026-03-16>" };
        var away = rule == MonWedFri ? "2026-03-04--2026-03-11" : "2026-03-09--2026-03-15";
        var today = rule == MonWedFri ? 14 : 18;
        Assert.Equal(expected, StreakOf(entry with { Skip = away }, done, today).Current);
        Assert.Equal(expected, StreakOf(entry with { Except = away }, done, today).Current);
        Assert.Equal(1, StreakOf(entry, done, today).Current);
    }

    [Fact]
    public void A_moved_day_is_due_where_it_was_moved_to()
    {
        var entry = new Entry { Cron = MonWedFri, Scheduled = "<2026-03-09>", Except = "2026-03-04", Also = "2026-03-05" };
        Assert.Equal((3, 1), (StreakOf(entry, "2 5 6", 7).Current, StreakOf(entry, "2 6", 7).Current));
    }

    [Fact]
    public void What_was_done_before_the_start_does_not_count() => Assert.Equal(
        new(1, 2), StreakOf(new() { Cron = "every other day", Start = "2026-03-10", Scheduled = "<2026-03-18>" }, "2 3 4 10 12 16", 16));

    [Fact]
    public void A_completion_says_how_things_stand()
    {
        Assert.Equal("3 in a row, best 3", Remark(new() { Cron = "daily", Scheduled = "<2026-03-04>", IsHabit = true }, "2 3"));
        Assert.Null(Remark(new() { Cron = "daily", Scheduled = "<2026-03-04>" }, "2 3"));
        Assert.Equal("2 of 3 this week", Remark(new() { Cron = "3 times a week", Scheduled = "<2026-03-04>" }, "2"));
        Assert.Equal("passed over today's 09:00", Remark(new() { Cron = "daily at 7am, 9am and 1pm", Scheduled = "<2026-03-04 07:00>" }, ""));
        Assert.Null(Remark(new() { Cron = "daily at 7am and 1pm", Scheduled = "<2026-03-04 07:00>" }, ""));

        static string? Remark(Entry entry, string done) => Remarks.On(new(Done(entry, done), At()), Complete(Done(entry, done)));
    }

    private static Streak StreakOf(Entry entry, string done, int today) => Streak.Of(new(Done(entry, done), At($"2026-03-{today:00} 18:00")));
}
