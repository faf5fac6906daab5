using System.Text;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Export;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>Easter, lunar dates, holidays and calendars as rules. Emacs checks the first two over their whole range.</summary>
public class OtherCalendarTests
{
    private const string Paper = "every day in the \"paper\" calendar";
    private static readonly string Bins = GivenDays.Ics("DTSTART:20260310T060000|DTEND:20260310T080000||DTSTART:20260408||DTSTART:20260411");
    private static readonly Entry Behind = new() { Cron = Paper, CatchUp = "t", Anchor = "2026-04-11" };

    public static TheoryData<string, string> Readings => Said.Rows("""
        2 days before Easter | 04-03, 2027-03-26
        every 2 years on Good Friday at 9am | 04-03 09:00, 2028-04-14 09:00
        every year at Orthodox Easter | 04-12, 2027-05-02
        Orthodox Good Friday and Whit Monday | 04-10, 05-25
        Sundays in April except Easter | 04-12, 04-19
        Easter, but only if it is the 25th of April | 2038-04-25
        the 15th day of the 8th lunar month of every year | 09-25, 2027-09-15, 2028-10-03
        the 5th of the 5th lunar month | 06-19, 2027-06-09, 2028-05-28, 2029-06-16
        the 1st of every lunar month, in June, in 2028 | 2028-06-23, end
        lunar new year's eve | 2027-02-05, 2028-01-25
        every lunar month on the 1st and 15th | 03-19, 04-02, 04-17
        the 29th to the last day of every lunar month | 03-17, 03-18, 04-16, 05-15
        day 9 of lunar month 9 | 10-18
        3 working days before the mid-autumn festival | 09-22
        non-working days in April | 04-03, 04-04, 04-05, 04-06, 04-11
        daily except Wednesdays and non-working days | 03-05, 03-06, 03-09
        Saturdays and public holidays in April | 04-03, 04-04, 04-06
        the day before every US holiday | 05-24, 06-18
        every FR holiday | 04-06, 05-01
        every AT public holiday at 9am | 04-06 09:00
        every holiday in DE-BY | 04-03, 04-06, 05-01
        every paper holiday | 04-08, 04-11, end
        the day before every day in the "paper" calendar at 8pm | 03-09 20:00, 04-07 20:00, 04-10 20:00, end
        every working day in my Paper calendar | 03-10, 04-08, end
        every day in the "mum's May bins" calendar, or the next working day | 03-10, 04-08, 04-13
        Tuesdays except days in the paper calendar | 03-17
        """);

    [Theory]
    [MemberData(nameof(Readings))]
    public void A_rule_gives_its_dates_and_so_do_our_words_for_it(string rule, string dates)
    {
        var words = Said.Rule(rule).InWords();
        Assert.Equal(dates, Dates(new() { Cron = rule }, dates));
        Assert.Equal(dates, Dates(new() { Cron = words }, dates));
        Assert.Equal(words, Said.Rule(words).InWords());
    }

    [Theory]
    [InlineData("the evening before Easter at 8", "say \"day\", and give a time")]
    [InlineData("August 15 lunar", "the 8th lunar month")]
    [InlineData("the day before \"paper\"", "\"NAME\" calendar")]
    [InlineData("Easter weekend", "does not say which day")]
    [InlineData("monthly on Easter", "does not go with")]
    [InlineData("the 31st of every lunar month", "is not a lunar date")]
    [InlineData("the 5th of the 13th lunar month", "is not a lunar date")]
    [InlineData("the first Monday of every lunar month", "is not a lunar date")]
    [InlineData("the 1st day and the 15th day of every lunar month", "may or may not be lunar")]
    [InlineData("the 1st of every 2nd lunar month", "a step or once a year")]
    [InlineData("every 2 years on Chinese New Year", "does not go with")]
    [InlineData("every other day in the paper calendar", "does not go with")]
    [InlineData("the last day in the paper calendar", "does not go with")]
    [InlineData("every Monday holiday", "does not fit")]
    [InlineData("daily ignoring holidays", "is not a word")]
    [InlineData("every non-working day except 2026-04-04", "REPEAT_EXCEPT")]
    public void What_could_be_misread_is_refused(string line, string fault) =>
        Assert.Contains(fault, Phrase.Read(line, Said.Today).Refusal?.Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("weekdays except easter holidays", "easter")]
    [InlineData("weekdays except roster", "roster")]
    [InlineData("weekdays except every US holiday", "US")]
    public void Names_after_except_are_still_days_off(string line, string skip) =>
        Assert.Equal(skip, Phrase.Read(line, Said.Today).OrRefuse().Skip);

