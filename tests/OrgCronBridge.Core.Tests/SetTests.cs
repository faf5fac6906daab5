using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.RuleChanges;
using OrgCronBridge.Core.Tasks.Views;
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

    [Theory]
    [InlineData("every Friday except GB holidays", "<2026-03-27>")]
    [InlineData("Fridays until June 30", "<2026-03-27>")]
    [InlineData("* * FRI", "<2026-03-27>")]
    [InlineData("every Friday starting 2026-03-01, 5 times", "<2026-03-27>")]
    [InlineData("every Friday except 2026-03-27", "<2026-04-03>")]
    [InlineData("every Friday except Christmas", "<2026-03-27>")]
    [InlineData("every Friday except 27 March", "<2026-04-03>")]
    [InlineData("every Friday starting 2026-05-01", "<2026-05-01>")]
    [InlineData("every Friday and Monday", "<2026-03-06>")]
    public void A_pause_outlasts_new_bounds_and_days_off(string text, string date)
    {
        Assert.Equal(date, Set(Due("every Friday", "2026-03-27"), text).Scheduled);
        Assert.Equal(date, Set(Due("every Friday", "2026-03-27") with { Anchor = null }, text).Scheduled);
    }

    [Fact]
    public void So_it_does_a_new_end_inside_an_RRULE() => Assert.Equal(
        "<2026-03-27>", Set(Due("FREQ=WEEKLY;BYDAY=FR", "2026-03-27"), "FREQ=WEEKLY;BYDAY=FR;UNTIL=20260630").Scheduled);

    [Fact]
    public void So_does_a_date_that_was_put_off()
    {
        var putOff = Due("every Friday", "2026-02-27") with { Scheduled = "<2026-03-05>" };
        Assert.Equal(putOff with { Until = "2026-06-30" }, Set(putOff, "every Friday until June 30"));
        Assert.Equal("<2026-03-06>", Set(putOff, "every Friday except 2026-03-05").Scheduled);
    }

    [Theory]
    [InlineData("every other Monday", "2026-05-04", "<2026-05-04>")]
    [InlineData("every other Monday starting 2026-03-02", "2026-03-02", "<2026-05-11>")]
    public void And_a_pause_when_an_interval_gets_another_start(string text, string start, string date)
    {
        var paused = Due("every other Monday", "2026-05-04") with { Start = "2026-02-23" };
        var entry = paused.After(new NewRule(paused, text, At(), "every other Monday, starting 2026-02-23").Edits());
        Assert.Equal((start, date), (entry.Start, entry.Scheduled));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("2026-01-01")]
    public void What_is_owed_stays_owed(string? anchor) => Assert.Equal(
        "<2026-02-01>", Set(Due("1 * *", "2026-01-01") with { CatchUp = "t", Anchor = anchor }, "1 * * except 2026-01-01").Scheduled);

    [Theory]
    [InlineData("<2026-01-05 +1w>", null, "<2026-01-12 +1w>")]
    [InlineData("<2026-01-05>", "1w", "<2026-03-09>")]
    public void A_repeater_or_an_interval_stays_the_rule_when_only_the_end_changes(string stamp, string? interval, string next)
    {
        var old = new Entry { Scheduled = stamp, Interval = interval, Until = "2026-06-30" };
        var line = ScheduleLine.Of(old, EquivalentRule.For(old, null, Said.Today)!, Said.Today);
        var entry = old.After(new NewRule(old, line.Replace("06-30", "07-30", StringComparison.Ordinal), At(), line).Edits());
        Assert.Equal(("every week, until 2026-06-30", null, "2026-07-30"), (line, entry.Cron, entry.Until));
        Assert.Equal(next, Complete(entry).Scheduled?.Timestamp);
    }

    [Fact]
    public void An_interval_that_was_the_whole_line_gives_way_to_what_is_typed()
    {
        var old = new Entry { Scheduled = "<2026-03-09>", Interval = "2w" };
        var entry = old.After(new NewRule(old, "every 3 weeks", At(), "every 2 weeks").Edits());
        Assert.Equal(("every 3 weeks", "", "<2026-03-09>"), (entry.Cron, entry.Interval, entry.Scheduled));
    }

    [Fact]
    public void A_repeater_that_loses_its_end_is_Orgs_again()
    {
        var old = new Entry { Scheduled = "<2026-01-05 +1w>", Until = "2026-06-30", Start = "2025-12-29", Anchor = "2026-01-05" };
        Assert.Equal(old with { Until = "", Start = "", Anchor = "" }, Set(old, "every week forever"));
        Assert.NotNull(new NewRule(old, "every week forever", At()).Outcome());
    }

    [Fact]
    public void A_task_that_has_not_begun_follows_its_start() => Assert.Equal(
        "<2026-04-03>", Set(Due("every Friday", "2026-06-05") with { Start = "2026-06-01" }, "every Friday starting 1 April").Scheduled);

    [Theory]
    [InlineData("every 2 years on 1 December", null, "2026-12-01", "every Monday", "", "<2026-03-09>")]
    [InlineData("every 90 minutes", null, "2026-03-04 10:30", "every 3 days", "2026-03-04", "<2026-03-04 10:30>")]
    [InlineData("every other Tuesday", null, "2026-03-10", "every other Tuesday at 9am", "2026-03-10", "<2026-03-10 09:00>")]
    [InlineData("* * TUE", "2w", "2026-03-10", "* * WED", "2026-03-10", "<2026-03-11>")]
    [InlineData("every Tuesday", null, "2026-06-02", "every Monday", "2026-06-02", "<2026-06-08>")]
    public void A_start_goes_with_the_rule_that_counted_from_it(
        string rule, string? interval, string start, string text, string newStart, string date)
    {
        var entry = Set(Due(rule, start) with { Start = start, Interval = interval }, text);
        Assert.Equal((newStart, date), (entry.Start, entry.Scheduled));
    }

    [Theory]
    [InlineData("every Friday forever", "", "")]
    [InlineData("every Friday, with no end", "", "")]
    [InlineData("every Friday starting 2026-03-01 indefinitely", "", "")]
    [InlineData("every Friday from 2026-03-01 onwards", "2026-06-30", "5")]
    [InlineData("every Friday", "2026-06-30", "5")]
    public void What_is_left_out_stays_but_forever_removes_an_end(string text, string until, string count)
    {
        var entry = Set(Due("every Friday", "2026-03-06") with { Until = "2026-06-30", Count = "5" }, text);
        Assert.Equal(("every Friday", until, count), (entry.Cron, entry.Until, entry.Count));
    }

    [Theory]
    [InlineData("every Friday", "every Friday, starting 2026-01-02, until 2026-06-30, 5 times")]
    [InlineData("* * FRI", "* * FRI, starting 2026-01-02, until 2026-06-30, 5 times")]
    [InlineData("FREQ=WEEKLY;BYDAY=FR", "FREQ=WEEKLY;BYDAY=FR, starting 2026-01-02, until 2026-06-30, 5 times")]
    [InlineData("every Fryday", "every Fryday")]
    public void The_line_holds_the_bounds(string rule, string line) => Assert.Equal(
        line, ScheduleLine.Of(new() { Start = "2026-01-02 Fri", Until = "<2026-06-30 Tue>", Count = "5" }, rule, Said.Today));

    [Theory]
    [InlineData("GB", "GB holidays")]
    [InlineData("DE-BY, holidays", "DE-BY holidays and \"holidays\"")]
    [InlineData("[2026-12-24 Thu] 2026-12-28--2026-12-31", "2026-12-24 and 2026-12-28 to 2026-12-31")]
    [InlineData("school, \"my days\"", "\"school\" and \"my days\"")]
    public void The_line_holds_the_days_off(string skip, string words) =>
        Assert.Equal($"every Friday, except {words}", ScheduleLine.Of(new() { Skip = skip }, "every Friday", Said.Today));

    [Theory]
    [InlineData("", "", "", "", "")]
    [InlineData(", until 2026-06-30", "", "2026-06-30 Tue", "", "")]
    [InlineData(", 3 times, except US holidays", "", "", "3", "US")]
    [InlineData(", starting 2026-01-02, except GB holidays and US holidays", "2026-01-02 Fri", "", "", "GB,US")]
    public void What_is_deleted_from_the_line_is_removed(string kept, string start, string until, string count, string skip)
    {
        var old = Due("every Friday", "2026-03-27") with { Start = "2026-01-02 Fri", Until = "2026-06-30 Tue", Count = "5", Skip = "GB,US" };
        var edits = new NewRule(old, $"every Friday{kept}", At(), ScheduleLine.Of(old, old.Cron!, Said.Today)).Edits();
        Assert.Equal(old with { Start = start, Until = until, Count = count, Skip = skip }, old.After(edits));
    }

    [Fact]
    public void A_rule_from_completion_on_a_date_beyond_the_search_is_refused()
    {
        var rule = new NewRule(new() { Scheduled = "<2090-03-04>" }, "2 days after completion", At());
        Assert.Contains("in the next 50 years", Assert.Throws<RefusalException>(rule.Edits).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_country_and_Emacs_holidays_stay_apart() =>
        Assert.Equal("US, holidays", Rules.Phrase.Read("Mondays, except US holidays and holidays", Said.Today).OrRefuse().Skip);

    [Fact]
    public void A_line_that_is_accepted_as_offered_changes_nothing_and_holds_every_part() => NaiveEnglish.Any.ForAll(300, rule =>
    {
        var entry = Set(new() { Start = "2026-01-05", Until = "2999-12-31", Count = "9", Skip = "2026-03-09--2026-03-10" }, rule.Text);
        var line = ScheduleLine.Of(entry, entry.Cron!, Said.Today);
        Assert.EndsWith("starting 2026-01-05, until 2999-12-31, 9 times, except 2026-03-09 to 2026-03-10", line, StringComparison.Ordinal);
        Assert.Equal(entry, entry.After(new NewRule(entry, line, At(), line).Edits()));
    });

    [Fact]
    public void The_preview_is_of_the_dates_that_the_task_gets()
    {
        var outcome = new NewRule(Due("every Friday", "2026-03-27"), "every Friday except GB holidays", At()).Outcome()!;
        Assert.Equal(["2026-03-27", "2026-04-10"], FutureDates.Ahead(outcome, outcome.Main, restart: false).Take(2).Select(next => next.Bare));
    }

    [Theory]
    [InlineData("Thursdays 6-7pm", "<2026-03-05 18:00-19:00>", "<2026-03-12 18:00-19:00>")]
    [InlineData("Thursdays 9-10am and Fridays 9am-noon", "<2026-03-05 09:00-10:00>", "<2026-03-06 09:00-12:00>")]
    [InlineData("Thursdays 8pm-midnight; Fridays at 9am", "<2026-03-05 20:00-24:00>", "<2026-03-06 09:00>")]
    public void The_timestamp_gets_both_times_of_a_range(string text, string first, string second)
    {
        var entry = Set(new(), text);
        Assert.Equal((first, second), (entry.Scheduled, entry.After(Complete(entry)).Scheduled));
    }

    [Fact]
    public void A_zone_is_written_offered_and_removed_like_an_end()
    {
        var entry = Set(new(), "Fridays at 11am Eastern");
        Assert.Equal(("America/New_York", "<2026-03-06 16:00>"), (entry.Zone, entry.Scheduled));

        var line = ScheduleLine.Of(entry, entry.Cron!, Said.Today);
        Assert.Equal("Fridays at 11am, America/New_York time", line);

        var local = entry.After(new NewRule(entry, "Fridays at 11am", At(), line).Edits());
        Assert.Equal((Change.Removed, "<2026-03-06 11:00>"), (local.Zone, local.Scheduled));
    }

    [Theory]
    [InlineData("daily at 8pm for 3 days", 3, "2026-03-06 20:00", null)]
    [InlineData("daily at 8am for 3 days", 3, "2026-03-07 08:00", null)]
    [InlineData("0 8 * * * for 3 days", 3, "2026-03-07 08:00", null)]
    [InlineData("Wednesdays at 8am for 3 weeks", 3, "2026-03-25 08:00", null)]
    [InlineData("daily at 8am Tokyo time for 3 days", 3, "2026-03-06 23:00", null)]
    [InlineData("daily at 8am and 8pm for 3 days", 6, "2026-03-07 08:00", "6")]
    [InlineData("every 8 hours for 2 days", 6, "2026-03-06 02:00", "6")]
    [InlineData("daily at 8am for 3 days starting tomorrow", 3, "2026-03-07 08:00", null)]
    [InlineData("daily at 8am for 4 days since Monday", 1, "2026-03-05 08:00", null)]
    public void A_course_has_all_its_doses(string text, int doses, string last, string? count)
    {
        var schedule = new NewRule(new(), text, At()).Outcome()!;
        var dates = FutureDates.Ahead(schedule, schedule.Main, restart: false).ToArray();
        Assert.Equal((doses, last, count), (dates.Length, dates[^1].Bare, schedule.Entry.Count));
    }

    [Fact]
    public void The_end_that_a_rule_gave_goes_with_that_rule() =>
        Assert.Equal("<2026-03-05 20:00>", Set(Set(new(), "Thursdays 6-7pm"), "Thursdays at 8pm").Scheduled);

    [Fact]
    public void An_old_start_does_not_shorten_a_course() =>
        Assert.Equal("2026-03-07", Set(new() { Start = "2026-01-05" }, "daily at 8am for 3 days").Until);

    private static Entry Due(string rule, string day) => new() { Cron = rule, Scheduled = $"<{day}>", Anchor = day };

    private static Entry Set(Entry entry, string text) => entry.After(new NewRule(entry, text, At()).Edits());
}
