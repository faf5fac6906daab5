using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Lexing;

/// <summary>The words that a rule may hold, and the other ways in which people spell them.</summary>
internal static class Vocabulary
{
    private const string Keywords =
        "every other the a on at in of and also or to through until from between except but only if it is that falls has when "
        + "unless not before after nearest last next previous this once times for starting ending start end now today tomorrow yesterday "
        + "odd even am pm p oclock past quarterto noon midnight done holidays off instance repeat forever onward m f "
        + "i was have been being task date time my marked then moved cycle shift work allyear by basis "
        + "biweekly bimonthly biannually strictly clamped nonworkday";

    private const string Numbers =
        "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen "
        + "nineteen twenty thirty forty fifty sixty seventy eighty ninety";

    private const string Ordinals =
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth "
        + "sixteenth seventeenth eighteenth nineteenth twentieth thirtieth";

    // In the order of the enumerations.
    private const string Units = "sec minute hour day weekday workday weekendday weekend week fortnight month quarter halfyear year";
    private const string PartsOfDay = "morning afternoon evening night";

    // Each line has a meaning, in the words above, and then its other spellings. An apostrophe is left out.
    private const string Spellings = """
        every = each, ev, evry, all, any, either, each and every
        every day = at the same time each day, at the same time every day
        every week = on the same day each week, on the same day every week
        every month = on the same day each month, on the same date each month
        repeat = on the same day, on the same date
        every other = alternate, alternating, every alternate, every alternating, eo
        a = an, per
        between = between the hours of
        on = upon, on or about, on or around
        for = for a total of, for a period of, for total of, for up to
        at = at about, at around, at approximately, around, approximately, at the hour of, promptly at, at both
        from = from the hours of, from about, from around, from approximately
        by = no later than, not later than, on or by, by no later than, by not later than, at or before
        basis = intervals, interval, schedule
        of = out of, to complete, to comprise
        in = during, throughout, within
        and = plus, as well as
        through = thru, through to, through until, thru to, up to, up to and including, until and including, to and including
        until = till, til, up until, up till
        except = excluding, exclude, excepting, except for, but not, but never, other than, apart from, skip, skipping, without
        except = with the exception of, with the exceptions of, with exception of, save for, bar, aside from, not including
        except = barring, excl, closed, no meeting, no meetings
        is = s
        it = they
        it is = its
        repeat = always, usually, normally, typically, generally, in advance, in arrears, e g, i e, eg, ie, namely
        falls = fall, lands, land, are, falls due
        if = should, in the event, in the event that, in case, where, if however
        then = in which case, in that case, in this case, in these cases, in such cases, in these instances, followed by
        moved = move, moves, shifted, rolls, rolls forward, rolls back, brought forward, instead
        moved = will be, shall be, will then be, payment, payments
        moved = you will be, you will then be, you are, employees will be, employees are, employees shall be, staff will be
        date = dates, payday, paydays, pay day, pay days, pay date, pay dates, due date, deadline
        that = these, those, such
        nonworkday = non working day, non business day, nonbusiness day, nonworking day, non work day, non workday
        nonworkday = non working days, non business days, nonbusiness days, nonworking days, non work days, non workdays
        that = which
        when = whenever
        before = prior to, ahead of, that precedes, beforehand, immediately before, immediately prior to
        after = that follows, immediately after
        nearest = closest, nearest to, closest to
        last = final, last possible, very last
        fourth = forth
        second last = secondlast, penultimate, next to last, next to the last
        next = following, coming, succeeding, immediately following, next following
        previous = preceding, prior, immediately preceding, immediately prior
        times = x, doses, sessions, occurrences, occurences, repetitions, instances
        instance = occurrence
        two times = twice
        three times = thrice
        starting = starts, begins, begin, commencing, effective, as of, as from, since
        start = beginning
        ending = ends, stopping, stop, stops, expires, expiring
        tomorrow = tom, tmr, tmrw
        noon = midday, mid day
        oclock = o clock
        done = completion, completed, complete, completing, finished, finish, finishing, did, do, doing
        done = ticked, ticked off, checked, checked off
        task = item, todo
        after done = after last time, after the last time, after the last one, from the last time, based on completion
        after done = since last time, since the last time
        from = counted from, counting from
        holidays = holiday, public holidays, public holiday, bank holidays, bank holiday, federal holidays, national holidays
        holidays = federal holiday, national holiday, legal holiday, legal holidays, statutory holiday, statutory holidays
        off = days off, day off, rest, of rest, rest period, break, free, pause
        off = off treatment, off therapy, off duty, off site, at home, leave
        work = on site, onsite, on duty, on call, on shift, of work, at work, works
        shift = shifts, day shifts, night shifts, day shift, night shift
        off = rest days, rest day, days rest, days of rest, consecutive days off
        cycle = cycles, treatment cycle, treatment cycles, rotation, rota, course, courses
        repeat = repeats, repeating, repeated, recur, recurs, recurring, occurs, occurring, due
        repeat = run, runs, happens, remind me, scheduled, paid, made, payable
        repeat = meets, meeting, held, open, opens, opening, sharp
        repeat = running, rain or shine, local time
        allyear = year round, all year, all year round, throughout the year, all year long, all through the year
        forever = indefinitely, with no end, no end date, never ending, for life, until further notice, ongoing, continuously
        onward = onwards, inclusive, thereafter
        strictly = if the month has that day
        clamped = or the last day of a shorter month
        odd = odd numbered
        even = even numbered
        secs = seconds
        minute = min
        minutes = mins
        hour = h, hr
        hours = hrs
        day = d, calendar day, single day
        days = calendar days, consecutive days, straight days, days in a row
        weekday = week day, wkday
        weekdays = week days, wkdays
        workday = working day, work day, business day, businessday, workingday, biz day, banking day, bd
        workdays = working days, work days, business days, businessdays, workingdays, biz days, banking days
        weekendday = weekend day
        weekenddays = weekend days
        week = w, wk, calendar week, iso week, week number, cw
        weeks = wks, consecutive weeks, calendar weeks, iso weeks
        month = mth, mnth, calendar month, monthly period, successive month, successive calendar month, new month
        months = mos, consecutive months, mths, mnths, calendar months
        quarter = qtr, calendar quarter, quarterly period, calendar quarterly period, new quarter
        quarters = calendar quarters
        year = y, yr, annum, calendar year
        years = yrs
        every day = daily, everyday, qd
        every other day = qod
        every night = nightly
        weekday night = weeknight
        weekdays nights = weeknights
        every hour = hourly, hrly
        every minute = minutely
        every week = weekly, wkly
        every fortnight = fortnightly
        every month = monthly, mthly
        every quarter = quarterly
        every year = yearly, annually, annual
        every two years = biennially, biennial
        every three years = triennially, triennial
        every six months = semiannually, semiannual, semi annually, semi annual, half yearly, halfyearly, semiyearly
        halfyear = half year, calendar half year
        halfyears = half years
        six months = half a year
        every thirty minutes = half hourly
        thirty minutes = half hour, half an hour, a half hour
        fifteen minutes = quarter hour, quarter of an hour, a quarter of an hour
        ninety minutes = hour and a half, an hour and a half, one and a half hours
        thirty past = half past
        fifteen past = quarter past, a quarter past
        quarterto = quarter to, a quarter to
        at zero past = on the hour, at the top of the hour
        at thirty past = on the half hour
        two times a month = semimonthly, semi monthly
        biweekly = bi weekly
        bimonthly = bi monthly
        biannually = bi annually, biannual, bi annual, biyearly, bi yearly
        end of the month = month end, monthend, months end, eom
        start of the month = month start
        end of the month = month ends
        end of the quarter = quarter end, quarters end, quarter ends, eoq
        end of the year = year end, years end, year ends, yearend, eoy
        end of = close of
        until end of = for the rest of, for the remainder of
        morning = in the morning
        mornings = in the mornings
        afternoon = in the afternoon
        evening = in the evening
        evenings = in the evenings
        night = at night
        monday = mo
        tuesday = tu, tues
        wednesday = we, weds
        thursday = th, thur, thurs
        friday = fr
        saturday = sa
        sunday = su
        monday and wednesday and friday = mwf
        tuesday and thursday = tth, tuth
        september = sept
        january first = new years day, new year day
        february fourteenth = valentines day, valentines, valentine
        last monday of may = memorial day
        first monday of september = labor day
        second tuesday of the month = patch tuesday
        october thirty first = halloween
        december twenty fourth = christmas eve, xmas eve
        december twenty fifth = christmas, christmas day, xmas
        december thirty first = new years eve, new year eve
        """;

