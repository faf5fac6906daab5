using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tests;

/// <summary>What is said of a rule that cannot be read. Brackets in a table mark the place that is blamed.</summary>
public class EnglishRefusalTests
{
    public static TheoryData<string, string> Ambiguous => Said.Rows("""
        [biweekly] | every other week / twice a week
        [bi-annually] | every other year / every 6 months
        [10 times a week] | every Monday and Thursday / every 3 days
        [every 2nd Tuesday] at 9am | the second Tuesday of every month at 9am / every 2 weeks on Tuesday at 9am
        [every 5th workday] | the fifth working day of every month / every 5 working days
        [every 15th day] | every 15 days / the 15th of every month
        [every morning] | every day at 8am / every day
        Mondays at [4] | Mondays at 4am / Mondays at 4pm
        daily at [3:15] | daily at 3:15am / daily at 3:15pm
        at [8] and 9pm | at 8am and 9pm / at 8pm and 9pm
        every hour from 9 to [7] | every hour from 9 to 7am / every hour from 9 to 7pm
        every [3m] | every 3 minutes / every 3 months
        every [3/4] | every 4 March / every 3 April
        [every March] | the 1st of March / every day in March
        monthly [on Monday] | monthly on the first Monday / every Monday
        [Friday, the 13th] | Friday, and also the 13th / Friday, but only if it is the 13th
        [15th and last workday] | 15th day and the last working day / 15th working day and the last working day
        Mondays except the [first] | Mondays except the first Monday / Mondays except the first day
        at 8pm and [9] | at 8pm and 9am / at 8pm and 9pm
        the day after [a Monday] | the day after the first Monday / the day after every Monday
        [every Saturday and every Friday in July] | every Friday and Saturday in July / every Saturday; and every Friday in July
        [Mondays, 1st and 3rd] | Mondays, and also 1st and 3rd / the 1st and 3rd Monday of every month
        [Saturdays, also Fridays in July] | every Friday and Saturday in July / every Saturday; and every Friday in July
        [(Saturdays) and Fridays in July] | every Friday and Saturday in July / every Saturday; and every Friday in July
        [biweekly] on Mon and Thu | every other week on Mon and Thu / twice a week on Mon and Thu
        every workday except the [last] | every workday except the last working day / every workday except the last day
        the 15th and [30th/31st] | the 15th and last day / the 15th and 30th and 31st
        [every other weekend, Fri-Sun] | every other weekend, and also Fri-Sun / every other weekend, but only if it is Fri-Sun
        [the first Sunday and the 25th of May] | the first Sunday of every month, and also the 25th of May / the 25th day and the first Sunday of May
        [daily except Sundays in June] | every day in June, except Sunday / every day, except Sunday of June
        [daily except Mondays, May to October] | every day, except Monday, except in May to October / every day in May to October, except Monday
        [Saturdays, plus Wednesdays in June] | every Wednesday and Saturday in June / every Saturday; and every Wednesday in June
        [Mondays at 9am and Fridays] | every Monday at 09:00; and every Friday / every Monday at 09:00; and every Friday at 09:00
        [every other Monday, and Thursday] | every other Monday, and also every Thursday / every 2 weeks on Monday and Thursday
        the 1st; [Mondays except August, and the 15th] | the 1st; every Monday, except in August, except the 15th of every month / the 1st; every Monday, except in August; and the 15th of every month
        """);

