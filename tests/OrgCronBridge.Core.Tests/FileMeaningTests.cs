using System.Text;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lists;
using OrgCronBridge.Core.Days;
using static OrgCronBridge.Core.Tests.GivenDays;

namespace OrgCronBridge.Core.Tests;

/// <summary>Files are read as their publishers mean them. 10 October 2026 is a Saturday, and the 12th a Monday.</summary>
public class FileMeaningTests
{
    [Theory]
    [InlineData("国庆节 补班", "+10-10", "+10-12")]
    [InlineData("【補班】補行上班日", "+10-10", "+10-12")]
    [InlineData("国庆节（班）", "+10-10", "+10-12")]
    [InlineData("Рабочий день", "+10-10", "+10-12")]
    [InlineData("Make-up WORKING DAY", "+10-10", "+10-12")]
    [InlineData("Ngày làm việc cho ngày 2", "+10-10", "10-12")]
    [InlineData("Workday", "+10-10", "+10-12")]
    [InlineData("国庆假期补班", "+10-10", "10-12")]
    [InlineData("Рабочий день перенесён", "+10-10", "10-12")]
    [InlineData("Working day for the May holiday", "+10-10", "10-12")]
    [InlineData("国庆节调休", "+10-10", "10-12")]
    [InlineData("国庆节（10月10日上班）", "+10-10", "10-12")]
    [InlineData("Munkanap/Május Napja", "+10-10", "10-12")]
    [InlineData("* Сокращённый день", "+10-10", "")]
    public void A_title_can_say_that_a_day_is_worked(string title, string onSaturday, string onMonday)
    {
        Assert.All(InEachFormat("2026-10-10", title), days => Assert.Equal(onSaturday, List(days)));
        Assert.All(InEachFormat("2026-10-12", title), days => Assert.Equal(onMonday, List(days)));
    }

    [Theory]
    [InlineData("Special non-working day")]
    [InlineData("Nonworking day")]
    [InlineData("Not a working day")]
    [InlineData("It isn’t a working day")]
    [InlineData("Working day: no")]
    [InlineData("Teachers' working day")]
    [InlineData("Нерабочий день")]
    [InlineData("Праздник (не рабочий день)")]
    [InlineData("Выходной день — рабочий день перенесён")]
    [InlineData("不上班")]
    [InlineData("不用补班")]
    [InlineData("颱風停止上班")]
    [InlineData("非工作日")]
    [InlineData("国庆节放假调休")]
    [InlineData("国庆节放假，9月20日上班")]
    [InlineData("国庆节，9月20日补班")]
    [InlineData("Networking day")]
    [InlineData("Pupil free working day")]
    [InlineData("Christmas Day (next working day is Wednesday)")]
    public void Its_negation_does_not(string title) =>
        Assert.All(InEachFormat("2026-10-10", title), days => Assert.Equal("10-10", List(days)));

    [Fact]
    public void Only_the_title_says_so_and_only_without_words_for_it()
    {
        var feed = Ics("DTSTART:20261009|SUMMARY:假期|DESCRIPTION:10日上班||DTSTART:20261010T090000|DTEND:20261010T180000|SUMMARY:上班");
        Assert.Equal("10-09 +10-10", List(Read(feed)));
        Assert.Equal("10-09 +10-10", List(Read(feed, words: new(["假期"], [], []))));
        Assert.Equal("+10-10", List(Read("* Working day <2026-10-10 Sat 09:00-17:00>")));
        Assert.Equal("10-08 10-09", List(Read("2026-10-08--2026-10-09 国庆节，周六补班")));
        Assert.Equal("10-10", List(Read("2026-10-10 上班", words: new([], [], ["补班"]))));
    }

