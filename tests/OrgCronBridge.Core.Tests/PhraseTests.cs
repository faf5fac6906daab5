using OrgCronBridge.Core.Rules;

namespace OrgCronBridge.Core.Tests;

/// <summary>A whole schedule on one line. It is Wednesday 2026-03-04.</summary>
public class PhraseTests
{
    // The rule, start, end, count and days off.
    public static TheoryData<string, string> Split => Said.Rows("""
        every Monday | every Monday||||
        0 9 * * MON | 0 9 * * MON||||
        0 9 * * MON until June 3 | 0 9 * * MON||2026-06-03||
        * * FRI, 10 times, except GB holidays | * * FRI|||10|GB
        FREQ=WEEKLY;BYDAY=MO,TH, starting 1 May | FREQ=WEEKLY;BYDAY=MO,TH|2026-05-01|||
        * * * except Sundays | * * * except Sundays||||
        FREQ=WEEKLY;COUNT=3 | FREQ=WEEKLY;COUNT=3||||
        every other Tues 7am starting 1 Nov | every other Tues 7am|2026-11-01|||
        daily from tomorrow | daily|2026-03-05|||
        every Monday, starting tomorrow, at 9am | every Monday, at 9am|2026-03-05|||
        every day starting tomorrow at 9am | every day at 9am|2026-03-05|||
        every 12 hours starting at 9pm | every 12 hours|2026-03-04 21:00|||
        every 2 hours starting tomorrow at 9am | every 2 hours|2026-03-05 09:00|||
        every 2 hours starting now | every 2 hours||||
        every 2 weeks starting now | every 2 weeks|2026-03-04|||
        weekly starting next Tuesday | weekly|2026-03-10|||
        weekly starting next month | weekly|2026-04-01|||
        weekly starting in 2 weeks | weekly|2026-03-18|||
        weekly starting <2026-04-01 Wed> | weekly|2026-04-01|||
        Fridays starting in May for 10 occurrences | Fridays|2026-05-01||10|
        until June 3 every Monday | every Monday||2026-06-03||
        every Monday (until June 3) | every Monday||2026-06-03||
        every Monday until Friday | every Monday||2026-03-06||
        every Monday through June | every Monday||2026-06-30||
        every Monday until next month | every Monday||2026-03-31||
        every Monday until end of year | every Monday||2026-12-31||
        every Monday until 24/12 | every Monday||2026-12-24||
        daily until 29 Feb | daily||2028-02-29||
        daily from 1 Dec to 6 Jan | daily|2026-12-01|2027-01-06||
        daily until 6 April starting 1 May | daily|2026-05-01|2027-04-06||
        Mondays June 1 to Aug 31 | Mondays|2026-06-01|2026-08-31||
        every Monday between 1 May and 30 June | every Monday|2026-05-01|2026-06-30||
        everyday for 3 weeks | everyday||2026-03-24||
        daily for a month starting 1 May | daily|2026-05-01|2026-05-31||
        Weekly on Tuesday, 13 times | Weekly on Tuesday|||13|
        daily at 9, 10 times | daily at 9|||10|
        Thursdays at 6pm until June 30 except US holidays | Thursdays at 6pm||2026-06-30||US
        5 days after I last did it, except on holiday | 5 days after I last did it||||holidays
        except holidays, every Monday | every Monday||||holidays
        weekdays except on school days off | weekdays||||school
        weekdays except FR holidays and vacation | weekdays||||FR, vacation
        weekdays except bank holidays | weekdays||||"bank holidays"
        weekdays except on a Public Holiday | weekdays||||"public holidays"
        weekdays except "bank holidays" | weekdays||||"bank holidays"
        weekdays except UK bank holidays | weekdays||||UK
        weekdays except public holidays in IE | weekdays||||IE
        weekdays except holidays in DE-BY | weekdays||||DE-BY
        weekdays except "my days" | weekdays||||"my days"
        daily except weekends and holidays | daily except weekends||||holidays
        daily except holidays and weekends at 9am | daily except weekends at 9am||||holidays
        daily except Dec 24, 2026 and 2027-01-01 to 2027-01-06 | daily||||2026-12-24, 2027-01-01--2027-01-06
        daily except 24 December | daily except 24 December||||
        daily from today to next month | daily|2026-03-04|2026-03-31||
        Thursdays, unless they fall on a holiday | Thursdays||||holidays
        every 2 weeks since yesterday | every 2 weeks|2026-03-03|||
        Mondays for the rest of the year | Mondays||2026-12-31||
        nightly at 11pm for 3 nights | nightly at 11pm||2026-03-06||
        every 4 hours starting at 6pm on Friday | every 4 hours|2026-03-06 18:00|||
        every 8 hours starting at 2pm on 6 March, 8 times | every 8 hours|2026-03-06 14:00||8|
        every 8 hours starting at 2pm tomorrow | every 8 hours|2026-03-05 14:00|||
        every 2 hours starting at 9am on Mondays | every 2 hours starting at 9am on Mondays||||
        weekdays except leave and work holidays | weekdays||||leave, work
        Thursdays, now through Sept. 16 | Thursdays|2026-03-04|2026-09-16||
        weekly x 4 doses | weekly|||4|
        Saturdays, May - October 2026 | Saturdays|2026-05-01|2026-10-31||
        every 8 hours daily starting at 2pm | every 8 hours|2026-03-04 14:00|||
        Mon/Wed except holidays and weekends | Mon/Wed except weekends||||holidays
        the 1st and 15th for 3 weeks | the 1st and 15th||2026-03-24||
        every 21 days for 2 cycles | every 21 days||2026-04-14||
        daily x 7 days | daily||2026-03-10||
        quarterly on the last Friday starting 24 April | the last Friday of every 3 months|2026-04-24|||
        every other Tuesday since January 6 | every other Tuesday|2026-01-06|||
        every 3 days since Monday until Friday | every 3 days|2026-03-02|2026-03-06||
        every 3 days since the 28th | every 3 days|2026-02-28|||
        weekly since Tuesday 6 January | weekly|2026-01-06|||
        Wednesdays from January 15 to June 15 | Wednesdays|2026-01-15|2026-06-15||
        Wednesdays from January 15 to June 15, 2026 | Wednesdays|2026-01-15|2026-06-15||
        Wednesdays from 1 Nov through March | Wednesdays|2025-11-01|2026-03-31||
        Feb 25-Mar 11, Wednesdays | Wednesdays|2026-02-25|2026-03-11||
        Saturdays, May 2 - Oct 25 | Saturdays|2026-05-02|2026-10-25||
        Saturdays, 2 May - 25 Oct | Saturdays|2026-05-02|2026-10-25||
        Saturdays, May through October 15 | Saturdays|2026-05-01|2026-10-15||
        1st and 3rd Tuesday, April 1 through November 30 | 1st and 3rd Tuesday|2026-04-01|2026-11-30||
        weekdays except holidays and weekends | weekdays except weekends||||holidays
        daily except Sunday, from 2026-04-06 | daily except Sunday|2026-04-06|||
        Mondays; Fridays; until March 16 | Mondays; Fridays||2026-03-16||
        Mon at 9am and Thu at 2pm until June 30 | Mon at 9am and Thu at 2pm||2026-06-30||
        """);

