using OrgCronBridge.Core.Export;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tests;

public class ExportTests
{
    private const string JustTheStart = "RRULE:FREQ=YEARLY;COUNT=1";
    private const string InUtc = ":20260101T090000Z";
    private const string InBerlin = ";TZID=Europe/Berlin:20260101T090000";

    private static readonly Entry Fridays = new() { Cron = "* * FRI", Scheduled = "<2026-03-06 Fri>" };
    private static readonly Entry FridaysAtNine = new() { Cron = "0 9 * * FRI", Scheduled = "<2026-03-06 Fri 09:00-09:30>" };

    [Theory]
    [InlineData("* * *", null, "DAILY")]
    [InlineData("* * FRI", null, "WEEKLY;BYDAY=FR")]
    [InlineData("30 9 * * MON-FRI", null, "WEEKLY;BYDAY=MO,TU,WE,TH,FR")]
    [InlineData("* * MON,THU", "2w", "WEEKLY;INTERVAL=2;BYDAY=MO,TH")]
    [InlineData("* JUN-AUG SAT", null, "WEEKLY;BYMONTH=6,7,8;BYDAY=SA")]
    [InlineData("1,15 * *", null, "MONTHLY;BYMONTHDAY=1,15")]
    [InlineData("15,L * *", null, "MONTHLY;BYMONTHDAY=15,-1")]
    [InlineData("31 * *", null, "MONTHLY;BYMONTHDAY=31")]
    [InlineData("1 */3 *", null, "MONTHLY;INTERVAL=3;BYMONTHDAY=1")]
    [InlineData("* * FRIL", null, "MONTHLY;BYDAY=-1FR")]
    [InlineData("* * TUE#1,TUE#3", null, "MONTHLY;BYDAY=1TU,3TU")]
    [InlineData("LW * *", null, "MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1")]
    [InlineData("14 JUL *", null, "YEARLY;BYMONTH=7;BYMONTHDAY=14")]
    [InlineData("29 FEB *", null, "YEARLY;INTERVAL=4;BYMONTH=2;BYMONTHDAY=29")]
    [InlineData("* NOV THU#4", null, "YEARLY;BYMONTH=11;BYDAY=4TH")]
    [InlineData("0 8,20 * * *", null, "DAILY;BYHOUR=8,20")]
    [InlineData("*/15 * * * *", null, "MINUTELY;INTERVAL=15")]
    [InlineData(
        "*/5 * * 1-6 *", null, "DAILY;BYMONTH=1,2,3,4,5,6;BYHOUR=0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23;"
        + "BYMINUTE=0,5,10,15,20,25,30,35,40,45,50,55")]
    [InlineData("0 9 1 * * 2026-2040", null, "MONTHLY;BYMONTHDAY=1;UNTIL=20401201T235959")]
    [InlineData("every other Tuesday at 10:30", null, "WEEKLY;INTERVAL=2;BYDAY=TU")]
    [InlineData("the third working day of every month", null, "MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=3")]
    [InlineData("the day after the second Tuesday of every month", null, "MONTHLY;BYMONTHDAY=9,10,11,12,13,14,15;BYDAY=WE")]
    [InlineData("every 90 minutes", null, "MINUTELY;INTERVAL=90")]
    [InlineData("5 days after completion", null, "DAILY;INTERVAL=5")]
    [InlineData(null, "3d", "DAILY;INTERVAL=3")]
    [InlineData(null, "5h", "HOURLY;INTERVAL=5")]
    [InlineData(null, "1m", "MONTHLY;BYMONTHDAY=4")]
    [InlineData(null, "10y", "YEARLY;INTERVAL=10;BYMONTH=3;BYMONTHDAY=4")]
    [InlineData("FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,TH;WKST=SU", null, "WEEKLY;INTERVAL=2;BYDAY=TH,SU;WKST=SU")]
    [InlineData("FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13", null, "MONTHLY;BYMONTHDAY=13;BYDAY=FR")]
    [InlineData("1 1,2,6 *", null, "YEARLY;BYMONTH=1,2,6;BYMONTHDAY=1")]
    public void A_usual_rule_is_a_plain_RRULE(string? rule, string? interval, string expected)
    {
        var entry = new Entry { Cron = rule, Interval = interval };
        Assert.Equal([$"RRULE:FREQ={expected}"], Aligned(entry)[2..]);
        Assert.Equal([$"RRULE:FREQ={expected}"], Aligned(entry with { Scheduled = "<2026-03-04 Wed 10:00>" })[2..]);
    }

