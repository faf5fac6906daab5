using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>A day, or a week, month or year, as it was named.</summary>
/// <param name="Days">
/// Gives its days. If it could be in any year, they are the first that do not end before the day passed.
/// </param>
/// <param name="ComesRound">Whether it could be in any year, as "1 Nov" could.</param>
internal sealed record NamedDays(Func<LocalDate, DateInterval> Days, bool ComesRound = false)
{
    /// <summary>For a weekday or a day of the month: the last such day up to today.</summary>
    public LocalDate? Latest { get; init; }

    /// <summary>Refuses the day that was chosen, if it is not on the weekday that was named with it.</summary>
    public Action<LocalDate> Check { get; init; } = _ => { };

    /// <summary>Its first day, in the last year that begins it no later than <paramref name="limit"/>.</summary>
    public LocalDate LatestUpTo(LocalDate limit)
    {
        if (!ComesRound)
        {
            return Latest ?? Days(limit).Start;
        }

        var firsts = Enumerable.Range(0, Math.Min(limit.Year, DateGrammar.MostYearsBetween))
            .Select(back => Days(new(limit.Year - back, 1, 1)).Start);
        return firsts.FirstOrDefault(first => first <= limit, Days(limit).Start);
    }
}

/// <summary>Reads the date of a start or an end: "1 Nov", "tomorrow", "2026-12-24", "next month", "the end of June".</summary>
internal sealed class DateGrammar(Tokens tokens, IntervalGrammar intervals, TimeGrammar times, LocalDate today)
{
    // From one 29 February to the next.
    public const int MostYearsBetween = 8;

    // From one 31st to the next.
    private const int MostDaysBetween = 62;

    /// <summary>Tells the month of <c>24/12</c> or <c>12/24</c> from its day, if only one order makes a date.</summary>
    public static (int Month, int Day) MonthAndDay(Lexeme date, Tokens tokens)
    {
        var (low, high) = (Math.Min(date.Value, date.Second), Math.Max(date.Value, date.Second));
        if (low is < 1 or > 12 || high > 31)
        {
            throw tokens.Error(date.Place, "is not a date");
        }

        return high > 12 || low == high
            ? (low, high)
            : throw tokens.TwoReadings(date.Place, Saying(low, high), Saying(high, low));

        string Saying(int month, int day) => $"{day} {CalendarNames.Months[month - 1]}{(date.Year == 0 ? "" : $" {date.Year}")}";
    }

    /// <summary>
    /// Adds days, weeks, months or years, and stops at the last day that Org can hold. Null for any other unit.
    /// </summary>
    public static LocalDate? Plus(LocalDate day, Interval amount)
    {
        var months = amount.Months;
        return amount.Days > 0 ? day.PlusDaysCapped(amount.Days)
            : months == 0 ? null
            : day.Year + ((day.Month - 1 + months) / 12) > WallTime.LastDay.Year ? WallTime.LastDay
            : day.PlusMonths(months);
    }

    public NamedDays? Read()
    {
        var start = tokens.Position;
        tokens.Allow("on", "from", "in");
        _ = tokens.Accept("the") || tokens.Accept("at", "the");
        return ReadFromToday() ?? ReadEdge() ?? ReadWeekday() ?? ReadDate() ?? ReadSpan() ?? ReadDayOfMonth()
            ?? tokens.Back<NamedDays>(start);
    }

    /// <summary>A day that is the same whenever it is read: "2026-12-24", "24 Dec 2026".</summary>
    public LocalDate? ReadFullDate()
    {
        var start = tokens.Position;
        var isFull = tokens.Current is not { Kind: LexemeKind.NumericDate, Year: 0 };
        return isFull && (ReadFromToday() ?? ReadDate()) is { ComesRound: false } named
            ? named.Days(today).Start
            : tokens.Back<LocalDate?>(start);
    }

    /// <summary>Two days of the year with "to" between, such as "24 Dec to 2 Jan".</summary>
    public (AnnualDate First, AnnualDate Last)? ReadYearlyRange()
    {
        var start = tokens.Position;
        return ReadDayOfYear() is { } first && tokens.AcceptRangeWord() && ReadDayOfYear() is { } last
            ? (first, last)
            : tokens.Back<(AnnualDate, AnnualDate)?>(start);
    }