    [Theory]
    [MemberData(nameof(Split))]
    public void Is_taken_apart_into_properties(string text, string expected)
    {
        var (rule, start, until, count, skip) = Phrase.Read(text, Said.Today).OrRefuse();
        Assert.Equal(expected, string.Join('|', rule, start, until, count, skip));
    }

    [Theory]
    [InlineData("Fridays at 11am Eastern", "Fridays at 11am", "America/New_York")]
    [InlineData("at 17:00 UTC on Mondays", "at 17:00 on Mondays", "UTC")]
    [InlineData("daily at 10:00 New York time", "daily at 10:00", "America/New_York")]
    [InlineData("daily at 10:00 Buenos Aires time", "daily at 10:00", "America/Argentina/Buenos_Aires")]
    [InlineData("daily at 9am, europe/paris", "daily at 9am", "Europe/Paris")]
    [InlineData("daily at 9am (UTC+2)", "daily at 9am", "Etc/GMT-2")]
    [InlineData("daily 8-9am Pacific Standard Time (PST)", "daily 8-9am", "America/Los_Angeles")]
    [InlineData("daily at 9am PT / noon ET", "daily at 9am", "America/Los_Angeles")]
    [InlineData("daily at 3pm UTC (8am PT)", "daily at 3pm", "UTC")]
    [InlineData("daily at 10pm CST (14:00 UTC)", "daily at 10pm", "Asia/Shanghai")]
    [InlineData("Mon 9am ET; Thu 2pm ET", "Mon 9am; Thu 2pm", "America/New_York")]
    [InlineData("daily at 9am except PT holidays", "daily at 9am", null)]
    public void A_zone_is_taken_out_of_the_rule(string text, string rule, string? zone)
    {
        var phrase = Phrase.Read(text, Said.Today).OrRefuse();
        Assert.Equal((rule, zone), (phrase.Rule, phrase.Zone));
    }