    [Theory]
    [InlineData("Chinese New Year", "2101-01-01", "1901 to 2100")]
    [InlineData("Chinese New Year", "1900-01-01", "1901 to 2100")]
    [InlineData("Easter", "1582-01-01", "from the year 1583")]
    [InlineData("every day in the glass calendar", Now, "\"glass\" is not")]
    [InlineData("every IN holiday", Now, "(\"IN\" (file")]
    [InlineData("every holiday", Now, "whose holidays?")]
    public void What_no_calendar_knows_is_refused(string rule, string now, string fault) =>
        Assert.Contains(fault, Assert.Throws<RefusalException>(() => Complete(new() { Cron = rule }, now)).Message, StringComparison.Ordinal);

    [Fact]
    public void Days_off_are_not_dropped_from_a_rule_that_asks_for_them() =>
        Assert.Equal("03-05, 03-07", Dates(new() { Cron = "every non-working day", Skip = "2026-03-05" }, "03-05, 03-07"));

    [Theory]
    [InlineData("X-WR-TIMEZONE:Australia/Sydney|", "DTSTART:20260309T190000Z", "03-10")]
    [InlineData("X-WR-TIMEZONE:Asia/Tokyo|", "DTSTART:20260309T230000Z|RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=3|EXDATE:20260316T230000Z", "03-10 03-24")]
    [InlineData("", "DTSTART:20260309T180000|DTEND:20260310T070000", "03-09")]
    [InlineData("", "DTSTART:20260313T180000|DTEND:20260316T080000", "03-13 03-14 03-15")]
    public void An_event_with_a_time_counts_by_its_day(string head, string lines, string days) =>
        Assert.Equal(days, GivenDays.List(Events(GivenDays.Ics(lines, head))));

    [Theory]
    [InlineData("* Paper <2026-03-10 Tue 06:00-08:00>")]
    [InlineData("Name,Date\nPaper,2026-03-10T06:00:00+01:00")]
    [InlineData("Start Date,Start Time,End Date,End Time,All Day Event\n2026-03-10,6:00,2026-03-10,8:00,False")]
    [InlineData("%%(diary-date 2026 3 10) 6:00 Paper")]
    [InlineData("Date,Name\n2026-03-10 06:00,Working day at the club")]
    public void So_it_does_in_any_format(string text) => Assert.Equal("03-10", GivenDays.List(Events(text)));

    [Theory]
    [InlineData("BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20260310\nSUMMARY:Paper\nEND:VEVENT\n"
        + "BEGIN:VEVENT\nDTSTART:20260317\nSUMMARY:Glass\nDESCRIPTION:No paper\nEND:VEVENT\nEND:VCALENDAR")]
    [InlineData("Subject,Date,Notes\nPaper,2026-03-10,\nGlass,2026-03-17,No paper")]
    public void A_word_that_titles_have_picks_by_titles(string text) =>
        Assert.Equal("03-10", GivenDays.List(Events(text, new(["paper"], [], []))));

