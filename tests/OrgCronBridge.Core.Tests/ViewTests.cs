using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>Alignment, projection, habits and English. It is Wednesday 2026-03-04 at 10:00 unless a test says otherwise.</summary>
public class ViewTests
{
    [Theory]
    [InlineData(null, null, "<2026-03-04>")]
    [InlineData(null, "2026-03-13", "<2026-03-13>")]
    [InlineData("<2026-03-06>", null, null)]
    [InlineData("<2026-02-25>", null, null)]
    [InlineData("<2026-02-24>", null, "<2026-03-04>")]
    [InlineData("<2026-03-11 16:30-17:00>", "2026-03-11", "<2026-03-13 16:30-17:00>")]
    public void Aligning_moves_only_a_task_that_is_off_its_schedule(string? stamp, string? anchor, string? expected) => Assert.Equal(
        expected, Alignment.Of(new(new() { Cron = "* * WED,FRI", Skip = "2026-03-11", Scheduled = stamp, Anchor = anchor }, At()), restart: false).Scheduled?.Timestamp);

    [Theory]
    [InlineData("<2026-03-05>", null, null, "03-09 03-12 03-16")]
    [InlineData("<2026-03-10>", null, null, "03-12 03-16")]
    [InlineData("<2026-02-26>", "3", null, "03-05 03-09")]
    [InlineData("<2026-02-26>", "3", "t", "03-05")]
    public void Projection_follows_the_timestamp_and_the_count(string stamp, string? count, string? catchUp, string expected)
    {
        var schedule = new Schedule(new() { Cron = "* * MON,THU", Scheduled = stamp, Count = count, CatchUp = catchUp }, At());
        var days = FutureDates.Days(schedule, schedule.Tracks[0], new(Day("2026-03-05"), Day("2026-03-17")));
        Assert.Equal(expected, string.Join(' ', days.Select(day => day.Bare[5..])));
    }

    [Theory]
    [InlineData("* * MON", "<2016-01-04>", "2026-03-02")]
    [InlineData("1 JUN *", "<2016-06-01>", "2025-06-01")]
    [InlineData("* * MON", "<2026-03-02>", null)]
    public void The_latest_repeat_is_not_after_today(string rule, string stamp, string? expected)
    {
        var schedule = new Schedule(new() { Cron = rule, Scheduled = stamp }, At());
        Assert.Equal(expected, FutureDates.Latest(schedule, schedule.Tracks[0])?.Bare);
    }

    // A Monday-and-Friday habit from Monday 2 March to Sunday 22 March, seen on Monday the 16th. ! marks an overdue day.
    [Theory]
    [InlineData("2 6 9 13", 16, 0, null, ".....................")]
    [InlineData("2 6 13", 16, 0, null, "........!!!!.........")]
    [InlineData("2 6 13", 16, 2, null, "..........!!.........")]
    [InlineData("2 6 13", 16, 0, "2026-03-09", ".....................")]
    [InlineData("2 5 9 13", 16, 0, null, ".....................")]
    [InlineData("2 6 9", 13, 0, null, "............!!!!!!!!!")]
    [InlineData("2 6 9", 13, 0, "2026-03-13", ".....................")]
    public void A_habit_is_overdue_only_after_a_due_day_has_passed(string done, int scheduled, int slack, string? skip, string expected)
    {
        var graph = new DateInterval(Day("2026-03-02"), Day("2026-03-22"));
        var schedule = new Schedule(new() { Cron = "* * MON,FRI", Scheduled = $"<2026-03-{scheduled}>", Skip = skip }, At("2026-03-16 08:00"));
        var due = Habit.DueDays(schedule, done.Split(' ').Select(day => Day($"2026-03-{day.PadLeft(2, '0')}")), slack, graph);
        Assert.Equal(expected, string.Concat(graph.Zip(due, (day, dueDay) => Period.DaysBetween(dueDay, day) > slack ? '!' : '.')));
    }

    [Theory]
    [InlineData("13 * FRI", null, "the 13th, and also every Friday")]
    [InlineData("0 9 * * MON-FRI", null, "every Monday to Friday at 09:00")]
    [InlineData("* * SAT,SUN", null, "every Saturday and Sunday")]
    [InlineData("* JAN,JUL MON#1,MON#3", null, "the first and third Monday of January and July")]
    [InlineData("1-3,22,15W,L-1,LW * *", null, "the 1st to 3rd, 22nd, the working day nearest the 15th, 1 day before the last day and the last working day of every month")]
    [InlineData("*/15 9-17 * * *", null, "every 15 minutes from 09:00 to 17:45")]
    [InlineData("5/15 * * * MON", null, "every Monday, every 15 minutes from 00:05")]
    [InlineData("*/7 * * * *", null, "every hour at minute 0, 7, 14, 21, 28, 35, 42, 49 and 56")]
    [InlineData("0 */2 * * *", null, "every 2 hours from 00:00 to 22:00")]
    [InlineData("@hourly", null, "every hour on the hour")]
    [InlineData("0 9,17 1 1 * 2030-2032", null, "the 1st of January, in 2030 to 2032, at 09:00 and 17:00")]
    [InlineData("0 9 * * MON; * * FRIL", null, "every Monday at 09:00; and the last Friday of every month")]
    [InlineData("* * TUE", "2w", "every Tuesday, in every other week")]
    [InlineData(null, "3m", "every 3 months")]
    public void Schedules_in_English(string? rule, string? interval, string expected) =>
        Assert.Equal(expected, Explain(new() { Cron = rule, Interval = interval }).Summary);

    [Fact]
    public void The_hint_points_out_that_either_day_field_is_enough()
    {
        Assert.Contains("REPEAT_DAY_AND", Explain(new() { Cron = "13 * FRI" }).Hint, StringComparison.Ordinal);
        var both = Explain(new() { Cron = "13 * FRI", DayAnd = "True" });
        Assert.Equal(("the 13th, but only if it is a Friday", null), (both.Summary, both.Hint));
    }

    private static Explanation Explain(Entry entry)
    {
        var schedule = new Schedule(entry, At());
        return Explanation.Of(schedule, schedule.Tracks[0]);
    }
}