    [Theory]
    [InlineData("daily at 9am CST", "CST", "\"daily at 9am America/Chicago\" or \"daily at 9am Asia/Shanghai\"")]
    [InlineData("daily at 9am PT / 17:00 UTC", "9am PT / 17:00 UTC", "\"daily at 9am PT\" or \"daily at 17:00 UTC\"")]
    [InlineData("daily at 9am PT (9am ET)", "PT (9am ET", "not the same moment")]
    [InlineData("Mon 9am ET and Thu 2pm PT", "PT", "a second time")]
    [InlineData("Mon 9am; Thu 2pm PT", "PT", "the whole task")]
    [InlineData("starting 1 Nov every mondy", "mondy", "did you mean")]
    [InlineData("starting 1 Nov, Mondays at 4", "4", "\"starting 1 Nov, Mondays at 4pm\"")]
    [InlineData("daily until June", "until June", "\"daily until 2026-05-31\" or \"daily until 2026-06-30\"")]
    [InlineData("daily starting next Friday", "next Friday", "\"daily starting 2026-03-06\" or \"daily starting 2026-03-13\"")]
    [InlineData("daily starting March 2", "starting March 2", "\"daily starting 2026-03-02\" or \"daily starting 2027-03-02\"")]
    [InlineData("0 9 * * MON until June", "until June", "\"0 9 * * MON until 2026-05-31\" or")]
    [InlineData("daily until 3/4", "3/4", "\"daily until 4 March\" or \"daily until 3 April\"")]
    [InlineData("daily until 31 February", "31 February", "not a date")]
    [InlineData("daily until Monday 3 June", "Monday 3 June", "is a Wednesday")]
    [InlineData("daily until", "until", "needs a date")]
    [InlineData("daily until 3 June for 2 weeks", "for 2 weeks", "a second time")]
    [InlineData("daily from 10 May to 20 May 2027", "to 20 May 2027", "has a year")]
    [InlineData("3 times every Monday", "3 times", "in all or each time")]
    [InlineData("daily 0 times", "0 times", "from 1")]
    [InlineData("daily for 2 hours", "for 2 hours", "how long it lasts")]
    [InlineData("daily except Sundy", "Sundy", "did you mean")]
    [InlineData("Mondays until March 16; Fridays", "until March 16", "write \"Mondays; Fridays; until March 16\"")]
    [InlineData("Mondays; Fridays until March 16", "until March 16", "the whole task")]
    [InlineData("Mondays until March 16 and Fridays", "until March 16", "the whole task")]
    [InlineData("Mondays except holidays and Fridays", "holidays", "write \"Mondays and Fridays; except holidays\"")]
    [InlineData("every 8 hours except Sundays starting at 2pm", "starting at 2pm", "each day, or only the first")]
    [InlineData("Mondays since Jan 5, 10 times", "10 times", "from that start or from today")]
    [InlineData("Mondays (and Fridays starting 1 May)", "starting 1 May", "\"Mondays (and Fridays); starting 1 May\"")]
    [InlineData("starting tomorrow", "starting tomorrow", "does not say when")]
    public void A_refusal_has_its_place_in_the_whole_text(string text, string place, string message)
    {
        var refusal = Phrase.Read(text, Said.Today).Refusal!;
        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(place, text[refusal.Place!.Value]);
    }
}