    [Theory]
    [InlineData(Paper, null)]
    [InlineData(Paper, "2026-12-31")]
    [InlineData("the day before " + Paper, null)]
    [InlineData(Paper + ", in 2026", null)]
    public void A_calendar_that_has_run_out_finishes_no_task(string rule, string? until)
    {
        Schedule schedule = new(new() { Cron = rule, Until = until }, On("2026-04-11"));
        var refusal = Assert.Throws<RefusalException>(() => Completion.Of(schedule)).Refusal;
        Assert.Equal(EntryField.Cron, refusal.Field);
        Assert.StartsWith("the calendar \"paper\" has run out of days after 2026-04-11;", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2026-04-08", "2026-04-10", null)]
    [InlineData("2026-05-02", "2026-05-01", null)]
    [InlineData("2026-04-11", null, "1")]
    public void An_end_that_the_user_set_still_does(string today, string? until, string? count) =>
        Assert.NotNull(Completion.Of(new(Behind with { Until = until, Count = count }, On(today))).Ended);

    [Fact]
    public void The_last_date_is_given_with_a_warning()
    {
        Schedule before = new(new() { Cron = Paper, Scheduled = "<2026-04-08>" }, On("2026-04-08"));
        var change = Completion.Of(before);
        Assert.Empty(Warnings.Of(before));
        Assert.Contains("has run out", Warnings.After(before, change)?.Message, StringComparison.Ordinal);

        Schedule after = new(before.Entry.After(change), On("2026-04-09"));
        Completion.RefuseIfNeverOccurs(after);
        Assert.Contains("has run out", Assert.Single(Warnings.Of(after)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Paper + "; Pentecost")]
    [InlineData("Tuesdays except days in the paper calendar")]
    public void So_is_a_date_that_the_rest_of_a_rule_gives_after_it(string rule)
    {
        Schedule schedule = new(new() { Cron = rule }, On("2026-04-11"));
        Assert.Contains("has run out", Warnings.After(schedule, Completion.Of(schedule))?.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_date_beyond_a_files_last_year_is_warned_of()
    {
        Schedule schedule = new(new() { Cron = "Fridays", Skip = "paper", Scheduled = "<2026-12-25>" }, On("2026-12-25"));
        Assert.Empty(Warnings.Of(schedule));
        Assert.Contains("it ends in 2026", Warnings.After(schedule, Completion.Of(schedule))?.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Good Friday", "2026-04-03", "RDATE;VALUE=DATE:20270326")]
    [InlineData("Chinese New Year", "2027-02-06", "RDATE;VALUE=DATE:20280126")]
    [InlineData(Paper, "2026-03-10", ";UNTIL=20260411")]
    [InlineData("every holiday", "2026-04-03", "RDATE;VALUE=DATE:20260406")]
    [InlineData("every working day", "2026-03-04", "BYDAY=MO,TU,WE,TH,FR EXDATE;VALUE=DATE:20260403")]
    [InlineData("every non-working day", "2026-03-07", "BYDAY=SA,SU RDATE;VALUE=DATE:20260403")]
    public void An_export_follows_them(string rule, string day, string lines)
    {
        Schedule schedule = new(new() { Cron = rule, Scheduled = $"<{day}>" }, On(Now));
        Assert.Contains(lines, string.Join(' ', IcalendarLines.OfEvent(schedule, schedule.Main, new())!), StringComparison.Ordinal);
    }

    [Fact]
    public void A_phones_repeater_does_not_stop_the_last_date()
    {
        var situation = On("2026-04-08") with { HasPhoneRepeaters = true };
        Entry entry = new() { Cron = Paper, Scheduled = "<2026-04-08 +3d>", Anchor = "2026-04-08", State = TaskState.Open };
        var change = PhoneRepeater.AddTo(Completion.Now(new(entry, situation)), entry.CompletedAt(situation.Now), situation);
        Assert.Equal(Day("2026-04-11"), change.Scheduled?.Stamp?.Day);
    }

    private static DaysOff Events(string text, WordFilter? words = null) =>
        CalendarFile.Read(Encoding.UTF8.GetBytes(text), "bins", new(words ?? WordFilter.None) { Use = CalendarUse.Events }, new());

    private static Situation On(string now) => At(now) with
    {
        DaysOff = "GB",
        FindCalendar = name => name == "paper" ? GivenDays.Read(Bins) : null,
        FindEvents = name => name is "paper" or "Paper" or "mum's May bins" ? Events(Bins) : null,
    };

    private static string Dates(Entry entry, string like) => FutureDates.FromNow(new(entry, On(Now))).Like(like);
}