    private const string LunarSpellings = """
        lunarmonth = lunar month, lunar months, chinese month, chinese months, chinese lunar month, lunar calendar month
        lunarmonth = month of the lunar calendar, month in the lunar calendar, month of the lunar year
        lunarmonth = month of the chinese calendar, month in the chinese calendar, month of the chinese lunar calendar
        first of first lunarmonth = chinese new year, lunar new year, chinese new years day, lunar new years day
        last of twelfth lunarmonth = chinese new years eve, lunar new years eve
        fifth of fifth lunarmonth = dragon boat festival
        fifteenth of eighth lunarmonth = mid autumn festival
        """;

    // By first word, with the longest spelling first.
    private static readonly Dictionary<string, List<Entry>> Entries = [];

    // A word that is near one of these is taken for a slip, and so cannot name a calendar. "Roster" is no slip for "Easter".
    private static readonly string[] OftenMisspelt;

    static Vocabulary()
    {
        AddPlainWords();
        AddSpellings(Spellings);
        OftenMisspelt = [.. Entries.Keys];
        AddFeasts();
        AddEach("lunarmonth", (word, _) => new(LexemeKind.Word, word));
        AddSpellings(LunarSpellings);
    }

    /// <summary>The spellings that begin with a word, longest first.</summary>
    public static List<Entry>? BeginningWith(string word) => Entries.GetValueOrDefault(word);

