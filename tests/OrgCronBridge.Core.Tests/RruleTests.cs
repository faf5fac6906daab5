using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tests;

public class RruleTests
{
    // The rules of RFC 5545, section 3.8.5.3. A date after the first leaves out what it shares with the one before; "." is
    // the end.
    [Theory]
    [InlineData("DAILY;COUNT=10", "1997-09-02 03 04 05 06 07 08 09 10 11 .")]
    [InlineData("DAILY;INTERVAL=2", "1997-09-02 04 06 08")]
    [InlineData("DAILY;INTERVAL=10;COUNT=5", "1997-09-02 12 22 10-02 12 .")]
    [InlineData("YEARLY;UNTIL=20000131T140000Z;BYMONTH=1;BYDAY=SU,MO,TU,WE,TH,FR,SA", "1998-01-01 02 03 04 05 06 07 08")]
    [InlineData("WEEKLY;COUNT=10", "1997-09-02 09 16 23 30 10-07 14 21 28 11-04 .")]
    [InlineData("WEEKLY;INTERVAL=2;WKST=SU", "1997-09-02 16 30 10-14 28 11-11 25 12-09 23 1998-01-06")]
    [InlineData("WEEKLY;UNTIL=19971007T000000Z;WKST=SU;BYDAY=TU,TH", "1997-09-02 04 09 11 16 18 23 25 30 10-02 .")]
    [InlineData("WEEKLY;INTERVAL=2;UNTIL=19971224T000000Z;WKST=SU;BYDAY=MO,WE,FR", "1997-09-01 03 05 15 17 19 29 10-01 03 13")]
    [InlineData("WEEKLY;INTERVAL=2;COUNT=8;WKST=SU;BYDAY=TU,TH", "1997-09-02 04 16 18 30 10-02 14 16 .")]
    [InlineData("MONTHLY;COUNT=10;BYDAY=1FR", "1997-09-05 10-03 11-07 12-05 1998-01-02 02-06 03-06 04-03 05-01 06-05 .")]
    [InlineData("MONTHLY;UNTIL=19971224T000000Z;BYDAY=1FR", "1997-09-05 10-03 11-07 12-05 .")]
    [InlineData("MONTHLY;INTERVAL=2;COUNT=10;BYDAY=1SU,-1SU", "1997-09-07 28 11-02 30 1998-01-04 25 03-01 29 05-03 31 .")]
    [InlineData("MONTHLY;COUNT=6;BYDAY=-2MO", "1997-09-22 10-20 11-17 12-22 1998-01-19 02-16 .")]
    [InlineData("MONTHLY;BYMONTHDAY=-3", "1997-09-28 10-29 11-28 12-29 1998-01-29 02-26")]
    [InlineData("MONTHLY;COUNT=10;BYMONTHDAY=2,15", "1997-09-02 15 10-02 15 11-02 15 12-02 15 1998-01-02 15 .")]
    [InlineData("MONTHLY;COUNT=10;BYMONTHDAY=1,-1", "1997-09-30 10-01 31 11-01 30 12-01 31 1998-01-01 31 02-01 .")]
    [InlineData("MONTHLY;INTERVAL=18;COUNT=10;BYMONTHDAY=10,11,12,13,14,15", "1997-09-10 11 12 13 14 15 1999-03-10 11 12 13 .")]
    [InlineData("MONTHLY;INTERVAL=2;BYDAY=TU", "1997-09-02 09 16 23 30 11-04 11 18 25 1998-01-06")]
    [InlineData("YEARLY;COUNT=10;BYMONTH=6,7", "1997-06-10 07-10 1998-06-10 07-10 1999-06-10")]
    [InlineData("YEARLY;INTERVAL=2;COUNT=10;BYMONTH=1,2,3", "1997-03-10 1999-01-10 02-10 03-10 2001-01-10")]
    [InlineData("YEARLY;INTERVAL=3;COUNT=10;BYYEARDAY=1,100,200", "1997-01-01 04-10 07-19 2000-01-01 04-09 07-18 2003-01-01")]
    [InlineData("YEARLY;BYDAY=20MO", "1997-05-19 1998-05-18 1999-05-17")]
    [InlineData("YEARLY;BYWEEKNO=20;BYDAY=MO", "1997-05-12 1998-05-11 1999-05-17")]
    [InlineData("YEARLY;BYMONTH=3;BYDAY=TH", "1997-03-13 20 27 1998-03-05 12 19 26 1999-03-04")]
    [InlineData("YEARLY;BYDAY=TH;BYMONTH=6,7,8", "1997-06-05 12 19 26 07-03 10 17 24 31 08-07 14 21 28 1998-06-04")]
    [InlineData("MONTHLY;BYDAY=FR;BYMONTHDAY=13", "1998-02-13 03-13 11-13 1999-08-13 2000-10-13")]
    [InlineData("MONTHLY;BYDAY=SA;BYMONTHDAY=7,8,9,10,11,12,13", "1997-09-13 10-11 11-08 12-13 1998-01-10 02-07")]
    [InlineData("YEARLY;INTERVAL=4;BYMONTH=11;BYDAY=TU;BYMONTHDAY=2,3,4,5,6,7,8", "1996-11-05 2000-11-07 2004-11-02")]
    [InlineData("MONTHLY;COUNT=3;BYDAY=TU,WE,TH;BYSETPOS=3", "1997-09-04 10-07 11-06 .")]
    [InlineData("MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-2", "1997-09-29 10-30 11-27 12-30 1998-01-29 02-26 03-30")]
    [InlineData("HOURLY;INTERVAL=3;UNTIL=19970902T170000Z", "1997-09-02T09:00 12:00 15:00 .")]
    [InlineData("MINUTELY;INTERVAL=15;COUNT=6", "1997-09-02T09:00 15 30 45 10:00 15 .")]
    [InlineData("MINUTELY;INTERVAL=90;COUNT=4", "1997-09-02T09:00 10:30 12:00 13:30 .")]
    [InlineData("DAILY;BYHOUR=9,10,11,12,13,14,15,16;BYMINUTE=0,20,40", "1997-09-02T09:00 20 40 10:00 20")]
    [InlineData("MINUTELY;INTERVAL=20;BYHOUR=9,10,11,12,13,14,15,16", "1997-09-02T09:00 20 40 10:00 20")]
    [InlineData("WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=MO", "1997-08-05 10 19 24 .")]
    [InlineData("WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=SU", "1997-08-05 17 19 31 .")]
    [InlineData("MONTHLY;BYMONTHDAY=15,30;COUNT=5", "2007-01-15 30 02-15 03-15 30 .")]
    public void Gives_the_dates_of_the_standard(string rule, string dates) => Gives(rule, dates, startTime: new(9, 0));

