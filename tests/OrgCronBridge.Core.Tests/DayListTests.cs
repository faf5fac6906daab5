using static OrgCronBridge.Core.Tests.GivenDays;

namespace OrgCronBridge.Core.Tests;

/// <summary>Text, CSV and Org files.</summary>
public class DayListTests
{
    [Theory]
    [InlineData("2026-12-21 bis 2026-12-23 Ferien")]
    [InlineData("2026-12-21 until 2026-12-23")]
    [InlineData("2026-12-21 Mo--2026-12-23 Mi")]
    [InlineData("2026-12-21 (Mon) – 2026-12-23 (Wed)")]
    [InlineData("Mon 2026-12-21 to Wed 2026-12-23")]
    [InlineData("2026-12-21 (jusqu’au 2026-12-23)")]
    [InlineData("2026年12月21日（月）～2026年12月23日（水）")]
    [InlineData("2026.12.21. - 2026.12.23.")]
    [InlineData("2026-12-21..2026-12-22 and 2026-12-23")]
    [InlineData("2026-12-21, 2026-12-22; 2026-12-23")]
    [InlineData("School holidays 2026/27\n=====\n2026-12-21--2026-12-23")]
    [InlineData("2026-27 school year\n2026-12-21--2026-12-23")]
    [InlineData("Winter break: 2026-12-21 - 2026-12-22\nExtra day: 2026-12-23")]
    [InlineData("From        To          Name\n2026-12-21  2026-12-23  Break")]
    [InlineData("Start,End,Name\n2026-12-21,2026-12-22,Break\n2026-12-23,,Extra")]
    [InlineData("Closed, as of 2026-01-05\n\nName;Bis;Von\n\"Winter;\nbreak\";2026-12-23;2026-12-21")]
    [InlineData("sep=;\nid;startDate;endDate;lastUpdated\n7;2026-12-21 00:00:00;2026-12-24 00:00:00;2026-01-05")]
    [InlineData("Date\tEnd date\n2026-12-21\t2026-12-23")]
    [InlineData("| Name | First day | Last day |\n|---|---|---|\n| Break | 2026-12-21 | 2026-12-23 |")]
    [InlineData("Subject,Start Date,End Date,End Time,All day event\n"
        + "A,2026-12-21,2026-12-24,00:00,True\nB,2026-12-01,,10:00,False")]
    [InlineData("No,Dates\n1,2026-12-21 to 2026-12-22\nNo,Dates\n2,2026-12-23")]
    [InlineData("1,2026-12-21,A\n2,2026-12-22,B\n3,2026-12-23,C")]
    [InlineData("date,is_holiday\n2026-12-20,0\n2026-12-21,1\n2026-12-22,1\n2026-12-23,1")]
    [InlineData("date,Working day\n2026-12-17,yes\n2026-12-18,yes\n2026-12-21,no\n2026-12-22,no\n2026-12-23,no")]
    [InlineData("Name,Date\nA,21/12/2026\nB,22/12/2026\nC,23/12/2026")]
    [InlineData("12/21/2026 - 12/23/2026")]
    [InlineData("Date,Name\n\"Dec 21, 2026\",A\n22-Dec-2026,B\n20261223,C")]
    public void Three_days_are_read_as_they_are_published(string text) => Assert.Equal("12-21 12-22 12-23", List(Read(text)));

    [Theory]
    [InlineData("3.1절")]
    [InlineData("1/2 day")]
    [InlineData("Day 2")]
    [InlineData("Day 28")]
    [InlineData("24 hour closure")]
    [InlineData("2. Weihnachtstag")]
    [InlineData("December 21")]
    [InlineData("13:00 closing")]
    [InlineData("closed 9-12")]
    [InlineData("2026 year end")]
    [InlineData("Sunday service")]
    [InlineData("until further notice")]
    [InlineData("moved to 2026-12-28")]
    [InlineData("Closed (in place of 2026-12-19)")]
    public void A_label_may_have_numbers(string label)
    {
        foreach (var days in ((string[])[" ", " Mon ", ": ", " # "]).Select(gap => Read($"2026-12-21{gap}{label}")))
        {
            Assert.Equal(("12-21", label), (List(days), days.LabelOf(Given.Day("2026-12-21"))));
        }
    }

    [Theory]
    [InlineData(" - 1st day of winter")]
    [InlineData(",1er jour")]
    [InlineData(",1.Ferientag")]
    [InlineData(" - 1/2 day")]
    [InlineData(" - 21 December")]
    [InlineData(",Monday,Closed")]
    [InlineData(" - 2026/27 break")]
    public void A_sign_may_stand_before_a_label(string rest) => Assert.Equal("12-21", List(Read($"2026-12-21{rest}")));

