using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tests;

/// <summary>What English rules mean. It is Wednesday 2026-03-04 at 10:00.</summary>
public class EnglishTests
{
    public static TheoryData<string, string> Readings => Said.Rows("""
        everyday | every day
        fortnightly | every 2 weeks
        6-monthly | every 6 months
        once every 3 days | every 3 days
        every third day | every 3 days
        every twenty one days | every 21 days
        every 1h30m | every 90 minutes
        every 1.5 hours | every 90 minutes
        every half hour | every 30 minutes
        every 3 workday | every 3 working days
        every other weekday | every 2 weekdays
        MON,WED,FRI | every Monday, Wednesday and Friday
        Mon Wed Fri | every Monday, Wednesday and Friday
        M-F 9am | every Monday to Friday at 09:00
        T/Th at 9 | every Tuesday and Thursday at 09:00
        mon & thu @ 7pm | every Monday and Thursday at 19:00
        daily, Monday to Friday | every Monday to Friday
        Every weekday (Monday to Friday) | every Monday to Friday
        🔁 every week on Tuesday, Friday | every Tuesday and Friday
        “ＥＶＥＲＹ ＭＯＮＤＡＹ” | every Monday
        alternate Mondays | every other Monday
        Mondays, fortnightly | every other Monday
        every Tuesday, in every other week | every other Tuesday
        every 3 Fridays | every 3 weeks on Friday
        every other weekend | every 2 weeks on Saturday and Sunday
        every Mon and every other Wed | every Monday, and also every other Wednesday
        ev 2, 15, 27 | the 2nd, 15th and 27th of every month
        Monthly on day 15 | the 15th of every month
        every 2nd day of the month | the 2nd of every month
        twice a month on the 1st and 15th | the 1st and 15th of every month
        every month on the last | the last day of every month
        at end of month | the last day of every month
        Every month on the 4th last | the fourth last day of every month
        monthly on the 31st | the 31st of every month, or the last day of a shorter month
        the 15th and last day of the month | the 15th and the last day of every month
        the 15th and the last Friday of the month | the 15th day and the last Friday of every month
        the 1st and last Friday | the first and last Friday of every month
        last friday | the last Friday of every month
        every 2nd and 4th Tuesday | the second and fourth Tuesday of every month
        the last but one Friday | the second last Friday of every month
        the first two Mondays of each month | the first and second Monday of every month
        monthly on the first and last instance of wed and fri | the first and last Wednesday or Friday of every month
        every 6 months on the 2nd Wednesday | the second Wednesday of every 6 months
        quarterly on the last Friday | the last Friday of every quarter
        Every year on the 13th Friday | the 13th Friday of every year
        every 1st wed jan, 3rd thu jul | the first Wednesday of January, and also the third Thursday of July
        1 jan, 1 jul | the 1st of January, and also the 1st of July
        every April and December on the 1st and 24th | the 1st and 24th of April and December
        every 12/25 | the 25th of December
        Valentine's Day | the 14th of February
        every Monday from June to August | every Monday in June to August
        every Tue and Fri in week 14 | every Tuesday and Friday in week 14
        daily except on June 23rd and July 4th | every day, except the 23rd of June, except the 4th of July
        every day but not on weekends | every day, except Saturday and Sunday
        the first Monday after the 15th | the Monday after the 15th of every month
        5 business days before month end | 5 working days before the last day of every month
        the 15th or the next business day if it falls on a weekend | the working day on or after the 15th of every month
        every mon at 8pm, tue at 9pm | every Monday at 20:00; and every Tuesday at 21:00
        9am Monday and 2pm Thursday | every Monday at 09:00; and every Thursday at 14:00
        every mon, fri at 2300 | every Monday and Friday at 23:00
        at 06:00, 9.30am and 17h30 | every day at 06:00, 09:30 and 17:30
        daily at half past 9 and quarter to 11 | every day at 09:30 and 10:45
        every evening at 6 | every day at 18:00
        Monday mornings at 6:30 | every Monday at 06:30
        every hour 9-17 | every hour from 09:00 to 17:00
        every hour at :15 and :45 | every hour at minute 15 and 45
        hourly on weekdays | every Monday to Friday, every hour from 00:00 to 23:00
        every! 3 months | 3 months after completion
        after 10 days | 10 days after completion
        every 2 weeks when done | 2 weeks after completion
        4 hours after I last did it | 4 hours after completion
        the day after it's done | 1 day after completion
        every week on Monday when done | every Monday, counted from completion
        every 2 hours - 9am to 5pm | every 2 hours from 09:00 to 17:00
        Fridays 17h-18h | every Friday from 17:00 to 18:00
        Fridays from 10pm to 6am the next day | every Friday from 22:00 to 06:00
        between the hours of 6am and 4pm on Mondays | every Monday from 06:00 to 16:00
        every 8th Sunday | every 8 weeks on Sunday
        daily for 5 days a week (Mon-Fri) | every Monday to Friday
        for 21 days, then 7 days off to complete a 28-day cycle | every day, on days 1 to 21 of every 28-day cycle
        every two weeks (on even weeks) on Tuesday | every Tuesday in even weeks
        every 4 weeks (28 days) | every 4 weeks
        week on, week off | every day, on days 1 to 7 of every 14-day cycle
        one weekend in four | every 4 weeks on Saturday and Sunday
        on or about the 25th | the 25th of every month
        daily, closed Mondays | every day, except Monday
        first Thursday (no meeting in August) | the first Thursday of every month, except in August
        Saturdays year round and Fridays June to Aug | every Saturday; and every Friday in June to August
        weekly April to Oct, fortnightly Nov to March | every week in April to October; and every 2 weeks in January to March, November and December
        Saturdays 9-12 April through October | every Saturday in April to October from 09:00 to 12:00
        Saturdays, April-October, 9-1 | every Saturday in April to October from 09:00 to 13:00
        weekdays at 7am, weekends at 10am | every Monday to Friday at 07:00; and every Saturday and Sunday at 10:00
        Mondays and (Fridays in June) | every Monday; and every Friday in June
        Mondays (also Fridays at 5pm) | every Monday; and every Friday at 17:00
        (Mondays at 9am) and Fridays | every Monday at 09:00; and every Friday
        (Mondays at 9am and Fridays at 5pm) in May | every Monday in May at 09:00; and every Friday in May at 17:00
        25 Dec and Mondays from May to July at 9am | the 25th of December at 09:00; and every Monday in May to July at 09:00
        the day after Patch Tuesday | the day after the second Tuesday of every month
        10-5, Tuesday to Saturday | every Tuesday to Saturday from 10:00 to 17:00
        Wed: 11am-7pm Sat: 9am-5pm | every Wednesday from 11:00 to 19:00; and every Saturday from 09:00 to 17:00
        every other night at 10pm | every 2 days at 22:00
        every fourth morning at 7 | every 4 days at 07:00
        1 May in odd-numbered years | the 1st of May, but only if it is in odd years
        monthly in advance, always on the 1st | the 1st of every month
        11:59pm of the 7th day of each month | the 7th of every month at 23:59
        one day a week | every week
        work 2 days, off 3 days | every day, on days 1 and 2 of every 5-day cycle
        a rotation of 14 days on site and 7 days at home | every day, on days 1 to 14 of every 21-day cycle
        four night shifts, then four rest days | every day, on days 1 to 4 of every 8-day cycle
        days 1-7 in cycles of 28 days | every day, on days 1 to 7 of every 28-day cycle
        daily for 21 out of every 28 days | every day, on days 1 to 21 of every 28-day cycle
        by the 5th working day | the fifth working day of every month
        annually, on or before 20 April | the 20th of April
        monthly on or before the 10th | the 10th of every month
        no later than 5pm on the last day of the month | the last day of every month at 17:00
        the first (1st) and third (3rd) Monday | the first and third Monday of every month
        thirty (30) days after each quarter | 30 days after the last day of every quarter
        on a monthly basis | every month
        at 3-week intervals | every 3 weeks
        on a twice-weekly basis, Mon and Thu | every Monday and Thursday
        daily with the exception of Sunday | every day, except Sunday
        at 9am, seven days a week, all year round | every day at 09:00
        q8h | every 8 hours
        biweekly on Friday | every other Friday
        bi-weekly (every other Friday) | every other Friday
        every 14 days (biweekly) | every 14 days
        bimonthly on the 15th | the 15th of every other month
        for the first 3 days of each month | the 1st to 3rd of every month
        the 28th; if it is a Sunday, the Friday before the 28th | the 28th of every month, or the Friday before if it falls on a Sunday
        Mon-Fri 9-5 | every Monday to Friday from 09:00 to 17:00
        the first Saturday, from 12-3pm | the first Saturday of every month from 12:00 to 15:00
        every night at 2am | every day at 02:00
        twice on Sundays at 9am and 6pm | every Sunday at 09:00 and 18:00
        Sundays twice at 9am and 6pm | every Sunday at 09:00 and 18:00
        the first Sunday and 25 December | the first Sunday of every month, and also the 25th of December
        weekdays except the 1st | every Monday to Friday, except the 1st day of every month
        weekdays except Friday and Saturday | every Monday to Friday, except Friday or Saturday
        weekdays except the 1st and Sundays | every Monday to Friday, except the 1st day of every month, except Sunday
        Mondays (except August and Fridays) | every Monday, except in August, except Friday
        Mondays except Tuesday and Friday | every Monday, except Tuesday or Friday
        daily except Sat and Sun on the 20th | every day, except Saturday and Sunday on the 20th of every month
        every other month, May to October, on the 1st | the 1st of every other month, in May to October
        5 days after completion, from May to September | 5 days after completion in May to September
        4 days on, 4 days off | every day, on days 1 to 4 of every 8-day cycle
        2 on 2 off 3 on 2 off | every day, on days 1, 2 and 5 to 7 of every 9-day cycle
        daily for 5 days every 4 weeks | every day, on days 1 to 5 of every 4-week cycle
        every 3 months for a week | every day, on days 1 to 7 of every 3-month cycle
        once daily for 21 days followed by a 7-day break (28-day cycle) | every day, on days 1 to 21 of every 28-day cycle
        on Day 1, Day 8, and Day 15 of a 28-day cycle | every day, on days 1, 8 and 15 of every 28-day cycle
        weekdays, one week in three | every Monday to Friday, on days 1 to 7 of every 3-week cycle
        1 week and 2 days before 14 May | 9 days before the 14th of May
        1 month and 7 days after the end of each quarter | 7 days after 1 month after the last day of every quarter
        within 30 days of the close of the quarter | 30 days after the last day of every quarter
        10 days after each month | 10 days after the last day of every month
        the 20th of the month following the quarter | the 20th of January, April, July and October
        the 15th day of the second month of each quarter | the 15th of February, May, August and November
        the 20th of the following month | the 20th of every month
        quarterly on the 25th | the 25th of every 3 months
        quarterly on the first Monday of the month | the first Monday of every 3 months
        quarterly (15 April, June, September and January) | the 15th of January, April, June and September
        the last working day of every half year | the last working day of every half year
        the 15th, or the Friday before if it falls on a weekend | the 15th of every month, or the Friday before if it falls on a weekend
        the 15th; if it falls on a weekend, the previous working day | the working day on or before the 15th of every month
        the 1st (if the 1st is not a business day, the next business day) | the working day on or after the 1st of every month
        the 5th unless that is a Sunday, in which case the day after | the 5th of every month, or the day after if it falls on a Sunday
        Fridays. If it is a holiday, the previous workday | every Friday, or the working day before if it falls on a holiday
        Thursdays 6-7pm | every Thursday from 18:00 to 19:00
        Sat 11-1pm | every Saturday from 11:00 to 13:00
        Sat 8 - noon | every Saturday from 08:00 to 12:00
        weekdays from 9 to 5 | every Monday to Friday from 09:00 to 17:00
        Fridays 10pm-2am | every Friday from 22:00 to 02:00
        Sunday afternoons 2-4 | every Sunday from 14:00 to 16:00
        Mondays, 1300-1430 hrs | every Monday from 13:00 to 14:30
        Sundays at 2am for 90 minutes | every Sunday from 02:00 to 03:30
        between 5-9pm on Mon and Wed | every Monday and Wednesday from 17:00 to 21:00
        Tue 7-11am & 3-7pm, Thu 3-7pm | every Tuesday from 07:00 to 11:00 and from 15:00 to 19:00; and every Thursday from 15:00 to 19:00
        every 2 hours from 8pm to 12 | every 2 hours from 20:00 to 00:00
        Saturdays, May 2 - Oct 25 each year | every Saturday, from the 2nd of May to the 25th of October every year
        annually, daily from 15 Nov through Feb | every day, from the 15th of November to the last day of February every year
        Mondays from May until October | every Monday in May to October
        2nd Tuesday (except December), September to June | the second Tuesday of January to June and September to December, except in December
        Mondays except December, September to June | every Monday in January to June and September to December, except in December
        Mondays (except in August) and Thursdays | every Monday, except in August; and every Thursday
        Mondays except August, and Fridays | every Monday, except in August; and every Friday
        Mondays except August and Fridays | every Monday, except in August; and every Friday
        Mondays except August and the 1st | every Monday, except in August, except the 1st day of every month
        weekdays except Wednesday, plus Saturday | every Monday to Friday, except Wednesday; and every Saturday
        weekdays except Saturday and Sunday | every Monday to Friday, except Saturday or Sunday
        first Monday except Jan 1 and Dec 25 | the first Monday of every month, except the 1st of January, except the 25th of December
        daily except June, July and August | every day, except in June to August
        monthly except August, on the 15th | the 15th of every month, except in August
        every day at 9am and 6pm on Fridays | every day at 09:00; and every Friday at 18:00
        Monday at 9am and 2pm on Thursday | every Monday at 09:00; and every Thursday at 14:00
        Mondays (and Thursdays in June) | every Monday; and every Thursday in June
        Mondays (and Thursdays) at 9am | every Monday and Thursday at 09:00
        Mondays, Wednesdays, and Fridays in June | every Monday, Wednesday and Friday in June
        in May, every Tuesday at 3pm and every Friday at 8am | every Tuesday in May at 15:00; and every Friday in May at 08:00
        weekdays at 9am and Saturdays at 10am except Monday | every Monday to Friday, except Monday, at 09:00; and every Saturday, except Monday, at 10:00
        """);