    [Theory]
    [InlineData("YEARLY;BYWEEKNO=2", "2026-01-05 06 07 08 09 10 11 2027-01-11")]
    [InlineData("YEARLY;BYMONTHDAY=5", "2026-01-05 02-05 03-05")]
    [InlineData("YEARLY;BYWEEKNO=1;BYDAY=MO", "2025-12-29 2027-01-04 2028-01-03")]
    [InlineData("YEARLY;BYMONTH=3;BYYEARDAY=60,100", "2027-03-01 2029-03-01")]
    [InlineData("MONTHLY;BYDAY=1MO,FR", "2026-03-02 06 13 20 27 04-03 06")]
    [InlineData("MONTHLY", "2026-01-31 03-31 05-31")]
    [InlineData("WEEKLY;BYDAY=MO,WE,FR;BYSETPOS=2", "2026-03-04 11")]
    [InlineData("DAILY;UNTIL=20260305", "2026-03-04T23:00 05T23:00 .")]
    [InlineData("DAILY;BYSECOND=10,50;COUNT=3", "2026-03-04T09:00 05T09:00 .")]
    [InlineData("WEEKLY;WKST=TH;BYDAY=FR,SA;BYSETPOS=1", "9999-12-24 31 .")]
    public void Settles_what_readers_differ_on(string rule, string dates) => Gives(rule, dates, startTime: default);

    [Theory]
    [InlineData("RRULE:FREQ=WEEKLY;BYDAY=MO,TH")]
    [InlineData("rrule:freq=weekly;byday=mo,th;")]
    [InlineData(" “RRULE:FREQ=WEEKLY;BYDAY=MO,TH” ")]
    [InlineData("BYDAY = MO, TH ; FREQ = WEEKLY")]
    [InlineData("ＦＲＥＱ＝WEEKLY；BYDAY=MO，TH")]
    public void Takes_a_rule_as_people_paste_it(string text)
    {
        Assert.True(RruleReader.IsRrule(text));
        Assert.Equal("every Monday and Thursday", RruleReader.Read(text).OrRefuse().InWords());
    }

    [Theory]
    [InlineData("0 9 * * MON")]
    [InlineData("every day at 9:30")]
    [InlineData("frequently at 9:30")]
    [InlineData("0 9 * * * LANG=C backup")]
    public void Leaves_other_spellings_alone(string text) => Assert.False(RruleReader.IsRrule(text));