    [Theory]
    [InlineData(" Observed 2026-12-22")]
    [InlineData(",8,Christmas")]
    [InlineData(" - 24")]
    [InlineData(" - 24 Winter break")]
    [InlineData(" bis 24. Dezember")]
    [InlineData(",22,23")]
    [InlineData(" 22 23")]
    [InlineData(" & 22")]
    [InlineData(" to Dec 24")]
    [InlineData(" - 2 Jan")]
    [InlineData(" Mon-Thu")]
    [InlineData(" -> 2026-12-24")]
    [InlineData(" do 2026-12-24")]
    [InlineData(" saakka 2026-12-24")]
    [InlineData(" pon. - 2026-12-24")]
    [InlineData(" 00:00 - 2026-12-24 00:00")]
    public void What_may_be_a_second_day_is_a_label_with_a_warning(string rest)
    {
        var days = Read($"2026-01-01\n2026-12-21{rest}");
        Assert.Equal("01-01 12-21", List(days));
        Assert.Matches("^days:2: read as \"2026-12-21\", but .*one day or several", Assert.Single(Warnings(days)));
    }

    [Theory]
    [InlineData("-24")]
    [InlineData("～24日")]
    [InlineData(" ~ 12/24")]
    [InlineData("--2026-12")]
    [InlineData(" --")]
    [InlineData(" -- 27.12.2026")]
    [InlineData(", 2026-12-2x")]
    [InlineData("/2026-12-24")]
    [InlineData("--2026-12-22--2026-12-24")]
    public void A_damaged_second_day_is_refused(string rest) =>
        Assert.Matches("^days:1: .*one day or several", Refusal(() => Read($"2026-12-21{rest}")));

    [Theory]
    [InlineData("2026-12-22,False\n2026-12-24,True", "12-22 12-24", "working days too")]
    [InlineData("[2026-06-19 as in 2025]", "06-19", "one day or several")]
    [InlineData("2026-05-21 (2026-13-45)", "05-21", "no such date")]
    [InlineData("2026-04-18 (until 2026-01-28)", "04-18", "ends before")]
    public void A_list_of_the_first_format_opens_with_a_warning(string text, string expected, string warning)
    {
        Assert.Equal(expected, List(Read(text)));
        Assert.Matches($"^days:1: .*{warning}", Assert.Single(Warnings(Read(text))));
    }