    public static TheoryData<string, string> Dates => Said.Rows("""
        every 90 minutes | 03-04 10:00, 03-04 11:30
        every other Tuesday at 10:30 | 03-10 10:30, 03-24 10:30
        every 3 days at 9am | 03-07 09:00, 03-10 09:00
        every other day except Sunday | 03-04, 03-06, 03-10
        monthly except in April | 03-04, 05-04
        monthly on the 31st | 03-31, 04-30, 05-31
        the 31st, if the month has that day | 03-31, 05-31
        every 29 February | 2027-02-28, 2028-02-29
        every 4 years on 29 February | 2028-02-29, 2032-02-29
        10 minutes past every hour | 03-04 10:10, 03-04 11:10
        the 30th except the 31st | 03-30, 04-30
        every Friday the 13th | 03-13, 11-13
        every Friday in week 12 | 03-20, 2027-03-26
        the first Monday of every 3 months | 04-06, 07-06
        the last business day of every quarter | 03-31, 06-30
        every 4 working days | 03-04, 03-10, 03-16, 03-20
        2 working days before the last day of every month | 03-27, 04-28, 05-28
        2 days before the 1st of every other month | 03-30, 05-30, 07-30
        the working day nearest the 15th | 03-16, 04-15
        every Monday except 10 March to 5 April | 03-09, 04-06
        every 5 hours from 22:00 to 03:00 | 03-04 22:00, 03-05 03:00, 03-05 22:00
        every 1 June in 2027 and 2030 | 2027-06-01, 2030-06-01, end
        every other Sunday and Monday | 03-08, 03-09, 03-22
        Fridays except every other Friday | 03-13, 03-27
        every other Friday to Monday | 03-06, 03-07, 03-08, 03-09, 03-20
        every 3 weeks on Sat, Sun and Mon | 03-07, 03-08, 03-09, 03-28
        every 2 weeks on Sunday and Monday | 03-08, 03-16, 03-22
        2 days on, 3 days off | 03-04, 03-05, 03-09, 03-10, 03-14
        at 8am for 2 days every month | 03-05 08:00, 03-06 08:00, 04-05 08:00, 04-06 08:00
        days 3 and 4 of a 10-day cycle | 03-06, 03-07, 03-16
        weekly for 3 weeks, then 1 week off | 03-04, 03-11, 03-18, 04-01
        1 month and 7 days after the end of each quarter | 05-07, 08-07, 11-07, 2027-02-07
        a month after the end of each quarter | 04-30, 07-31, 10-31
        1 month before the 30th of March | 2027-02-28, 2028-02-29
        quarterly on the 31st | 03-31, 06-30, 09-30, 12-31
        the 31st of every quarter | 04-30, 07-31
        the 25th of every quarter | 04-25, 07-25
        the first day of every half year | 07-01, 2027-01-01
        the 15th or the Monday after if it falls on a weekend | 03-16, 04-15, 05-15, 06-15, 07-15, 08-17
        the 15th, if Saturday the Friday before, if Sunday the Monday after | 03-16, 04-15, 05-15, 06-15, 07-15, 08-14
        the 1st or the previous weekday, except in March to July | 07-31, 09-01
        Saturdays from May 2 to May 10 every year | 05-02, 05-09, 2027-05-08, 2028-05-06
        Mondays from Dec 20 to March 9 every year | 03-09, 12-21, 12-28, 2027-01-04
        Fridays, from the last Friday in May to the first Friday in June | 05-29, 06-05, 2027-05-28
        """);

