using System.Text;
using CsCheck;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Days;
using static OrgCronBridge.Core.Tests.GivenDays;

namespace OrgCronBridge.Core.Tests;

/// <summary>What holds for days off in any format.</summary>
public class CalendarTests
{
    private static readonly Dictionary<string, string> Calendars = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Eve"] = "2026-12-24",
        ["bank holidays"] = "2026-12-26--2026-12-27",
        ["St John's"] = "2026-12-24",
        ["mum's"] = "2026-12-26--2026-12-27",
        ["2026 extra"] = "2026-12-24",
        ["FR"] = "2026-12-24",
    };

    [Theory]
    [InlineData("2026-12-24, 2026-12-26--2026-12-27")]
    [InlineData("2026-12-24 Thu 2026-12-26 -- 2026-12-27")]
    [InlineData("[2026-12-24 Do] <2026-12-26 Sat>--<2026-12-27 Sun>")]
    [InlineData("2026/12/24，2026-12-26–2026-12-27")]
    [InlineData("Eve 2026-12-26 2026-12-27 2026-12-27")]
    [InlineData("\"eve, 2026-12-26 to 2026-12-27\"")]
    [InlineData("„Eve“ «Bank Holidays»")]
    [InlineData("\"St John's\", mum's")]
    [InlineData("'2026 extra' 'bank holidays'")]
    [InlineData("FR \"bank holidays\"")]
    public void A_property_lists_dates_ranges_and_names(string text) => Assert.Equal("12-24 12-26 12-27", List(Skip(text)));

    [Theory]
    [InlineData("scool", "\"scool\" .*org-repeat-by-cron-calendars.*country code")]
    [InlineData("\"my school\"", "\"my school\" is not")]
    [InlineData("bank holidays", "in quotes: \"bank holidays\"")]
    [InlineData("public holidays", "which country")]
    [InlineData("US, \"Federal Holidays\"", "which country")]
    [InlineData("Germany", "write DE")]
    [InlineData("US-CA", "whole country, write US")]
    [InlineData("US holidays", "two readings")]
    [InlineData("no", "write NO for Norway")]
    [InlineData("2026-12-21 au 2026-12-24", "word or a country")]
    [InlineData("24.12.2026", "ambiguous")]
    public void A_bad_name_is_refused_with_its_cure(string text, string fault) =>
        Assert.Matches(fault, Refusal(() => Skip(text)));

    [Fact]
    public void A_second_date_in_brackets_is_warned_of()
    {
        var days = Skip("[2026-12-21 - 2026-12-24]");
        Assert.Equal("12-21", List(days));
        Assert.Contains("only the first date", Assert.Single(Warnings(days)), StringComparison.Ordinal);
    }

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
        var text = "# Fêtes\n\n2026-12-24\tVeille de Noël\n;;\n \"2026-12-25\",\"Noël\"\n"
            + "- 2026-12-30 to 2026-12-31 - closed (moved from 2026-12-01)";
        byte[] bytes = [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
        var days = CalendarFile.Read(bytes, "days.txt");
        Assert.Equal("12-24 12-25 12-30 12-31", List(days));
        Assert.Equal("Noël", days.LabelOf(Given.Day("2026-12-25")));
    }

    [Theory]
    [InlineData("{\"date\": \"2026-12-25\"}", "JSON")]
    [InlineData("[\n\"2026-12-25\"\n]", "JSON")]
    [InlineData("<!DOCTYPE html>\n2026-12-25", "web page")]
    [InlineData("PK\u0003\u0004", "spreadsheet")]
    [InlineData("%PDF-1.4", "PDF")]
    [InlineData("\u007FELF\u0002\0\0", "binary")]
    [InlineData("Christmas\nEaster", "no dates")]
    public void Another_format_is_refused_with_those_that_are_read(string text, string fault) =>
        Assert.Matches($"^days:1: .*{fault}.*\\.ics.*Org.*CSV", Refusal(() => Read(text)));

    [Theory]
    [InlineData("2026-03-02 Public holiday\n2026-03-03 Observance\n2026-03-07 Make-up day\n2026-03-09 Fair")]
    [InlineData("Date,Name,Kind\n2026-03-02,A,PUBLIC\n2026-03-03,B,Public observance\n2026-03-07,make–up,\n2026-03-09,Fair,")]
    [InlineData("* A :public:\n<2026-03-02>\n* Public observance <2026-03-03>\n* Make-up <2026-03-07>\n* Fair <2026-03-09>")]
    public void Words_tell_days_apart(string text) =>
        Assert.Equal("03-02 +03-07", List(Read(text, words: new(["public"], ["OBSERVANCE"], ["make-up"]))));

    [Fact]
    public void Words_that_cannot_be_found_in_a_code_page_are_refused() => Assert.Matches(
        "^d:1: .*save the file as UTF-8",
        Refusal(() => CalendarFile.Read([.. "2026-10-10 "u8, 0xB0, 0xE0], "d", new([], [], ["班"]))));

    [Fact]
    public void An_empty_word_is_refused() => Assert.Throws<RefusalException>(() => new WordFilter([""], [], []));

    [Fact]
    public void A_union_has_the_labels_and_worked_days_of_its_parts()
    {
        var worked = Read("2026-03-07 Make-up", words: new([], [], ["make-up"]));
        var days = DaysOff.Union([Read("2026-03-06"), Read("2026-03-06--2026-03-07 Break"), worked.KnownFor(new([2026]))]);
        Assert.Equal(["Break", "Make-up", null], Enumerable.Range(6, 3).Select(day => days.LabelOf(new(2026, 3, day))));
        Assert.True(new WorkingDays(Weekend.SaturdayAndSunday, days).Contains(Given.Day("2026-03-07")));
    }

    [Theory]
    [InlineData("2026-03-04", "")]
    [InlineData("2025-01-01\n2026-01-01", "")]
    [InlineData("2025-12-31", "^days: it ends in 2025, so it says nothing of 2026-03-04")]
    [InlineData("* A <2020-01-01 +1y>", "")]
    [InlineData("2026-12-21,2026-12-24\n2027-01-01,2027-01-06,Break", "^days:1: every line has two dates")]
    [InlineData("2026-12-21,2026-12-24\n2027-01-01", "")]
    [InlineData("# Nothing yet", "gives no days off")]
    [InlineData("* A <2027-01-01>\n%%(org-calendar-holiday)", "^days:2: this diary line")]
    public void What_can_be_read_may_still_be_warned_of(string text, string warning) => Assert.Matches(
        warning == "" ? "^$" : warning,
        string.Join('\n', DayListParser.ReadList("a US", name => name == "a" ? Read(text) : null, new())
            .Warnings(Given.Day("2026-03-04"))));

    [Fact]
    public void Holidays_are_not_assumed_for_years_that_were_not_sent()
    {
        var days = Read("2026-12-24").KnownFor(new([2026]));
        Assert.True(days.Contains(Given.Day("2026-12-24")));
        Assert.Equal(2027, Assert.Throws<YearNeededException>(() => days.Contains(Given.Day("2027-12-24"))).Year);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_by_its_name()
    {
        var sound = Given.Pick(
            "Closed 2026/27\n2026-12-21 Mo bis 2026-12-24 Do Ferien\n2026-03-01 3.1절\n- 2026-04-14 - 1 May, 2 h\n",
            "No;Start date;End;Name;Off\n1;2026-12-21;2026-12-24;\"Winter;\nbreak\";yes\n2;9999-12-31;;Last;no\n",
            "Eve:  24.12.2026\nFeast:  Dec 25, 2026\n",
            "* TODO Eve :a:\nSCHEDULED: <2026-12-24 Thu +1y>--<2026-12-31 Thu>\n** COMMENT x\n| <0001-01-31 .+1m> | b |\n",
            Ics("UID:a|DTSTART;TZID=UTC:20260301T230000|DURATION:PT24H|RRULE:FREQ=WEEKLY;UNTIL=99991231T230000Z"
                + "|RDATE:00010101T000000Z/P2D|EXDATE:20260309||UID:a|RECURRENCE-ID;RANGE=THISANDFUTURE:20260316"
                + "|DTSTART:99991231|DTEND:99991231T240000Z", "X-WR-TIMEZONE:Europe/Berlin|"));
        var edit = Gen.Select(Gen.Int[0, 999], Gen.Int[0, 4], Gen.Char["0123456789-.,;:|\"<>[]+* \t\n/TZa年"].Array[0, 2]);
        Gen.Select(sound, edit.Array[0, 4]).Select((text, edits) => edits.Aggregate(text, Damage)).ForAll(10_000, percentRead: 45, text =>
        {
            try
            {
                var days = Read(text, words: new([], ["zz"], ["last"]));
                Assert.Equal(0UL, (days.In(2026, 12) | days.In(9999, 12) | days.WorkedIn(1, 1)) & 1);
                Assert.NotEqual("", days.LabelOf(Given.Day("2026-12-24")));
                return true;
            }
            catch (RefusalException refused)
            {
                Assert.Matches("^days:[0-9]+: ", refused.Message);
                return false;
            }
        });

        static string Damage(string text, (int At, int Length, char[] Junk) edit)
        {
            var at = edit.At % (text.Length + 1);
            return text[..at] + new string(edit.Junk) + text[Math.Min(text.Length, at + edit.Length)..];
        }
    }

    private static DaysOff Skip(string text) =>
        DayListParser.ReadList(text, name => Calendars.TryGetValue(name, out var days) ? Read(days) : null, new());
}