    public static TheoryData<string, string> Faulty => Said.Rows("""
        every [mondy] | did you mean "Monday"?
        every 3 [dyas] | did you mean "days"?
        the last Friday of [Febuary] | did you mean "February"?
        [maybe] | is not a word
        every Tuesday [unless it rains] | not a condition
        [every 31 April] | no 31st in April
        [the 6th Friday of the month] | no month has a 6th Friday
        every [32nd] | use 1 to 31
        every [0 days] | from 1 to 9999
        every [-]1 days | does not fit
        every [30 seconds] | no seconds
        every [second] | no seconds
        Mondays at [25:00] | not a time
        Mondays [for 2 hours] | how long it lasts
        Mondays from [1] to 3 | before noon or after
        Fridays at [7] and 9 in the evening | before noon or after
        Mondays at 9am [EST] | REPEAT_TZ
        Monday [or] Tuesday | "Monday and Tuesday"
        every 2 weeks [on the 15th] | does not go with "every 2 weeks"
        [every other Monday] at 9am and Thursday at 2pm | one part of the rule or for all
        [2 days before the 15th and the last day] | one day or both
        [every 5 hours] on weekdays | from 00:00 to 23:59
        every 2 hours [from 9am] | REPEAT_START
        the [first weekend] of the month | which day
        [3 days after completion except Sunday] | REPEAT_SHIFT
        every Monday [in March 2027] | one date
        [every 3 days after] the 1st | "3 days after the 1st"
        every [2nd weekend] | "every other weekend"
        Mondays monthly [on the 2nd] | does not go with "Mondays"
        [next Tuesday] | one date
        [14 July 2027] | one date
        [Friday 17 July] | one date
        [every] | needs something after it
        [15] | "the 15th of every month"
        [+1w] | write "every week"
        [.+5d] | write "5 days after completion"
        every Monday [starting 1 Nov] | REPEAT_START
        every 12 hours [starting at 9pm] | REPEAT_START
        every Monday [until August 3] | REPEAT_UNTIL
        weekdays 9-11am except Fridays [2-4pm] | does not go with "9-11am"
        Saturdays 9am-1pm, [10am-1pm] in December | does not go with "9am-1pm"
        Saturdays 9-11am ([2-4pm] in December) | does not go with "9-11am"
        every fourth [night] | at what time
        Tuesday [evenings], and Friday evenings, from 6 to 8pm | at what time
        daily at 8am, [weekends at 10am] | or instead of it
        Sundays at [10am, 9am] in July | or only the second
        [2nd Tuesday, 3rd Tuesday] in November | in place of the first
        second Tuesday, except [third Tuesday in November] | not one of the rule's days
        [Mondays on or before] 20 April | "the Monday on or before 20 April"
        weekdays except Mondays ([except] in August) | take some back
        first and third Monday ([not every] other Monday) | what is not meant
        the last Saturday [through Sunday] of May | the last of several days
        [on days 1-10] | "on days 1-10 of every month" or "on days 1-10 of every 28-day cycle"
        the first [full] week of May | a rule can have; write something like
        every Monday in [summer] | name the months; write something like "every Monday in June to August"
        Mondays [by June 30] | could be an end
        [every first week] of December | which day
        [every 2nd week] of May | which day
        every Friday in [the first week] of May | which day
        daily except [every 5th day] | "4 days on, 1 day off"
        [twice] on Sundays | each of its days or times
        Friday night at [2am] | the day after that night
        Saturdays; [8am] | on which days
        [days 1 and 30 of a 28-day cycle] | does not fit in its cycle
        on the 1st of every month [for 5 days] | how long each time lasts
        [1 month and 7 days] after completion | in two units
        annually [on the 15th of the month] | does not go with "annually"
        the 1st and 15th, [if the 15th is a Sunday the day after] | the rule's own days
        Saturdays, [May 2 to Oct 25] | "Saturdays, May 2 to Oct 25 every year"
        every Thursday [for 3 weeks] | REPEAT_UNTIL
        every Monday, [10 times] | REPEAT_COUNT
        every Monday except [holidays] | put "holidays" in REPEAT_SKIP
        every day except weekends and [US holidays] | put "US" in REPEAT_SKIP
        every Monday except [2026-12-24] | REPEAT_SKIP
        """);

    public static TheoryData<string, string> Cron => Said.Rows("""
        [* FRI] | 2 fields
        [9 * * MON] | 4 fields
        [0 9 1 JAN] | 4 fields
        * * [FIR] | day-of-week field
        1 JAN [THURS] | day-of-week field
        0 [25] 1 1 1 | hour field
        [H] * * * * | minute field
        0 0 9 * * [MON] | for seconds first
        [@dayly] | not a macro
        0 9 * * 1 [/usr/bin/backup --all; echo done] | drop it, and write "0 9 * * 1"
        0 9 * * 1-5 [root run-parts /etc/cron.daily] | crontab
        @daily [backup.sh] | crontab
        0 9 * * MON [until June 3] | REPEAT_UNTIL
        * * MON; [every Friday] | cannot mix
        """);

    [Theory]
    [MemberData(nameof(Ambiguous))]
    public void Both_readings_are_spelled_out_as_rules(string marked, string expected)
    {
        var suggestions = Said.Suggestions(Refuse(marked));
        Assert.Equal(expected, string.Join(" / ", suggestions));
        Assert.Equal(2, suggestions.Select(rule => Said.Rule(rule).InWords()).Distinct().Count());
    }

    [Theory]
    [MemberData(nameof(Faulty))]
    public void English_is_told_its_fault_and_nothing_of_fields(string marked, string expected)
    {
        var refusal = Refuse(marked);
        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("field", refusal.Message, StringComparison.Ordinal);
        Assert.All(Said.Suggestions(refusal), rule => Assert.Null(RuleReader.Read(rule).Refusal));
    }

    [Theory]
    [MemberData(nameof(Cron))]
    public void Cron_is_told_its_fault(string marked, string expected) =>
        Assert.Contains(expected, Refuse(marked).Message, StringComparison.Ordinal);

    [Fact]
    public void A_rule_in_English_may_have_1024_characters()
    {
        Assert.Null(RuleReader.Read("every Monday".PadRight(1024)).Refusal);
        Assert.Contains("1,024", RuleReader.Read("every Monday".PadRight(1025)).Refusal!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rule_with_too_many_groupings_is_refused_and_counts_against_the_request()
    {
        var clauses = Enumerable.Range(6, 14).Select(day => $"the {day}th at 9am except August");
        Entry entry = new() { Cron = $"{string.Join(", plus ", clauses)} in June" };
        var situation = Given.At();
        var messages = Enumerable.Range(0, 3)
            .Select(_ => Assert.Throws<RefusalException>(() => new Schedule(entry, situation)).Message)
            .ToArray();
        Assert.Contains("too many ways", messages[0], StringComparison.Ordinal);
        Assert.True(situation.Budget.IsSpent);
    }

    private static Refusal Refuse(string marked)
    {
        var text = string.Concat(marked.Split('[', ']'));
        var refusal = Assert.IsType<Refusal>(RuleReader.Read(text).Refusal);
        Assert.Equal(
            marked, $"{text[..refusal.Place!.Value.Start]}[{text[refusal.Place.Value]}]{text[refusal.Place.Value.End..]}");
        return refusal;
    }
}