    [Theory]
    [MemberData(nameof(Readings))]
    public void Are_said_in_our_own_words(string text, string expected)
    {
        Assert.Equal(expected, Said.Rule(text).InWords());
        Assert.Equal(expected, Said.Rule(expected).InWords());
    }

    [Theory]
    [InlineData("Tuesdays except 29 March to 9 April", true)]
    [InlineData("daily except 25 December", true)]
    [InlineData("daily except in August", false)]
    [InlineData("daily except the 1st", false)]
    public void Point_out_that_a_date_is_left_out_every_year(string text, bool hasHint) =>
        Assert.Equal(hasHint, Said.Rule(text).Hint is not null);

    [Theory]
    [MemberData(nameof(Dates))]
    public void Give_these_dates(string text, string expected) =>
        Assert.Equal(expected, Said.Rule(text).From(Given.Time(Given.Now)).Like(expected));

    [Theory]
    [InlineData(false, "daily", "every Monday", "every week on Monday", "monthly on the 15th", "every working day", "at 9am")]
    [InlineData(true, "weekly", "every 2 days", "every other Tuesday", "every 3 working days", "monthly at 9am", "every hour")]
    public void Only_an_interval_needs_a_start(bool expected, params string[] texts) =>
        Assert.All(
            texts.Select(Said.Rule), rule => Assert.Equal((expected, expected), (rule.Pattern.NeedsStart, rule.HasInterval)));

