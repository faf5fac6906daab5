using System.Text;
using OrgCronBridge.Core.Calendars;
using static OrgCronBridge.Core.Tests.GivenDays;

namespace OrgCronBridge.Core.Tests;

public class IcsFileTests
{
    private const string Berlin = "BEGIN:VTIMEZONE|BEGIN:STANDARD|TZOFFSETTO:+0100|END:STANDARD|"
        + "BEGIN:DAYLIGHT|TZOFFSETTO:+0200|END:DAYLIGHT|END:VTIMEZONE|";

    private const string Fridays = "UID:a|DTSTART:20260904|RRULE:FREQ=WEEKLY;COUNT=3";

    [Theory]
    [InlineData("DTSTART;VALUE=DATE:20261224|DTEND;VALUE=DATE:20261226")]
    [InlineData("dtstart:2026| 1224|DURATION:P2D")]
    [InlineData("DTSTART:2026-12-24|DTEND:2026-12-26|RRULE:|EXDATE:")]
    [InlineData("DTSTART;TZID=\"(UTC+01:00) Berlin\":20261224T000000|DTEND;TZID=x:20261226T000000")]
    [InlineData("DTSTART:20261224T000000|DTEND:20261225T235900")]
    [InlineData("DTSTART:20261224T000100|DTEND:20261225T235959")]
    [InlineData("DTSTART;VALUE=DATE:20261224|DTEND:20261225T235959Z")]
    [InlineData("DTSTART;VALUE=DATE:20261224|DTEND:20261226T050000Z")]
    [InlineData("DTSTART:20261224T000000|DURATION:PT48H")]
    [InlineData("DTSTART:20261223T230000Z|DTEND:20261225T230000Z|X-MICROSOFT-CDO-ALLDAYEVENT:TRUE")]
    [InlineData("DTSTART:20261223T110000Z|DTEND:20261225T110000Z|X-MICROSOFT-CDO-ALLDAYEVENT:TRUE")]
    [InlineData("DTSTART:20261224T080000Z|DTEND:20261226T080000Z|X-MICROSOFT-CDO-ALLDAYEVENT:TRUE")]
    [InlineData("DTSTART:20261223T230000Z|DTEND:20261225T230000Z", Berlin)]
    [InlineData("DTSTART:20261224T050000Z|DTEND:20261226T045959Z", "X-WR-TIMEZONE:America/New_York|")]
    [InlineData("DTSTART:20261224|DTEND:20261224||DTSTART:20261225T000000")]
    [InlineData("DTSTART:20261224|RDATE:20261225|CREATED:00001231T000000Z|BEGIN:VALARM|DURATION:PT5M|END:VALARM")]
    [InlineData("DTSTART:20251224|RDATE;VALUE=PERIOD:20261224T000000/P2D")]
    [InlineData("DTSTART:20261224|DESCRIPTION:Closed|all day|DURATION:P2D")]
    public void Whole_days_count_however_they_are_spelled(string events, string head = "") =>
        Assert.Equal("12-24 12-25", List(Read(Ics(events, head))));

    [Theory]
    [InlineData("DTSTART:20261110T170000Z|DTEND:20261110T180000Z")]
    [InlineData("DTSTART:20261110T000000Z|DTEND:20261110T010000Z")]
    [InlineData("DTSTART:20261110T000000|DURATION:PT1H")]
    [InlineData("DTSTART:20261110T090000|DTEND:20261111T170000")]
    [InlineData("DTSTART:20261110T090000|DTEND:soon|RRULE:FREQ=NEVER|EXRULE:x|just words")]
    [InlineData("DTSTART:20261110T9")]
    [InlineData("DTSTART:20261110|STATUS:CANCELLED")]
    [InlineData("STATUS:CANCELLED")]
    public void Meetings_and_cancelled_events_are_left_out(string other) =>
        Assert.Equal("12-24", List(Read(Ics($"DTSTART:20261224||{other}", Berlin))));