    [Theory]
    [InlineData("Date,Working day\n2026-10-09,no\n2026-10-11,yes\n2026-10-12,yes", "10-09 +10-11")]
    [InlineData("Date,Working day\n2026-10-08,yes\n2026-10-09,yes\n2026-10-10,no", "10-10")]
    [InlineData("Дата;Рабочий день\n2026-10-08;нет\n2026-10-10;да", "10-08 +10-10")]
    [InlineData("Date,Worked\n2026-10-07,✗\n2026-10-09,✓", "10-07 +10-09")]
    [InlineData("date,isOffDay\n2026-10-09,true\n2026-10-10,false", "10-09 +10-10")]
    [InlineData("西元日期,是否放假,備註\n20261009,2,補行上班的假\n20261010,0,", "10-09 +10-10")]
    [InlineData("Date,Holiday\n2026-10-09,1\n2026-10-10,0", "10-09")]
    [InlineData("Date,Holiday,Name\n2026-10-09,1,\n2026-10-10,0,補行上班", "10-09 +10-10")]
    [InlineData("Date,Name,Type\n2026-10-09,国庆,休\n2026-10-10,国庆,班", "10-09 +10-10")]
    [InlineData("date,type\n2026-10-07,workday\n2026-10-08,workday\n2026-10-09,holiday\n2026-10-10,workday", "10-09 +10-10")]
    public void So_can_a_table_though_not_of_its_ordinary_working_days(string table, string days) => Assert.Equal(days, List(Read(table)));

    [Fact]
    public void Words_that_pick_a_region_pick_its_worked_days() => Assert.Equal(
        "10-09", List(Read("date,country,off\n2026-10-09,DE,yes\n2026-10-10,CN,no", words: new(["country=DE"], [], []))));

    [Fact]
    public void A_list_of_all_weekends_gives_a_worked_one_by_leaving_it_out()
    {
        var (saturday, year) = (Given.Day("2026-10-10"), new DateInterval(Given.Day("2026-01-01"), Given.Day("2026-12-31")));
        Assert.True(ListOf(day => day.DayOfWeek >= IsoDayOfWeek.Saturday).IsWorked(saturday));
        Assert.False(ListOf(day => day.DayOfWeek == IsoDayOfWeek.Sunday).IsWorked(saturday));
        Assert.False(ListOf(_ => true).IsWorked(saturday));

        DaysOff ListOf(Func<LocalDate, bool> isOff) =>
            Read(string.Join('\n', year.Where(day => isOff(day) && day != saturday).Select(day => Given.Text(day.AtMidnight()))));
    }