    [Theory]
    [InlineData("the 30th of every month", null, "BYMONTHDAY=30", "RDATE;VALUE=DATE:20270228")]
    [InlineData("15 * *", "before", "BYMONTHDAY=15", "EXDATE;VALUE=DATE:20260315")]
    [InlineData("12 * *", "after", "BYMONTHDAY=12", "RDATE;VALUE=DATE:20260413")]
    public void A_choice_among_dates_is_the_usual_date_with_exceptions(string rule, string? shift, string days, string exception)
    {
        var lines = Aligned(new() { Cron = rule, Shift = shift });
        Assert.Equal($"RRULE:FREQ=MONTHLY;{days}", lines[2]);
        Assert.Contains(exception, lines);
    }

    [Theory]
    [InlineData("every Friday in week 12")]
    [InlineData("FREQ=YEARLY;BYDAY=20MO")]
    [InlineData("FREQ=YEARLY;BYMONTH=1,2,6;BYDAY=MO,TU;BYSETPOS=11")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=-9,-8;BYDAY=MO,TU")]
    [InlineData("FREQ=HOURLY;INTERVAL=5;BYHOUR=8,9,10,11,12,13,14,15,16,17,18")]
    public void A_rule_that_some_calendar_misreads_is_listed(string rule) =>
        Assert.Equal(JustTheStart, Aligned(new() { Cron = rule })[2]);

    [Fact]
    public void A_monthly_rule_has_one_time_of_day() => Assert.Equal(
        ["RRULE:FREQ=MONTHLY;BYDAY=2TU", "RRULE:FREQ=MONTHLY;BYDAY=2TU"],
        Aligned(new() { Cron = "0 9,17 * * TUE#2" }).Where(line => !line.StartsWith("DT", StringComparison.Ordinal)));

    [Theory]
    [InlineData("every 90 minutes", JustTheStart)]
    [InlineData("0 */6 * * *", "RRULE:FREQ=DAILY;BYHOUR=0,6,12,18")]
    [InlineData("30 2 * * SUN", JustTheStart)]
    [InlineData("30 2 * * MON", "RRULE:FREQ=WEEKLY;BYDAY=MO")]
    public void No_rule_is_written_that_a_change_of_the_clocks_makes_unclear(string rule, string expected) =>
        Assert.StartsWith(expected, Aligned(new() { Cron = rule }, new(InBerlin))[2], StringComparison.Ordinal);

    [Theory]
    [InlineData("0 9 * * *")]
    [InlineData("every weekday at 9am")]
    [InlineData("every other Friday")]
    [InlineData("every 3 days")]
    [InlineData("FREQ=WEEKLY;BYDAY=MO,FR")]
    [InlineData("the first Friday of every month")]
    public void A_thousand_usual_tasks_fit_the_work_of_one_request(string rule)
    {
        var schedule = new Schedule(new() { Cron = rule, Scheduled = "<2026-03-06 Fri 09:00>" }, Given.At());
        var exports = Enumerable.Range(0, 1000).Select(_ => IcalendarLines.OfEvent(schedule, schedule.Main, new())!);
        Assert.All(exports, lines => Assert.StartsWith("RRULE", lines[2], StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("4 days on, 4 days off", null)]
    [InlineData("every 3 days", "after")]
    public void A_cycle_that_no_rule_gives_is_worked_out_in_full(string rule, string? shift) =>
        Assert.Contains(
            Aligned(new() { Cron = rule, Shift = shift }), line => line.StartsWith("RDATE;VALUE=DATE:202802", StringComparison.Ordinal));

    [Fact]
    public void Days_off_are_excluded_and_moved_dates_added() => Assert.Equal(
        [
            "DTSTART;VALUE=DATE:20260306", "DTEND;VALUE=DATE:20260307", "RRULE:FREQ=WEEKLY;BYDAY=FR",
            "EXDATE;VALUE=DATE:20260403", "RDATE;VALUE=DATE:20260406",
        ],
        Event(Fridays with { Skip = "2026-04-03", Shift = "after" }));

    [Theory]
    [InlineData("3", null, "COUNT=4")]
    [InlineData("900", null, "COUNT=901")]
    [InlineData(null, "2026-03-31", "UNTIL=20260327")]
    [InlineData("9000", "2060-01-01", "UNTIL=20600101")]
    [InlineData("900", "2060-01-01", "COUNT=901")]
    public void An_end_allows_for_the_days_off(string? count, string? until, string end) =>
        Assert.Contains(
            $"RRULE:FREQ=WEEKLY;BYDAY=FR;{end}", Event(Fridays with { Count = count, Until = until, Skip = "2026-03-13" }));

    [Fact]
    public void An_end_comes_after_a_last_date_that_was_added() => Assert.Equal(
        ["RRULE:FREQ=WEEKLY;BYDAY=FR;UNTIL=20260406", "EXDATE;VALUE=DATE:20260403", "RDATE;VALUE=DATE:20260406"],
        Event(Fridays with { Skip = "2026-04-03", Shift = "after", Until = "2026-04-07" })[2..]);

    [Theory]
    [InlineData("0 12 * * *", "", "America/New_York", "UNTIL=20260310T235959")]
    [InlineData("0 20 * * *", "", "America/New_York", "COUNT=7")]
    [InlineData("0 8 * * *", "", "Asia/Tokyo", "COUNT=6")]
    [InlineData("30 23 * * *", InBerlin, null, "COUNT=7")]
    [InlineData("FREQ=DAILY;BYHOUR=12,20;UNTIL=20260310T130000", "", null, "COUNT=13")]
    public void An_end_that_could_be_misread_is_a_count(string rule, string example, string? name, string end) =>
        Assert.EndsWith(end, Aligned(new() { Cron = rule, Until = "2026-03-10" }, new(example, name))[2], StringComparison.Ordinal);

    [Fact]
    public void A_break_of_many_years_is_excluded_to_its_end() =>
        Assert.Equal("EXDATE;VALUE=DATE:20351228", Event(Fridays with { Skip = "2027-01-01--2035-12-31" })[^1]);

    [Fact]
    public void A_break_too_long_to_exclude_leaves_a_list() => Assert.Equal(
        [JustTheStart, "RDATE;VALUE=DATE:20260305", "RDATE;VALUE=DATE:20280304"],
        Aligned(new() { Cron = "* * *", Skip = "2026-03-06--2028-03-03" })[2..]);

    [Fact]
    public void The_last_occurrence_does_not_repeat() => Assert.Equal(2, Event(Fridays with { Count = "1" }).Length);

    [Fact]
    public void A_task_that_was_put_off_starts_in_step_with_its_rule() => Assert.Equal(
        [
            "DTSTART;VALUE=DATE:20260306", "DTEND;VALUE=DATE:20260307", "RRULE:FREQ=WEEKLY;BYDAY=FR",
            "EXDATE;VALUE=DATE:20260306", "RDATE;VALUE=DATE:20260309",
        ],
        Event(Fridays with { Scheduled = "<2026-03-09 Mon>", Anchor = "2026-03-06" }));

    [Fact]
    public void A_task_that_is_long_overdue_stands_apart_from_its_repeats() => Assert.Equal(
        [
            "DTSTART;VALUE=DATE:20260305", "DTEND;VALUE=DATE:20260306", "RRULE:FREQ=DAILY",
            "DTSTART;VALUE=DATE:20200101", "DTEND;VALUE=DATE:20200102",
        ],
        Event(new() { Cron = "* * *", Scheduled = "<2020-01-01 Wed>" }));

    [Fact]
    public void Times_that_no_one_rule_has_get_a_rule_each() => Assert.Equal(
        [
            "DTSTART:20260309T090000", "DTEND:20260309T110000", "RRULE:FREQ=WEEKLY;BYDAY=MO",
            "DTSTART:20260305T140000", "DTEND:20260305T160000", "RRULE:FREQ=WEEKLY;BYDAY=TH",
        ],
        Event(new() { Cron = "0 9 * * MON; 0 14 * * THU", Scheduled = "<2026-03-05 Thu 14:00>" }));

    [Fact]
    public void Dates_and_times_get_a_rule_each() => Assert.Equal(
        ["RRULE:FREQ=DAILY", "RRULE:FREQ=MONTHLY;BYMONTHDAY=1"],
        Event(new() { Cron = "0 9 * * *; 1 * *", Scheduled = "<2026-03-05 Thu 09:00>" })
            .Where(line => !line.StartsWith("DT", StringComparison.Ordinal)).Order());

    [Fact]
    public void What_no_RRULE_can_say_is_listed_for_two_years()
    {
        var lines = Event(new() { Cron = "1 * MON", Scheduled = "<2026-03-09 Mon>" });
        Assert.Equal([JustTheStart, "RDATE;VALUE=DATE:20260316"], lines[2..4]);
        Assert.Equal("RDATE;VALUE=DATE:20280306", lines[^1]);
    }

    [Fact]
    public void A_list_has_a_skipped_time_and_the_hour_after_it_once() =>
        Assert.Single(Aligned(new() { Cron = "0 2,3 * * SUN" }, new(InBerlin)), "RDATE:20260329T010000Z");

    [Theory]
    [InlineData("<2026-03-06 Fri 09:00>", "DTEND:20260306T110000")]
    [InlineData("<2026-03-06 Fri 22:00-02:00>", "DTEND:20260307T020000")]
    [InlineData("<2026-03-06 Fri 22:00>--<2026-03-08 Sun 08:00>", "DTEND:20260308T080000")]
    [InlineData("<2026-03-06 Fri>--<2026-03-08 Sun>", "DTEND;VALUE=DATE:20260309")]
    public void A_range_keeps_its_length(string stamp, string end) =>
        Assert.Equal(end, Event(Fridays with { Scheduled = stamp })[1]);

    [Theory]
    [InlineData("", null, "Europe/Berlin", "DTSTART:20260306T090000", "UNTIL=20260626T235959")]
    [InlineData(InBerlin, null, "Europe/Berlin", "DTSTART;TZID=Europe/Berlin:20260306T090000", "UNTIL=20260626T215959Z")]
    [InlineData(InUtc, "Europe/Berlin", "Europe/Berlin", "DTSTART;TZID=Europe/Berlin:20260306T090000", "UNTIL=20260626T215959Z")]
    [InlineData(InUtc, "Asia/Tokyo", "Asia/Tokyo", "DTSTART;TZID=Asia/Tokyo:20260306T090000", "BYDAY=FR;UNTIL=20260626T145959Z")]
    [InlineData(InUtc, null, "Australia/Brisbane", "DTSTART:20260305T230000Z", "BYDAY=TH;UNTIL=20260626T135959Z")]
    [InlineData(InUtc, null, "Europe/Berlin", "DTSTART:20260306T080000Z", "RDATE:20260626T070000Z")]
    public void Times_are_on_a_clock_that_keeps_them_right(string example, string? name, string local, string first, string last)
    {
        var lines = Event(FridaysAtNine with { Until = "2026-06-30" }, new(example, name), local);
        Assert.Equal(first, lines[0]);
        Assert.EndsWith(last, lines[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_rule_in_another_zone_names_that_zone() => Assert.Equal(
        ["DTSTART;TZID=Asia/Tokyo:20260306T090000", "DTEND;TZID=Asia/Tokyo:20260306T093000", "RRULE:FREQ=WEEKLY;BYDAY=FR"],
        Event(FridaysAtNine with { Zone = "Asia/Tokyo", Scheduled = "<2026-03-06 01:00-01:30>" }, zone: "Europe/Berlin"));

    [Fact]
    public void A_time_that_its_zone_has_twice_is_in_UTC() => Assert.Equal(
        "DTSTART:20261025T003000Z", Event(Fridays with { Scheduled = "<2026-10-25 Sun 02:30>", Count = "1" }, new(InBerlin))[0]);

    [Fact]
    public void Beside_a_named_zone_an_added_date_is_in_UTC() => Assert.Equal(
        ["EXDATE;TZID=Europe/Berlin:20260403T090000", "RDATE:20260406T070000Z"],
        Event(FridaysAtNine with { Skip = "2026-04-03", Shift = "after" }, new(InBerlin))[3..]);

    [Theory]
    [InlineData(null, "DTSTART:20260306T090000Z")]
    [InlineData("Europe/Berlin", "DTSTART;TZID=Etc/GMT:20260306T090000")]
    public void A_rule_in_UTC_is_kept_from_the_files_zone(string? name, string start) => Assert.Equal(
        start, Event(FridaysAtNine with { Zone = "UTC", Scheduled = "<2026-03-06 10:00>" }, new("", name), "Europe/Berlin")[0]);

    [Theory]
    [InlineData(null, null, "DTSTART:0306 RRULE:FREQ=WEEKLY;BYDAY=FR")]
    [InlineData("* * SUN", "<2026-03-08 Sun>", "DTSTART:0306 DUE:0308 RRULE:FREQ=WEEKLY;BYDAY=FR")]
    [InlineData(null, "<2026-03-08 Sun>", "DTSTART:0313 RRULE:FREQ=WEEKLY;BYDAY=FR DTSTART:0306 DUE:0308")]
    [InlineData("t", "<2026-03-13 Fri>", "DTSTART:0320 DUE:0320 RRULE:FREQ=WEEKLY;BYDAY=FR DTSTART:0306 DUE:0313")]
    public void A_task_repeats_its_due_date_only_where_that_is_true(string? rule, string? deadline, string expected)
    {
        var schedule = new Schedule(Fridays with { DeadlineRule = rule, Deadline = deadline }, Given.At());
        var lines = IcalendarLines.OfTodo(schedule, [EntryField.Scheduled, EntryField.Deadline], new())!;
        Assert.Equal(expected, string.Join(' ', lines).Replace(";VALUE=DATE:2026", ":", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("* * * * *", "<9999-12-28 Tue 10:00>", null)]
    [InlineData("* * *", "<9999-12-31 Fri>", null)]
    [InlineData("* * FRI", "<0001-01-02 Tue 10:00>", null)]
    [InlineData("* * * * *", "<2026-03-04 Wed 10:00>", "2026-03-05--2026-06-01")]
    [InlineData("* * 1 * MON", "<2026-03-09 Mon 00:00>", "2026-03-16")]
    public void Extremes_stay_within_the_limits(string rule, string stamp, string? skip) => Assert.InRange(
        Event(new() { Cron = rule, Scheduled = stamp, Skip = skip }, new(InUtc, "Asia/Tokyo"), "Asia/Tokyo").Length,
        2,
        Limits.Occurrences);

    [Theory]
    [InlineData("Fridays 9-10am and Saturdays 2-5pm", "20260306T100000Z 20260307T170000Z")]
    [InlineData("Fridays 9-10am and Saturdays 9am-noon", "20260306T100000Z 20260307T120000Z")]
    public void Each_occurrence_lasts_as_long_as_the_rule_says(string rule, string ends) => Assert.Equal(
        ends.Split(' ').Select(end => $"DTEND:{end}"),
        Event(new() { Cron = rule, Scheduled = "<2026-03-06 Fri 09:00-10:00>" }, new(InUtc))
            .Where(line => line.StartsWith("DTEND", StringComparison.Ordinal)));

    [Theory]
    [InlineData("<2025-01-03 Fri>", null, null, 106, "20250103", "20280303")]
    [InlineData(null, "<2025-01-03 Fri>", null, 105, "20260306", "20280303")]
    [InlineData(null, "<2025-01-03 Fri>", "2025-06-30", 1, "20250103", "20250103")]
    [InlineData("<2030-01-04 Fri>", null, null, 1, "20300104", "20300104")]
    public void Single_events_fill_the_next_two_years(string? task, string? since, string? until, int count, string first, string last)
    {
        var entry = Fridays with { Scheduled = task, Event = since, Until = until };
        var lines = Event(entry, new() { Layout = ExportLayout.SingleEvents });
        Assert.Equal((count * 2, first, last), (lines.Length, lines[0][^8..], lines[^2][^8..]));
    }

    [Theory]
    [InlineData("* * FRI", "<2026-03-06 Fri>", "20260306", "RRULE:FREQ=WEEKLY;BYDAY=FR")]
    [InlineData("* * FRI", "<2026-03-09 Mon>", "20260309", $"{JustTheStart} RDATE;VALUE=DATE:20260313")]
    [InlineData("* * *", "<2020-01-01 Wed>", "20200101", $"{JustTheStart} RDATE;VALUE=DATE:20260305")]
    [InlineData("0 9 * * MON; 0 14 * * THU", "<2026-03-05 Thu 14:00>", "20260305T140000", $"{JustTheStart} RDATE:20260309T090000")]
    [InlineData("* * MON; 0 14 * * THU", "<2026-03-09 Mon>", "20260309", $"{JustTheStart} RDATE;VALUE=DATE:20260312")]
    public void One_component_starts_at_the_timestamp(string rule, string stamp, string start, string repeats)
    {
        var lines = Event(new() { Cron = rule, Scheduled = stamp }, new() { Layout = ExportLayout.OneComponent });
        Assert.EndsWith(start, lines.Single(line => line.StartsWith("DTSTART", StringComparison.Ordinal)), StringComparison.Ordinal);
        Assert.Equal(repeats, string.Join(' ', lines.Skip(2).Take(2)));
    }

    [Fact]
    public void One_component_of_a_task_whose_length_varies_is_its_present_occurrence() => Assert.Equal(
        ["DTSTART;VALUE=DATE:20260306", "DUE;VALUE=DATE:20260331"],
        IcalendarLines.OfTodo(
            new(Fridays with { DeadlineRule = "L * *", Deadline = "<2026-03-31 Tue>" }, Given.At()),
            [EntryField.Scheduled, EntryField.Deadline],
            new() { Layout = ExportLayout.OneComponent })!);

    private static string[] Aligned(Entry entry, ExportSettings? settings = null) =>
        Event(entry.After(Alignment.Of(new(entry, Given.At()), restart: true)), settings);

    private static string[] Event(Entry entry, ExportSettings? settings = null, string zone = "UTC")
    {
        var schedule = new Schedule(entry, Given.At(zone: zone));
        return IcalendarLines.OfEvent(schedule, schedule.Main, settings ?? new())!;
    }
}