    [Theory]
    [InlineData("DTSTART:20001123|RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=4TH", "11-26 2027-11-25")]
    [InlineData("DTSTART:20260101|RRULE:FREQ=YEARLY;BYMONTH=5;BYDAY=1MO;", "05-04 2027-05-03")]
    [InlineData("DTSTART:20201231|DURATION:P2D|RRULE:FREQ=YEARLY;UNTIL=20260101", "01-01")]
    [InlineData("DTSTART:19000101|RRULE:FREQ=DAILY;UNTIL=20260102", "01-01 01-02")]
    [InlineData($"{Fridays}|EXDATE:20260911", "09-04 09-18")]
    [InlineData($"{Fridays}|EXDATE:20260910T220000Z", "09-04 09-18", Berlin)]
    [InlineData("DTSTART:20260904|RRULE:FREQ=WEEKLY;UNTIL=20260910T220000Z", "09-04 09-11", Berlin)]
    [InlineData("DTSTART:20260904|RRULE:FREQ=WEEKLY;UNTIL=20260910T220000Z", "09-04 09-11", "PRODID:Microsoft Exchange|")]
    [InlineData("DTSTART:20260904|RRULE:FREQ=WEEKLY;UNTIL=20260910T215959Z", "09-04", Berlin)]
    [InlineData("DTSTART:20260904|RRULE:FREQ=WEEKLY;UNTIL=20260911T035959Z", "09-04")]
    [InlineData($"{Fridays}||UID:a|RECURRENCE-ID:20260911|DTSTART:20260914", "09-04 09-14 09-18")]
    [InlineData($"{Fridays}||UID:a|RECURRENCE-ID:20260911|DTSTART:20260911|STATUS:CANCELLED", "09-04 09-18")]
    [InlineData($"{Fridays}||UID:a|RECURRENCE-ID:20260911|DTSTART:20260911T090000", "09-04 09-18")]
    [InlineData($"{Fridays}||UID:a|RECURRENCE-ID;RANGE=THISANDFUTURE:20260911|DTSTART:20260910", "09-04 09-10 09-17")]
    [InlineData($"{Fridays}|SEQUENCE:2|EXDATE:20260911||UID:a|RECURRENCE-ID:20260911|DTSTART:20260914", "09-04 09-18")]
    [InlineData($"{Fridays}|SEQUENCE:2|EXDATE:20260911||{Fridays}|SEQUENCE:1", "09-04 09-18")]
    [InlineData("UID:a|DTSTART:20260904||UID:a|DTSTART:20260907|SEQUENCE:1", "09-07")]
    [InlineData("UID:a|DTSTART:20260904||UID:a|SEQUENCE:1|STATUS:CANCELLED", "")]
    [InlineData("UID:a|DTSTART:20260904||UID:a|DTSTART:20260907", "09-04 09-07")]
    [InlineData("DTSTART:20261001|X-APPLE-SPECIAL-DAY:WORK-HOLIDAY||DTSTART:20261023"
        + "||DTSTART:20261010|X-APPLE-SPECIAL-DAY:ALTERNATE-WORKDAY", "10-01 +10-10")]
    public void Repeats_revisions_and_marks_are_obeyed(string events, string expected, string head = "") =>
        Assert.Equal(expected, List(Read(Ics(events, head))));

    [Theory]
    [InlineData("SUMMARY:x", 2, "no DTSTART")]
    [InlineData("DTSTART:24.12.2026", 3, "does not hold a date")]
    [InlineData("DTSTART:20261224|DTEND:20261324", 4, "does not hold a date")]
    [InlineData("DTSTART:20261224|DURATION:2 days", 4, "not a duration")]
    [InlineData("DTSTART:20261224|RRULE:FREQ=HOURLY", 4, "within a day")]
    [InlineData("DTSTART:20261224|RRULE:FREQ=YEARLY;RSCALE=CHINESE", 4, "RSCALE")]
    [InlineData("DTSTART:20261224|RRULE:FREQ=YEARLY;BYMONTH=13", 4, "BYMONTH")]
    [InlineData("DTSTART:20261224|BEGIN:VEVENT|DTSTART:20261225", 4, "END:VEVENT is missing")]
    [InlineData("DTSTART:20261224|DTEND:20261220", 4, "before the event's start")]
    [InlineData("DTSTART:20261224|SUMMARY:x|DTEND 20261226", 5, "not a line")]
    [InlineData("DTSTART:20261224|BEGIN:VALARM", 5, "END:VALARM is missing")]
    [InlineData("DTSTART:20261224|DTEND:99991231", 2, "too many days off")]
    public void A_bad_event_is_reported_with_its_line(string events, int line, string fault) =>
        Assert.Matches($"^days:{line}: .*{fault}", Refusal(() => Read(Ics(events))));