    /// <summary>Whether two dates come next with "to" between.</summary>
    public bool IsRangeNext()
    {
        var start = tokens.Position;
        var isNext = tokens.Current.Kind != LexemeKind.NumericDate && ReadDateOrMonth() is { } firstIsDate && tokens.AcceptRangeWord()
            && ReadDateOrMonth() is { } lastIsDate && (lastIsDate || (firstIsDate && tokens[start].Kind == LexemeKind.Month));
        tokens.Position = start;
        return isNext;
    }

    private static NamedDays Fixed(LocalDate day) => new(_ => new(day, day));

    private static DateInterval SpanAround(LocalDate day, Unit unit) => new Spans(StatementPatterns.SpanOf(unit)).Around(day);

    private static LocalDate? DateOf(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= CalendarSystem.Iso.GetDaysInMonth(year, month)
            ? new(year, month, day)
            : null;

    // True for a date or a month with its year, and false for a month alone.
    private bool? ReadDateOrMonth()
    {
        var start = tokens.Position;
        if (ReadDateParts() is not null)
        {
            return true;
        }

        tokens.Position = start;
        return tokens.Accept(LexemeKind.Month) is null ? null : ReadYear() != 0;
    }

    private NamedDays? ReadFromToday()
    {
        if (tokens.AcceptAny("today", "now", "tomorrow"))
        {
            return Fixed(today.PlusDaysCapped(tokens.Peek(-1).Is("tomorrow") ? 1 : 0));
        }

        if (tokens.Accept("yesterday"))
        {
            return Fixed(LatestDay(day => day < today));
        }

        var start = tokens.Position;
        var saysIn = tokens.Peek(-1).Is("in");
        return intervals.ReadAmount() is { } amount && (tokens.Accept("from", "now") || tokens.Accept("from", "today") || saysIn)
            && Plus(today, amount) is { } day
            ? Fixed(day)
            : tokens.Back<NamedDays>(start);
    }

    private NamedDays? ReadEdge()
    {
        var (start, isEnd) = (tokens.Position, tokens.IsAny("end"));
        if (!tokens.AcceptAny("start", "end") || !tokens.Accept("of") || ReadSpan(mayLackThis: true) is not { } span)
        {
            return tokens.Back<NamedDays>(start);
        }

        return span with
        {
            Days = earliest => span.Days(earliest) is var days && isEnd ? new(days.End, days.End) : new(days.Start, days.Start),
        };
    }

    private NamedDays? ReadWeekday()
    {
        var start = tokens.Position;
        var isNext = !tokens.Accept("this") && tokens.Accept("next") && tokens[start].Typed != "coming";
        _ = tokens.Peek(-1).Is("this") && tokens.Accept("next");
        if (tokens.Accept(LexemeKind.Weekday) is not { } name)
        {
            return tokens.Back<NamedDays>(start);
        }

        var (weekday, end) = ((IsoDayOfWeek)(((name.Value + 6) % 7) + 1), tokens.Position);
        _ = tokens.Accept(",");
        tokens.Allow("the");
        if (ReadDate() is { } date)
        {
            return OnWeekday(date, weekday, tokens.Since(start));
        }

        tokens.Position = end;
        return isNext
            ? NextWeekday(weekday, tokens.Since(start))
            : new(earliest => Coming(LocalDate.Max(earliest, today), weekday)) { Latest = LatestDay(day => day.DayOfWeek == weekday) };
    }

    private static DateInterval Coming(LocalDate from, IsoDayOfWeek weekday) =>
        from.PlusDaysCapped((weekday - from.DayOfWeek + 7) % 7) is var day ? new(day, day) : null;

    // On a Wednesday, "next Tuesday" is clear. "Next Friday" is in two days to some, and in nine to others.
    private NamedDays NextWeekday(IsoDayOfWeek weekday, Range place) => new(_ =>
    {
        var coming = Coming(today.PlusDaysCapped(1), weekday);
        return weekday <= today.DayOfWeek
            ? coming
            : throw tokens.TwoReadings(place, DateText.Format(coming.Start), DateText.Format(coming.Start.PlusDaysCapped(7)));
    });

    private NamedDays OnWeekday(NamedDays date, IsoDayOfWeek weekday, Range place) => date with
    {
        Check = day =>
        {
            if (day.DayOfWeek != weekday)
            {
                throw tokens.Error(place, $"does not fit: {DateText.Format(day)} is a {day.DayOfWeek}");
            }
        },
    };

    private NamedDays? ReadDate()
    {
        var start = tokens.Position;
        if (ReadDateParts() is not var (year, month, day))
        {
            return tokens.Back<NamedDays>(start);
        }

        var noSuchDate = tokens.Error(tokens.Since(start), "is not a date");
        return year != 0 ? Fixed(DateOf(year, month, day) ?? throw noSuchDate) : new(FirstFrom, ComesRound: true);

        DateInterval FirstFrom(LocalDate earliest)
        {
            var candidates = Enumerable.Range(earliest.Year, MostYearsBetween + 1)
                .Select(candidate => DateOf(candidate, month, day));
            return candidates.FirstOrDefault(date => date >= earliest) is { } found ? new(found, found) : throw noSuchDate;
        }
    }

    private (int Year, int Month, int Day)? ReadDateParts()
    {
        if (tokens.Accept(LexemeKind.Date) is { } full)
        {
            return (full.Year == 0 ? -1 : full.Year, full.Value, full.Second);
        }

        if (tokens.Accept(LexemeKind.NumericDate) is { } numeric)
        {
            var (number, dayOfMonth) = MonthAndDay(numeric, tokens);
            return (numeric.Year, number, dayOfMonth);
        }

        var month = tokens.Accept(LexemeKind.Month);
        _ = month is not null && tokens.Accept("the");
        if (ReadDayNumber() is not { } day)
        {
            return null;
        }

        _ = month is null && tokens.Accept("of");
        return (month ?? tokens.Accept(LexemeKind.Month)) is { } named ? (ReadYear(), named.Value, day) : null;
    }

    private AnnualDate? ReadDayOfYear() =>
        ReadDateParts() is (0, var month, var day) && DateOf(Month.LeapYear, month, day) is not null ? new(month, day) : null;

    private int? ReadDayNumber() =>
        tokens.Current is { Kind: LexemeKind.Ordinal } or { Kind: LexemeKind.Number, Digits: 1 or 2 }
        && !tokens.Peek(1).Is("times") && !times.IsClockNext()
            ? tokens.Take().Value
            : null;

    private int ReadYear()
    {
        var start = tokens.Position;
        tokens.Allow(",", "of");
        return tokens.Take() is { Kind: LexemeKind.Number, Digits: 4, Value: >= 1900 and var year } ? year : tokens.Back<int>(start);
    }

    /// <param name="mayLackThis">Whether "the month" is this month, as it is after "the end of".</param>
    private NamedDays? ReadSpan(bool mayLackThis = false)
    {
        var start = tokens.Position;
        tokens.Allow("the");
        var isNext = tokens.Accept("next");
        var isPlaced = isNext || tokens.Accept("this") || mayLackThis;
        if (isPlaced && tokens.Current.Unit is (Unit.Week or Unit.Month or Unit.Quarter or Unit.Year) and var unit)
        {
            tokens.Position++;
            return new(_ => SpanAround(isNext ? Plus(today, new(1, unit))!.Value : today, unit));
        }

        if (!isNext && tokens.Accept(LexemeKind.Month) is { Value: var month })
        {
            var given = ReadYear();
            return new(earliest => SpanAround(new(YearOf(earliest), month, 1), Unit.Month), ComesRound: given == 0);

            int YearOf(LocalDate earliest) =>
                given != 0 ? given : Math.Min(WallTime.LastDay.Year, earliest.Year + (month < earliest.Month ? 1 : 0));
        }

        return !isNext && ReadYear() is var whole and not 0
            ? new(_ => SpanAround(new(whole, 1, 1), Unit.Year))
            : tokens.Back<NamedDays>(start);
    }

    // "the 15th" alone is the next one.
    private NamedDays? ReadDayOfMonth()
    {
        if (tokens.Current is not { Kind: LexemeKind.Ordinal, Value: >= 1 and <= 31 } day
            || tokens.Peek(1).Kind is LexemeKind.Weekday or LexemeKind.Unit)
        {
            return null;
        }

        tokens.Position++;
        return new(earliest =>
        {
            var from = LocalDate.Max(earliest, today);
            var found = new DateInterval(from, from.PlusDaysCapped(MostDaysBetween))
                .FirstOrDefault(date => date.Day == day.Value, WallTime.LastDay);
            return new(found, found);
        })
        {
            Latest = LatestDay(date => date.Day == day.Value),
        };
    }

    private LocalDate LatestDay(Func<LocalDate, bool> fits) =>
        Enumerable.Range(0, Math.Min(MostDaysBetween, today.Number()))
            .Select(back => today.PlusDays(-back))
            .FirstOrDefault(fits, today);
}