    [Theory]
    [InlineData("every 2 weeks")]
    [InlineData("monthly")]
    [InlineData("every 90 minutes")]
    public void A_bare_period_is_an_interval_like_that_of_the_property(string text) =>
        Assert.IsType<IntervalPattern>(Said.Rule(text).Pattern);

    // 2026-11-01 is a Sunday, and 2026-11-07 a Saturday.
    [Theory]
    [InlineData("every other Tuesday", "2026-11-01", "11-03, 11-17")]
    [InlineData("every 3 months on the 15th", "2026-05-20", "06-15, 09-15")]
    [InlineData("quarterly on the 15th, or the Friday before if it falls on a weekend", "2026-08-15", "11-13, 2027-02-15")]
    [InlineData("every other month on the 1st or the previous working day", "2026-08-01", "10-01, 12-01")]
    [InlineData("every other month on the 15th or the next working day", "2026-08-17", "08-17, 10-15")]
    [InlineData("every 3 working days", "2026-11-07", "11-09, 11-12")]
    [InlineData("3 working days after completion", "2026-11-07", "11-11, 11-16")]
    [InlineData("3 working days after completion at 9am", "2026-11-06", "11-06 09:00, 11-11 09:00")]
    [InlineData("every 2 weeks on Monday when done", "2026-11-03", "11-16, 11-30")]
    public void An_interval_counts_from_its_start(string text, string start, string expected) =>
        Assert.Equal(expected, Said.Rule(text).From(Given.Time(start), Occurrence.On(Given.Day(start))).Like(expected));