    [Theory]
    [InlineData("RRULE:FREQ=YEARLY;BYSETPOS=1", "12-24 2027-12-24")]
    [InlineData("RRULE:FREQ=WEEKLY;BYDAY=MON;COUNT=2", "12-28 2027-01-04")]
    [InlineData("RRULE:FREQ=WEEKLY;BYDAY=1MO;BYDAY=TU;COUNT=2", "12-28 12-29")]
    [InlineData("RRULE:FREQ=WEEKLY;BYMONTHDAY=24;COUNT=2", "12-24 12-31")]
    [InlineData("RRULE:FREQ=YEARLY;COUNT=99999999", "12-24 2027-12-24")]
    [InlineData("RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30;UNTIL=20300101||DTSTART:20261225", "12-25")]
    [InlineData("DTEND:20261220|DURATION:P2D", "12-24 12-25")]
    public void A_sloppy_event_is_read_with_a_warning(string rest, string expected)
    {
        var days = Read(Ics($"DTSTART:20261224|{rest}"));
        Assert.Equal(expected, List(days));
        Assert.StartsWith("days:4: ", Assert.Single(Warnings(days)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("BEGIN:VCALENDAR|BEGIN:X-GROUP|BEGIN:VEVENT|DTSTART:20261224|END:VEVENT|END:X-GROUP|END:VCALENDAR")]
    [InlineData("BEGIN:VCALENDAR|BEGIN:VEVENT|SUMMARY:Eve\0|DTSTART:20261224|END:VEVENT|END:VCALENDAR")]
    public void What_does_not_bear_on_the_days_cannot_refuse_them(string text) =>
        Assert.Equal("12-24", List(Read(text.Replace('|', '\n'))));

    [Fact]
    public void A_calendar_that_is_cut_short_is_refused() =>
        Assert.Matches("^days:2: .*cut short", Refusal(() => Read("BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20261224\n")));

    [Fact]
    public void Words_are_looked_for_in_titles_and_descriptions()
    {
        var days = Read(
            Ics(@"DTSTART:20200317|RRULE:FREQ=YEARLY|SUMMARY:Fair|DESCRIPTION:Obser| vance\nTo hide these..."
                + @"||DTSTART:20250318|RRULE:FREQ=YEARLY;COUNT=2|SUMMARY:Founders\, day||DTSTART:20261010T090000|SUMMARY:补班"),
            words: new([], ["observance"], ["补班"]));
        Assert.Equal(("03-18 +10-10", "Founders, day"), (List(days), days.LabelOf(Given.Day("2026-03-18"))));
    }

    [Fact]
    public void A_fold_may_cut_a_character_in_two()
    {
        var bytes = Encoding.UTF8.GetBytes(Ics("DTSTART:20261010|SUMMARY:补班"));
        var cut = bytes.AsSpan().IndexOf("班"u8) + 1;
        byte[] folded = [.. bytes[..cut], .. "\r\n "u8, .. bytes[cut..]];
        Assert.Equal("+10-10", List(CalendarFile.Read(folded, "d", new([], [], ["补班"]))));
    }

    [Theory]
    [InlineData("COUNT=3", 1)]
    [InlineData("UNTIL=20251231", 1)]
    [InlineData("COUNT=30", 0)]
    public void Repeats_that_have_ended_are_warned_of(string end, int warnings) =>
        Assert.Equal(warnings, Read(Ics($"DTSTART:20200501|RRULE:FREQ=YEARLY;{end}")).Warnings(Given.Day("2026-03-04")).Count());

    [Fact]
    public void Repeats_are_paid_for_by_the_request_that_needs_them()
    {
        var file = Read(Ics(string.Join("||", Enumerable.Repeat("DTSTART:20000101|RRULE:FREQ=DAILY", 50))));
        var budget = new SearchBudget();
        budget.Spend(19_990_000);
        Assert.Matches("^days: the search reached its limit", Refusal(() => DayListParser.ReadList("a", _ => file, budget)));
        Assert.True(budget.IsSpent);
        Assert.True(DayListParser.ReadList("a", _ => file, new()).Contains(Given.Day("2026-03-04")));
    }
}