    [Theory]
    [InlineData("BYDAY=MO", "BYDAY=MO", "no FREQ")]
    [InlineData("FREQ=FORTNIGHTLY", "FORTNIGHTLY", "WEEKLY")]
    [InlineData("FREQ=SECONDLY", "SECONDLY", "MINUTELY")]
    [InlineData("FREQ=DAILY;FREQ=WEEKLY", "FREQ=WEEKLY", "twice")]
    [InlineData("FREQ=DAILY;;COUNT=2", "", "empty part")]
    [InlineData("FREQ=DAILY COUNT=2", "DAILY COUNT=2", "; between")]
    [InlineData("FREQ=WEEKLY;BYDAY=MO;TU", "TU", "BYDAY=MO,TH")]
    [InlineData("FREQ=DAILY;INTERVAL=0", "0", "INTERVAL")]
    [InlineData("FREQ=DAILY;COUNT=-1", "-1", "COUNT")]
    [InlineData("FREQ=DAILY;COUNT=2;UNTIL=20270101", "UNTIL=20270101", "COUNT")]
    [InlineData("FREQ=DAILY;UNTIL=2027-01-01", "2027-01-01", "20260630")]
    [InlineData("FREQ=DAILY;UNTIL=20270230", "20270230", "UNTIL")]
    [InlineData("FREQ=WEEKLY;BYMONTHDAY=3", "BYMONTHDAY=3", "BYMONTHDAY cannot go with FREQ=WEEKLY")]
    [InlineData("FREQ=MONTHLY;BYYEARDAY=3", "BYYEARDAY=3", "YEARLY")]
    [InlineData("FREQ=WEEKLY;BYWEEKNO=3", "BYWEEKNO=3", "YEARLY")]
    [InlineData("FREQ=WEEKLY;BYDAY=2TU", "BYDAY=2TU", "position")]
    [InlineData("FREQ=YEARLY;BYWEEKNO=3;BYDAY=1TU", "BYDAY=1TU", "BYWEEKNO")]
    [InlineData("FREQ=MONTHLY;BYDAY=0TU", "0TU", "1 to 53")]
    [InlineData("FREQ=WEEKLY;BYDAY=MO,TUE", "TUE", "MO, TU")]
    [InlineData("FREQ=MONTHLY;BYSETPOS=1", "BYSETPOS=1", "another BY part")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=1,32", "32", "1 to 31")]
    [InlineData("FREQ=DAILY;BYHOUR=24", "24", "0 to 23")]
    [InlineData("FREQ=WEEKLY;WKST=1", "1", "WKST")]
    [InlineData("FREQ=YEARLY;BYEASTER=0", "BYEASTER", "not a part")]
    [InlineData("RSCALE=HEBREW;FREQ=YEARLY", "RSCALE=HEBREW", "Gregorian")]
    [InlineData("DTSTART:20260304T090000 RRULE:FREQ=DAILY", "DTSTART", "REPEAT_START")]
    [InlineData("FREQ=DAILY;dtstart=20260304", "dtstart", "REPEAT_START")]
    [InlineData("RRULE:FREQ=DAILY EXDATE:20260304", "EXDATE", "REPEAT_SKIP")]
    public void Refuses_by_name_and_place(string text, string place, string says)
    {
        var refusal = RruleReader.Read(text).Refusal!;
        Assert.True(RruleReader.IsRrule(text));
        Assert.Equal(place, text[refusal.Place!.Value]);
        Assert.Contains(says, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("YEARLY;BYMONTH=2;BYMONTHDAY=30", true)]
    [InlineData("MINUTELY;BYMONTH=4;BYMONTHDAY=31", true)]
    [InlineData("MONTHLY;BYDAY=6MO", true)]
    [InlineData("WEEKLY;BYDAY=MO;BYSETPOS=2", true)]
    [InlineData("DAILY;BYSECOND=60", true)]
    [InlineData("YEARLY;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO", false)]
    [InlineData("YEARLY;BYWEEKNO=53;BYYEARDAY=2", false)]
    public void Knows_a_rule_that_never_matches(string rule, bool never) => Assert.Equal(never, Read(rule).NeverMatches);

    [Theory]
    [InlineData("DAILY", null)]
    [InlineData("MONTHLY;BYDAY=-1FR;BYHOUR=9", null)]
    [InlineData("HOURLY;BYMINUTE=15", null)]
    [InlineData("WEEKLY", "2026-03-04")]
    [InlineData("WEEKLY;INTERVAL=2;BYDAY=TU", "2026-03-10")]
    [InlineData("WEEKLY;INTERVAL=2;BYDAY=WE;BYHOUR=9", "2026-03-04")]
    [InlineData("YEARLY;BYMONTH=7", "2026-07-04")]
    [InlineData("DAILY;BYHOUR=9,17;COUNT=3", "2026-03-04 17:00")]
    [InlineData("HOURLY;INTERVAL=3", "2026-03-04 10:20")]
    [InlineData("HOURLY;INTERVAL=2;BYHOUR=9,11,13", "2026-03-04 11:00")]
    [InlineData("MINUTELY;INTERVAL=45;BYDAY=TH", "2026-03-05")]
    public void Starts_at_the_first_match_if_it_needs_a_start(string rule, string? start)
    {
        var (pattern, frame) = (Read(rule).Pattern, new Frame(null, WorkingDays.MondayToFriday, new()));
        Assert.Equal(start, pattern.NeedsStart ? Given.Text(pattern.StartFrom(Given.Time("2026-03-04 10:20"), frame).At) : null);
    }

    [Theory]
    [InlineData("DAILY", "every day")]
    [InlineData("DAILY;INTERVAL=3;COUNT=10", "every 3 days, 10 times")]
    [InlineData("WEEKLY;BYDAY=MO,TU,WE,TH,FR;BYHOUR=9;BYMINUTE=30", "every Monday to Friday at 09:30")]
    [InlineData(
        "WEEKLY;INTERVAL=2;BYDAY=SU,TH;WKST=SU", "every other week on Thursday and Sunday, with weeks that begin on Sunday")]
    [InlineData("MONTHLY;BYDAY=2TU;UNTIL=20261231", "the second Tuesday of every month, until 2026-12-31")]
    [InlineData("MONTHLY;INTERVAL=3;BYMONTHDAY=1,-1", "the 1st and the last day of every 3 months")]
    [InlineData("MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "the last weekday of every month")]
    [InlineData("MONTHLY;BYDAY=SA,SU;BYSETPOS=-2", "the second last Saturday or Sunday of every month")]
    [InlineData("MONTHLY;BYDAY=FR;BYMONTHDAY=13", "every month, on the 13th of a month if it is also a Friday")]
    [InlineData("YEARLY;BYMONTH=11;BYDAY=4TH", "the fourth Thursday of November")]
    [InlineData("YEARLY;BYDAY=20MO", "the 20th Monday of every year")]
    [InlineData("YEARLY;BYYEARDAY=100,-1", "every year, on day 100 and the last day of the year")]
    [InlineData("YEARLY;BYWEEKNO=12;BYDAY=FR", "every year, on a Friday in week 12")]
    [InlineData("MINUTELY;INTERVAL=20;BYHOUR=9,10,11", "every 20 minutes, in hour 9 to 11")]
    public void Says_it_in_English(string rule, string words) => Assert.Equal(words, Read(rule).InWords());

    [Theory]
    [InlineData("20260630T070000Z", "Europe/Berlin")]
    [InlineData("20260701T035959Z", "America/New_York")]
    public void An_UNTIL_in_UTC_is_put_on_the_clock_of_a_zone(string until, string zone)
    {
        var rule =
            RruleReader.Read($"FREQ=DAILY;BYHOUR=0,9;UNTIL={until}", zone: () => DateTimeZoneProviders.Tzdb[zone]).OrRefuse();
        var last = new Series(new(rule.Pattern), new()).All(Cursor.From(Given.Day("2026-06-01"))).Last();
        Assert.Equal("2026-06-30 09:00", Given.Text(last.At));
    }

    [Fact]
    public void Past_repeats_cost_nothing()
    {
        var (recur, budget) = (RecurParser.Parse("FREQ=DAILY;INTERVAL=2").OrRefuse(), new SearchBudget());

        // A walk from the start would take millions of steps each time, and the budget would run out.
        for (var i = 0; i < 1000; i++)
        {
            Assert.Equal(16, new AllDayRepeats(recur, Given.Day("0001-01-01"), budget).Between(new(9999, 12, 1), new(9999, 12, 31)).Count());
        }
    }

    [Fact]
    public void A_long_count_is_counted_by_the_day()
    {
        var start = new Occurrence(Given.Time("2026-01-01"), HasTime: true);
        var series = new Series(new(Read("MINUTELY;COUNT=999999").Pattern) { Start = start }, new());
        var last = start.At.PlusMinutes(999_998);
        Assert.Equal([last], series.All(Cursor.From(last)).Select(next => next.At));
    }

    private static Rule Read(string rule) => RruleReader.Read($"FREQ={rule}").OrRefuse();

    private static void Gives(string rule, string dates, LocalTime startTime)
    {
        List<string> texts = [];
        foreach (var date in dates.Split(' ').Where(date => date != "."))
        {
            texts.Add(texts is [.., var before] ? before[..^date.Length] + date : date);
        }

        Occurrence[] expected =
        [
            .. texts.Select(text => text.Contains('T', StringComparison.Ordinal)
                ? new Occurrence(Given.Time(text), HasTime: true)
                : new Occurrence(Given.Day(text) + startTime, HasTime: startTime != default)),
        ];
        var series = new Series(new(Read(rule).Pattern) { Start = expected[0] }, new());
        var asked = expected.Length + (dates is [.., '.'] ? 1 : 0);
        Assert.Equal(expected, series.All(Cursor.From(expected[0].Day.PlusYears(-1))).Take(asked));
    }
}