    [Theory]
    [InlineData("the first working day of every week", "03-08, 03-15")]
    [InlineData("the last working day of every week", "03-05, 03-12")]
    [InlineData("every weekday", "03-04, 03-05, 03-06, 03-09")]
    public void The_working_week_follows_the_weekend(string text, string expected) => Assert.Equal(
        expected, Said.Rule(text).From(Given.Time(Given.Now), workingDays: new(Weekend.Of([5, 6]))).Like(expected));

    // 3 April is a Friday, and 15 August a Saturday.
    [Theory]
    [InlineData("Fridays; if it is a holiday, the previous working day", "2026-04-01", "04-02, 04-10")]
    [InlineData("the 15th, or the Friday before if it is a weekend or a holiday", "2026-08-01", "08-13, 09-15")]
    [InlineData("the 15th; if it is a holiday, the previous working day", "2026-08-01", "08-15, 09-15")]
    public void A_holiday_is_one_of_the_days_off(string text, string from, string expected)
    {
        var daysOff = DaysOff.Of(((string[])["2026-04-03", "2026-08-14"]).Select(Given.Day).Select(day => (new DateInterval(day, day), (string?)null)));
        Assert.Equal(expected, Said.Rule(text).From(Given.Time(from), workingDays: new(Weekend.SaturdayAndSunday, daysOff)).Like(expected));
    }