    [Fact]
    public void A_doubtful_item_of_a_calendar_is_read_as_a_line_is()
    {
        var days = Calendars.DayListParser.ReadItems(["2026-07-03 Observed 2026-07-04"]);
        Assert.Equal("07-03", List(days));
        Assert.Contains("is read as \"2026-07-03\"", Assert.Single(Warnings(days)), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_first_doubtful_lines_are_named()
    {
        var warnings = Warnings(Read(string.Concat(Enumerable.Range(2001, 50).Select(year => $"{year}-12-25,8,Christmas\n"))));
        Assert.Equal((21, "days: 30 more lines are in doubt"), (warnings.Length, warnings[^1]));
    }

    [Theory]
    [InlineData("2026-01-01\n\nChristmas 2026-12-25", 3, "not a date")]
    [InlineData("2026-01-01\n\n25/12/2026 Christmas", 3, "ambiguous")]
    [InlineData("2026-01-01\n\n2026-02-30", 3, "no such date")]
    [InlineData("2026-01-01\n\n2026-12-255", 3, "not a date")]
    [InlineData("2026-12-24--2026-12-21", 1, "ends before")]
    [InlineData("Dec 24 Eve\n2026-12-25", 1, "not a date")]
    [InlineData("2026-l2-24\n2026-12-25", 1, "not a date")]
    [InlineData("Dec 21 - 2026-12-24", 1, "not a date")]
    [InlineData("Name,Date\nA,01/05/2026", 2, "ambiguous")]
    [InlineData("13/01/2026\n01/13/2026", 1, "ambiguous")]
    [InlineData("Date,Name\n2026-12-24,\"a\nb\"\n\n,Feast", 5, "no date")]
    [InlineData("Date,Name\n2026-12-24,\"Eve\n2026-12-25,Feast", 2, "quote")]
    [InlineData("Date,Observed\n2026-07-04,2026-07-03", 1, "\"Date\", \"Observed\".*Start and End")]
    [InlineData("Start,End\n2026-12-21,24", 2, "not a date")]
    [InlineData("Start,Days\n2026-12-21,4", 2, "column named End")]
    [InlineData("Date,Name\n2026-04-14,15,16", 2, "no column")]
    [InlineData("Closed\n2026-12-22,False\n2026-12-24,True", 2, "working days too")]
    [InlineData("date,type\n2026-12-23,normal\n2026-12-24,holiday", 2, "working days too.*\"type\"")]
    [InlineData("date,holiday\n2026-12-23,\n2026-12-24,Eve", 2, "working days too")]
    [InlineData("date,kind\n2026-12-22,W\n2026-12-23,W\n2026-12-24,H", 2, "working days too")]
    [InlineData("date,a,b\n2026-12-23,0,1\n2026-12-24,1,1", 2, "COLUMN=VALUE")]
    [InlineData("* A\n<%%(diary-float 11 4 4)>\n<2026-12-24>", 2, "diary timestamp")]
    [InlineData("* A\n<2026-02-30 Mon>", 2, "no such date")]
    [InlineData("* A\n<2026-02-02 Mon +24h>", 2, "repeats by hours")]
    public void A_bad_line_is_reported_with_its_number(string text, int line, string fault) =>
        Assert.Matches($"^days:{line}: .*{fault}", Refusal(() => Read(text)));

    [Fact]
    public void A_table_of_every_day_needs_its_flag_named()
    {
        var table = "date,name,zone\n"
            + string.Concat(Enumerable.Range(1, 9).Select(day => $"2026-03-0{day},,{(day == 4 ? "A" : "AB")}\n"));
        Assert.Contains("working days too", Refusal(() => Read(table)), StringComparison.Ordinal);
        Assert.Equal("03-04", List(Read(table, words: new(["Zone=a"], [], []))));
    }

    [Theory]
    [InlineData("Date\n", "2026-01-01\n", 40_000, "lines")]
    [InlineData("Date,Name\n2026-01-01", ",a", 200, "columns")]
    [InlineData("Date,a,b,c,d,e,f,g,h,i\n", "2026-01-01,\n", 30_000, "cells")]
    [InlineData("", "2026-01-01--2076-01-01\n", 6000, "long ranges")]
    [InlineData("", "* A <2026-01-01 +1y>\n", 5001, "events that repeat")]
    public void A_file_past_a_limit_is_refused(string head, string part, int times, string limit) =>
        Assert.Matches(
            $"^days:[0-9]+: too many {limit}", Refusal(() => Read(head + string.Concat(Enumerable.Repeat(part, times)))));

    [Fact]
    public void The_label_of_a_row_is_its_name() => Assert.Equal(
        "Eve, all day", Read("Id,Day,Kind,Date,Name\nx1,Thu,Bank,2026-12-24,\"Eve, all day\"").LabelOf(Given.Day("2026-12-24")));

    [Theory]
    [InlineData("* A\n<2026-12-24 Thu>--<2026-12-25 Fri> [2026-01-05 Mon] <2026-01-06 Tue 10:00>", "12-24 12-25")]
    [InlineData("* TODO A\nSCHEDULED: <2020-12-24 Thu ++1y -2d>", "12-24 2027-12-24")]
    [InlineData("* A <2020-12-31 +1y>--<2021-01-01 +1y>", "01-01 12-31 2027-01-01 2027-12-31")]
    [InlineData("* A <2024-02-29 +1y> <2026-06-01 +0d> <2027-11-26 .+2w>",
        "03-01 06-01 2027-03-01 2027-11-26 2027-12-10 2027-12-24")]
    [InlineData("* COMMENT A\n<2026-01-05>\n** B <2026-01-06>\n* C :ARCHIVE:\n<2026-01-07>\n* D <2026-01-08>", "01-08")]
    [InlineData("#+DATE: <2026-01-05>\n# <2026-01-06>\n#+begin_src x\n<2026-01-07>\n#+end_src\n| A | <2026-01-08> |", "01-08")]
    [InlineData("* 2026-12-24 Eve\n- [2026-12-25 Fri]\n<2026-12-26 Sat>", "12-24 12-25 12-26")]
    [InlineData("*\u00A0A <2020-05-01\u00A0Fri\u00A0+2y>", "05-01")]
    [InlineData("<2026-05-16 Sat> was <%%(diary-float 5 6 3)>", "05-16")]
    [InlineData("#+TITLE: Days off\n* None yet", "")]
    public void Org_files_give_their_active_timestamps(string text, string expected) =>
        Assert.Equal(expected, List(Read(text, "days.org")));

    [Theory]
    [InlineData("<1999-01-01 +10000d>", "05-19")]
    [InlineData("<2026-05-19 +000001y>", "05-19")]
    [InlineData("<2026-05-19 Tue+1y>", "05-19")]
    [InlineData("<2026-05-19 +0d +1y>", "05-19")]
    [InlineData("<2026-05-19 [sic] +1y>", "05-19 2027-05-19")]
    [InlineData("<2026-05-19>--<2026-05-20 +1y>", "05-19 05-20 2027-05-19 2027-05-20")]
    [InlineData("<2026-05-19 +1y 10:00> <2026-02-30 10:00 +1h>", "")]
    public void Odd_timestamps_in_Org_files_keep_their_days(string timestamp, string expected) =>
        Assert.Equal(expected, List(Read($"* A {timestamp}", "days.org")));

    [Fact]
    public void An_Org_heading_may_have_any_number_of_stars() =>
        Assert.Equal("05-19", List(Read($"{new string('*', 2000)} A\n<2026-05-19 Tue>", "days.org")));

    [Fact]
    public void An_Org_day_is_named_by_its_line_or_its_heading()
    {
        var days = Read("* TODO [#A] Winter break :school:\nSCHEDULED: <2020-12-21 +1y>\n- <2026-12-24 Thu> Eve", "days.org");
        Assert.Equal(("Winter break", "Eve"), (days.LabelOf(Given.Day("2026-12-21")), days.LabelOf(Given.Day("2026-12-24"))));
    }
}