    /// <summary>The word that an unknown one is probably a misspelling of.</summary>
    public static string? Nearest(string word)
    {
        var allowed = word.Length switch { < 3 => 0, < 6 => 1, _ => 2 };
        var (nearest, distance) = OftenMisspelt
            .Where(known => known.Length >= 3 && Math.Abs(known.Length - word.Length) <= allowed && !IsOurOwn(known))
            .Select(known => (Word: known, Distance: Spelling.Distance(word, known)))
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => !NamesADay(candidate.Word))
            .FirstOrDefault();
        return nearest is null || distance == 0 || distance > allowed ? null
            : Entries[nearest][^1] is { Words.Length: 1, Meaning: [{ Kind: LexemeKind.Weekday or LexemeKind.Month }] }
                ? char.ToUpperInvariant(nearest[0]) + nearest[1..]
                : nearest;
    }

    private static bool IsOurOwn(string word) =>
        word is "quarterto" or "allyear" or "strictly" or "clamped" or "halfyear" or "halfyears" or "weekendday" or "weekenddays"
            or "nonworkday";

    private static bool NamesADay(string word) =>
        Entries[word][^1].Meaning[^1].Kind is LexemeKind.Weekday or LexemeKind.Month or LexemeKind.Unit;

    private static void AddPlainWords()
    {
        AddEach(Keywords, (word, _) => new(LexemeKind.Word, word));
        AddEach(Numbers, (_, i) => new(LexemeKind.Number, Value: i < 20 ? i + 1 : (i - 17) * 10));
        AddEach("zero", (_, _) => new(LexemeKind.Number));
        AddEach(Ordinals, (_, i) => new(LexemeKind.Ordinal, Value: i < 20 ? i + 1 : 30));
        AddEach(Units, (_, i) => new(LexemeKind.Unit, Value: i), withPlural: true);
        AddEach(PartsOfDay, (_, i) => new(LexemeKind.PartOfDay, Value: i), withPlural: true);
        AddEach(
            string.Join(' ', CalendarNames.Weekdays), (_, i) => new(LexemeKind.Weekday, Value: i), withPlural: true, withShort: true);
        AddEach(string.Join(' ', CalendarNames.Months), (_, i) => new(LexemeKind.Month, Value: i + 1), withShort: true);
    }

    private static void AddSpellings(string table)
    {
        foreach (var line in table.Split('\n', StringSplitOptions.TrimEntries))
        {
            var sides = line.Split(" = ");
            var meaning = Array.ConvertAll(sides[0].Split(' '), word => Entries[word][^1].Meaning[0]);
            foreach (var spelling in sides[1].Split(", "))
            {
                Add(spelling.Split(' '), meaning);
            }
        }
    }

    private static void AddFeasts()
    {
        foreach (var (days, names) in Feasts.Names)
        {
            Lexeme feast = new(LexemeKind.Feast, Value: days);
            foreach (var words in names.Select(name => name.ToLowerInvariant().Split(' ')))
            {
                Add(words, [feast]);
                Add(["western", .. words], [feast]);
                Add(["orthodox", .. words], [feast with { Word = "orthodox" }]);
            }
        }
    }

    private static void AddEach(string words, Func<string, int, Lexeme> meaning, bool withPlural = false, bool withShort = false)
    {
        foreach (var (index, word) in words.ToLowerInvariant().Split(' ').Index())
        {
            var lexeme = meaning(word, index);
            Add([word], [lexeme]);
            if (withPlural)
            {
                Add([word + "s"], [lexeme with { IsPlural = true }]);
            }

            if (withShort)
            {
                Add([word[..3]], [lexeme]);
            }
        }
    }

    private static void Add(string[] words, Lexeme[] meaning)
    {
        var entries = Entries.TryGetValue(words[0], out var known) ? known : Entries[words[0]] = [];
        entries.Insert(entries.FindLastIndex(entry => entry.Words.Length > words.Length) + 1, new(words, meaning));
    }

    internal sealed record Entry(string[] Words, Lexeme[] Meaning);
}