    [Theory]
    [InlineData(936, "国庆节补班")]
    [InlineData(950, "補行上班")]
    [InlineData(1251, "Рабочий день")]
    [InlineData(20866, "Рабочий день")]
    public void A_title_is_understood_in_its_own_code_page(int codePage, string title)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes($"2026-10-10 {title}");
        var days = CalendarFile.Read(bytes, "days");
        Assert.Equal(("+10-10", title), (List(days), days.LabelOf(Given.Day("2026-10-10"))));
    }

    [Fact]
    public void What_is_printed_reads_back_the_same()
    {
        string[] titles = ["上班", "Stocktaking", "to 2026-12-01", "13 of May", "", "Workday", "2026-02-30"];
        var events = titles.Select(
            (title, i) => $"DTSTART:2026010{i + 1}|SUMMARY:{title}||DTSTART:2026020{i + 1}|SUMMARY:{title}|DESCRIPTION:duty");
        var days = Read(Ics(string.Join("||", events)), words: new([], [], ["duty"]));
        var again = Read(string.Join('\n', PrintedList.Lines(days, 2026)));
        Assert.Equal(7, List(days).Count(letter => letter == '+'));
        Assert.Equal(List(days), List(again));
    }

    [Theory]
    [InlineData("DTSTART:20261009T153000|DTEND:20261013T083000", "10-10 10-11 10-12")]
    [InlineData("DTSTART:20261009T000000|DTEND:20261011T120000", "10-09 10-10")]
    [InlineData("DTSTART:20261009T120000|DURATION:PT36H", "10-10")]
    [InlineData("DTSTART:20261009T120000|DTEND:20261010T120000", "")]
    [InlineData("DTSTART:20261002T180000|DTEND:20261004T080000|RRULE:FREQ=WEEKLY;BYDAY=FR;COUNT=3|EXDATE:20261009T180000", "10-03 10-17")]
    [InlineData("DTSTART:20261009T120000|DTEND:20261012T120000|EXRULE:FREQ=DAILY", "")]
    [InlineData("DTSTART;VALUE=DATE-TIME:20261009T120000|DTEND:20261012T120000|EXRULE:FREQ=DAILY", "")]
    [InlineData("DTSTART:20261009T120000|DTEND:21261012T120000", "")]
    public void A_timed_event_covers_the_whole_days_between_its_ends(string lines, string days) => Assert.Equal(days, List(Read(Ics(lines))));

    [Theory]
    [InlineData("Start;End\n2026-10-09T00:00:00+02:00;2026-10-12T00:00:00+02:00")]
    [InlineData("Start;End\n2026-10-08T22:00:00Z;2026-10-11T22:00:00Z")]
    [InlineData("Start;End\n2026-10-09 00:00;2026-10-11 23:59")]
    [InlineData("Start;End\n2026-10-08T15:30;2026-10-12T08:30\n2026-11-02T09:00;2026-11-02T10:00")]
    [InlineData("Start Date,Start Time,End Date,End Time,All day event\n2026-10-08,3:30 PM,2026-10-12,12:30 AM,False")]
    [InlineData("Start Date,Start Time,End Date,End Time,All day event\n2026-10-09,9:00 AM,2026-10-11,5:00 PM,True")]
    [InlineData("2026-10-09T00:00--2026-10-12T00:00")]
    [InlineData("* Shutdown <2026-10-08 Thu 17:00>--<2026-10-12 Mon 08:00>\n* Dentist <2026-11-02 Mon 10:00>")]
    [InlineData("* Shutdown <2026-10-09 Fri>--<2026-10-12 Mon 00:00>")]
    public void So_does_a_row_and_none_holds_the_day_that_its_midnight_end_begins(string text) =>
        Assert.Equal("10-09 10-10 10-11", List(Read(text)));

    [Theory]
    [InlineData("Name,Start,End\nOurs,2026-10-12,\nTheirs,to be fixed,\nTheirs,2026-10-09,2026-10-01\nTheirs,2026-11-02 9:00,2026-11-02 10:00")]
    [InlineData("2026-10-12 Ours\n2026-02-30 Theirs\nTheirs: soon")]
    [InlineData("* Ours <2026-10-12>\n* Theirs <2026-02-30> <%%(diary-float t 4 2)>")]
    public void What_the_words_leave_out_cannot_refuse_a_file(string text)
    {
        Assert.Throws<RefusalException>(() => Read(text));
        Assert.Equal("10-12", List(Read(text, words: new(["ours"], [], []))));
        Assert.Empty(Warnings(Read(text, words: new([], ["theirs"], []))));
    }

    [Theory]
    [InlineData("FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30")]
    [InlineData("FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30;COUNT=5")]
    [InlineData("FREQ=MONTHLY;BYDAY=6MO")]
    [InlineData("FREQ=WEEKLY;BYDAY=MO;BYSETPOS=2;COUNT=5")]
    public void Nor_can_a_repeat_that_never_matches(string rule)
    {
        var days = Read(Ics("DTSTART:20261012" + string.Concat(Enumerable.Repeat($"||DTSTART:20000101|RRULE:{rule}", 100))));
        Assert.Equal("10-12", List(days));
        Assert.NotEmpty(Warnings(days));
    }

    [Theory]
    [InlineData("* Off\n%%(diary-block 5 1 2026 5 3 2026) Labour Day", "american", "05-01 05-02 05-03")]
    [InlineData("* Off\n%%(diary-date 5 1 2026)", "european", "01-05")]
    [InlineData("* Off\n%%(diary-date 5 1 2026)\n%%(diary-date 24 12 2026)", "american", "01-05 12-24")]
    [InlineData("* Off <%%(diary-date 2026 05 01)>\n%%(org-block 2026 6 1 2026 6 2)", "european", "05-01 06-01 06-02")]
    [InlineData("&%%(diary-date 12 '(24 25) t) Christmas", "american", "12-24 12-25 2027-12-24 2027-12-25")]
    [InlineData("%%(diary-date t 12 25) Christmas", "iso", "12-25 2027-12-25")]
    [InlineData("%%(diary-date 10 10 2026) 补班\nDec 24, 2026 Leave\n  more\nDec 22, 2026 10:00 Dentist", "american", "+10-10 12-24")]
    [InlineData("* A\n%%(diary-date 5 1 2026) 10:00 Dentist\n* B <%%(diary-date 5 2 2026) 9:00>\n* C <2026-06-01>", "american", "06-01")]
    public void Diary_lines_are_days_off(string text, string style, string expected)
    {
        var days = CalendarFile.Read(Encoding.UTF8.GetBytes(text), "off", new(WordFilter.None) { DateStyle = style }, new());
        Assert.Equal(expected, List(days));
        Assert.Empty(Warnings(days));
    }

    [Theory]
    [InlineData("%%(diary-date 5 1 2026)", "the month is taken to come before the day")]
    [InlineData("%%(diary-date 5 (launch) 2026)", "this diary line gives no days off")]
    [InlineData("%%(diary-block 2026 5 3 2026 5 1)", "this diary line gives no days off")]
    [InlineData("%%(diary-date 2026 2 30)", "this diary line gives no days off")]
    [InlineData("%%(diary-date 2026 5 1)\nMay 4 Every year", "without a whole date")]
    [InlineData("2026-10-10 国庆节调休", "\"国庆节调休\" on a weekend is taken for a worked day")]
    [InlineData("Date,State\n2026-01-06,BY\n2026-03-08,BE", ":only (\"State=BY\")")]
    [InlineData("Date,Type\n2026-01-06,Festival\n2026-03-08,Public holiday", ":only (\"Type=Public holiday\")")]
    [InlineData("2026-01-01 New Year\n2026-01-06 Epiphany (Regional Holiday)", ":except (\"regional holiday\")")]
    [InlineData("2026-01-05--2026-02-13 Term 3\n2026-02-14--2026-02-22 Half term", ":except (\"Term 3\")")]
    [InlineData("Start,End\n2026-12-21 00:00:00,2026-12-23 00:00:00", "holds none of that day")]
    [InlineData("Start,End\n2026-12-21T04:30+05:30,2026-12-24T04:30+05:30", "midnights elsewhere")]
    [InlineData("Start,End\n2026-12-21T09:00,2026-12-21T17:00", "is a meeting")]
    [InlineData("Date,Im Dienst\n2026-01-06,nein\n2026-03-07,ja", "\"Im Dienst=ja\"")]
    [InlineData("Date,Working day\n2026-01-06,No\n2026-03-07,Mornings", "\"Working day=Mornings\"")]
    public void A_doubt_is_warned_of(string text, string warning) =>
        Assert.Contains(warning, Warnings(Read(text))[0], StringComparison.Ordinal);

    [Theory]
    [InlineData("DESCRIPTION:Observance", "", "observance")]
    [InlineData("DESCRIPTION:기념일\\n숨기려면 Google Calendar 설정", "", "Google")]
    [InlineData("CATEGORIES:Festival", "categories=Holiday", "")]
    public void The_words_in_a_warning_pick_the_days_off(string other, string only, string except)
    {
        var feed = Ics($"DTSTART:20260101|SUMMARY:A|CATEGORIES:Holiday||DTSTART:20260214|SUMMARY:B|{other}");
        Assert.Contains($"(\"{only}{except}\")", Assert.Single(Warnings(Read(feed))), StringComparison.Ordinal);
        var picked = Read(feed, words: only == "" ? new([], [except], []) : new([only], [], []));
        Assert.Equal("01-01", List(picked));
        Assert.Empty(Warnings(picked));
    }

    [Theory]
    [InlineData("DTSTART:20260102|SUMMARY:调休日|DESCRIPTION:补班日：1月10日", "mentions worked days, but gives none")]
    [InlineData("DTSTART:20260220T230000Z|DTEND:20260308T230000Z", "no zone is named")]
    public void So_is_what_a_feed_leaves_open(string lines, string warning) =>
        Assert.Contains(warning, Assert.Single(Warnings(Read(Ics(lines)))), StringComparison.Ordinal);

    [Fact]
    public void So_is_each_word_that_matches_nothing() => Assert.StartsWith(
        "days: no day in it has \"Observence\" or \"补班\";",
        Assert.Single(Warnings(Read("2026-01-01 Public holiday", words: new(["PUBLIC"], ["Observence"], ["补班"])))),
        StringComparison.Ordinal);

    private static DaysOff[] InEachFormat(string day, string title) =>
    [
        Read($"{day} {title}"),
        Read($"Name;Date\n{title};{day}"),
        Read($"* Days\n** {title}\n<{day}>"),
        Read(Ics($"DTSTART:{day}|SUMMARY:{title}")),
    ];
}
