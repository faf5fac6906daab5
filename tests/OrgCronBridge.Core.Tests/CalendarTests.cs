using System.Text;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Tests;

public class CalendarTests
{
    [Theory]
    [InlineData("2026-12-24, 2026-12-26--2026-12-27")]
    [InlineData("2026-12-24 Thu 2026-12-26 -- 2026-12-27")]
    [InlineData("[2026-12-24 Do] <2026-12-26 Sat>--<2026-12-27 Sun>")]
    [InlineData("2026/12/24，2026-12-26–2026-12-27")]
    [InlineData("Eve 2026-12-26 2026-12-27 2026-12-27")]
    public void A_property_lists_dates_ranges_and_names(string text) => Assert.Equal(
        "2026-12-24 2026-12-26 2026-12-27", List(DayListParser.ReadList(text, name => name == "Eve" ? Read("2026-12-24") : null)));

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r")]
    public void Files_are_read_however_they_were_saved(string encodingName, bool withMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = "# Fêtes\n\n2026-12-24\tVeille de Noël\n;;\n \"2026-12-25\",\"Noël\"\n- 2026-12-30 to 2026-12-31 - closed (moved from 2026-12-01)";
        byte[] bytes = [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
        Assert.Equal("2026-12-24 2026-12-25 2026-12-30 2026-12-31", List(CalendarFile.Read(bytes, "days.txt")));
    }

    [Theory]
    [InlineData("Christmas 2026-12-25", "not a date")]
    [InlineData("25/12/2026 Christmas", "ambiguous")]
    [InlineData("2026-02-30", "no such date")]
    [InlineData("2026-12-255", "not a date")]
    [InlineData("2026-12-24--2026-12", "not a date")]
    [InlineData("2026-12-24 -- 27.12.2026", "not a date")]
    [InlineData("2026-12-24, 2026-12-2x", "not a date")]
    [InlineData("2026-12-24 until 2026-12-27", "not a date")]
    public void A_bad_line_is_reported_with_its_number(string line, string fault) =>
        Assert.Matches($"^days:3: .*{fault}", Assert.Throws<RefusalException>(() => Read($"2026-01-01\n\n{line}\n")).Message);

    [Theory]
    [InlineData("DTSTART;VALUE=DATE:20261224", "2026-12-24")]
    [InlineData("DTSTART;VALUE=DATE:20261224|DTEND;VALUE=DATE:20261226", "2026-12-24 2026-12-25")]
    [InlineData("DTSTART;VALUE=DATE:20261224|DTEND;VALUE=DATE:20261224", "2026-12-24")]
    [InlineData("dtstart:2026| 1224|DURATION:P2D", "2026-12-24 2026-12-25")]
    [InlineData("DTSTART;TZID=\"(UTC+01:00) Berlin\":20261224T000000|DTEND;TZID=x:20261225T000000", "2026-12-24")]
    [InlineData("DTSTART:20261224|CREATED:00001231T000000Z|BEGIN:VALARM|DURATION:PT5M|END:VALARM", "2026-12-24")]
    [InlineData("DTSTART:20261224|STATUS:CANCELLED", "")]
    [InlineData("DTSTART:20261224|RDATE:20270101,20270106", "2026-12-24 2027-01-01 2027-01-06")]
    [InlineData("DTSTART:20001123|RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=4TH", "2026-11-26 2027-11-25")]
    [InlineData("DTSTART:20260302|RRULE:FREQ=WEEKLY;COUNT=3|EXDATE:20260309", "2026-03-02 2026-03-16")]
    [InlineData("UID:a|DTSTART:20260501|RRULE:FREQ=YEARLY|END:VEVENT|BEGIN:VEVENT|UID:a|RECURRENCE-ID:20270501|DTSTART:20270503", "2026-05-01 2027-05-03")]
    public void All_day_events(string lines, string expected) => Assert.Equal(expected, List(Read(Ics(lines))));

    [Theory]
    [InlineData("SUMMARY:x", 2, "no DTSTART")]
    [InlineData("DTSTART:2026-12-24", 3, "does not hold a date")]
    [InlineData("DTSTART:20261224|DTEND:20261324", 4, "does not hold a date")]
    [InlineData("DTSTART:20261224T090000Z", 3, "time of day")]
    [InlineData("DTSTART:20261224|DURATION:PT1H", 4, "whole number")]
    [InlineData("DTSTART:20261224|RRULE:FREQ=HOURLY", 4, "within a day")]
    [InlineData("DTSTART:20261224|RRULE:FREQ=YEARLY;RSCALE=CHINESE", 2, "rscale")]
    [InlineData("DTSTART:20261224|RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30", 2, "never")]
    [InlineData("DTSTART:20261224|DTEND:20261220", 2, "cannot be read")]
    [InlineData("DTSTART:20261224|just words", 4, "not a line")]
    [InlineData("DTSTART:20261224|BEGIN:VALARM", 5, "END:VALARM is missing")]
    public void A_bad_event_is_reported_with_its_line(string lines, int line, string fault) =>
        Assert.Matches($"^days:{line}: .*{fault}", Assert.Throws<RefusalException>(() => List(Read(Ics(lines)))).Message);

    [Fact]
    public void A_calendar_that_is_cut_short_is_refused() =>
        Assert.Contains("cut short", Assert.Throws<RefusalException>(() => Read("BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20261224\n")).Message, StringComparison.Ordinal);

    [Fact]
    public void Holidays_are_not_assumed_for_years_that_were_not_sent()
    {
        var days = Read("2026-12-24").KnownFor(new([2026]));
        Assert.True(days.Contains(Given.Day("2026-12-24")));
        Assert.Equal(2027, Assert.Throws<YearNeededException>(() => days.Contains(Given.Day("2027-12-24"))).Year);
    }

    private static DaysOff Read(string text) => CalendarFile.Read(Encoding.UTF8.GetBytes(text), "days");

    private static string Ics(string lines) => $"BEGIN:VCALENDAR|BEGIN:VEVENT|{lines}|END:VEVENT|END:VCALENDAR|".Replace("|", "\r\n", StringComparison.Ordinal);

    private static string List(DaysOff days) =>
        string.Join(' ', new DateInterval(Given.Day("2026-01-01"), Given.Day("2027-12-31")).Where(days.Contains).Select(day => Given.Text(day.AtMidnight())));
}
