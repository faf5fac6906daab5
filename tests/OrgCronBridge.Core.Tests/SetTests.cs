using OrgCronBridge.Core.Tasks;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>Giving a task a new schedule. It is Wednesday 2026-03-04 at 10:00.</summary>
public class SetTests
{
    private static readonly Entry DoneToday = Due("every Wednesday", "2026-03-11") with { LastRepeat = "[2026-03-04 Wed 09:00]" };

    [Theory]
    [InlineData("Wednesdays and Fridays", "<2026-03-06>")]
    [InlineData("daily at 6pm", "<2026-03-05 18:00>")]
    [InlineData("every 3 days starting today", "<2026-03-07>")]
    public void The_day_of_the_last_completion_is_not_handed_out_again(string text, string first)
    {
        Assert.Equal(first, Set(DoneToday, text).Scheduled);
        Assert.Equal(first, Set(DoneToday with { LastRepeat = null, Log = DoneToday.LastRepeat }, text).Scheduled);
        Assert.Equal(first, Set(DoneToday with { LastRepeat = null, LogsRepeats = false }, text).Scheduled);
    }

    [Fact]
    public void Nor_is_it_by_aligning_after_an_edit() =>
        Assert.Equal("<2026-03-09>", Alignment.Of(new(DoneToday with { Cron = "* * MON;4 * *" }, At()), restart: false).Scheduled?.Timestamp);

    [Theory]
    [InlineData("2026-03-04 20:00", "[2026-03-04 08:00]", 0)]
    [InlineData("2026-03-11", "[2026-03-03 23:00]", 0)]
    [InlineData("2026-03-11", "[2026-03-04 01:00]", 4)]
    [InlineData("2026-03-11", "[2027-03-04 09:00]", 0)]
    public void Today_counts_if_it_is_still_due_or_was_not_done(string due, string lastRepeat, int dayStartHour)
    {
        var rule = new NewRule(Due("* * *", due) with { LastRepeat = lastRepeat }, "daily at 9pm", At() with { DayStartHour = dayStartHour });
        Assert.Equal("<2026-03-04 21:00>", rule.Edits().Scheduled?.Timestamp);
    }

    private static Entry Due(string rule, string day) => new() { Cron = rule, Scheduled = $"<{day}>", Anchor = day };

    private static Entry Set(Entry entry, string text) => entry.After(new NewRule(entry, text, At()).Edits());
}