    [Theory]
    [InlineData("31 * *", "the 31st of every month, if the month has that day")]
    [InlineData("28-31 * *", "the 28th to 31st of every month")]
    [InlineData("L-30 * *", "the 31st last day of every month")]
    [InlineData("*/15 * * * *", "every 15 minutes from 00:00")]
    [InlineData("@hourly", "every hour on the hour")]
    [InlineData("* JAN TUE,5L", "every Tuesday and the last Friday, in January")]
    public void Cron_is_said_so_that_English_means_the_same(string cron, string expected) =>
        Assert.Equal(expected, Said.Rule(cron).InWords());

    [Theory]
    [InlineData("every Monday except Mondays", true, false)]
    [InlineData("the first working day, but only if it is a Sunday", true, true)]
    [InlineData("29 February, but only if it is a Monday", false, false)]
    public void A_rule_knows_if_it_never_matches(string text, bool never, bool depends) =>
        Assert.Equal((never, depends), (Said.Rule(text).NeverMatches, Said.Rule(text).DependsOnWorkingDays));

    [Theory]
    [InlineData("0 0 9 * * *", true)]
    [InlineData("*/10 * * * * *", true)]
    [InlineData("0 9 * * MON *", false)]
    [InlineData("0 0 9 * * 2030", false)]
    [InlineData("0 0 9 * * * *", false)]
    public void Six_fields_that_look_like_seconds_first_raise_a_doubt(string text, bool expected) =>
        Assert.Equal(expected, RuleReader.Read(text).OrRefuse().Doubt is not null);
}
