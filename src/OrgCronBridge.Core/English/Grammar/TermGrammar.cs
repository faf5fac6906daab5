using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;
using static OrgCronBridge.Core.English.Grammar.NumberedGrammar;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads one member of a list of days: "every other Friday", "March 1", "the day after the second Tuesday".</summary>
internal sealed class TermGrammar
{
    private readonly Tokens tokens;
    private readonly NamedPeriodsGrammar namedPeriods;
    private readonly OffsetGrammar offsets;
    private readonly WeekdayGrammar weekdays;
    private readonly NumberedGrammar numbered;
    private readonly LunarGrammar lunar;
    private readonly CalendarGrammar calendars;

    public TermGrammar(Tokens tokens, NamedPeriodsGrammar namedPeriods, IntervalGrammar intervals, TimeGrammar times)
    {
        (this.tokens, this.namedPeriods) = (tokens, namedPeriods);
        offsets = new(tokens, intervals, depth => Read(orToo: false, depth));
        weekdays = new(tokens);
        numbered = new(tokens, weekdays, times);
        lunar = new(tokens, numbered);
        calendars = new(tokens);
    }

    /// <param name="orToo">Whether "or" joins lists, as it does in a condition.</param>
    /// <param name="depth">How many offsets it stands in.</param>
    public Term? Read(bool orToo, int depth = 0)
    {
        if (calendars.Read() is { } calendar)
        {
            return calendar;
        }

        var start = tokens.Position;
        _ = IsRangeAfterFrom() ? tokens.Accept("from") : tokens.Accept("on") || (IsFirstFewAfterFor() && tokens.Accept("for"))
            || (IsDayAfterAt() && tokens.Accept("at"));
        var saysEvery = tokens.Accept("every");
        tokens.Allow("the", "a");
        var setting = depth > 0 ? Setting.Origin : tokens.Position > start ? Setting.AfterArticle : Setting.Bare;
        return calendars.Read() ?? offsets.Read(saysEvery, depth, start) ?? (saysEvery ? ReadEveryFew() : null)
            ?? ReadFeast() ?? lunar.Read(orToo) ?? ReadNonWorkingDays()
            ?? ReadMonthFirst(orToo) ?? ReadNumericDate() ?? ReadEdge() ?? ReadAlternateDates()
            ?? Of(numbered.Read(setting, orToo)) ?? ReadKinds(orToo, start) ?? tokens.Back<Term>(start);
    }

    private static Term? Of(Item[]? items) => items is null ? null : new(items);

    // "from Monday to Friday" and "from the 1st to the 5th" name days, where "from Monday" is a start.
    private bool IsRangeAfterFrom()
    {
        var first = tokens.Peek(1).Is("the") ? 2 : 1;
        var last = tokens.Peek(first + 2).Is("the") ? first + 3 : first + 2;
        return tokens.IsAny("from") && tokens.Peek(first + 1).Word is "to" or "through" or "until"
            && tokens.Peek(first).Kind is LexemeKind.Weekday or LexemeKind.Ordinal or LexemeKind.Number
            && (tokens.Peek(last).Kind == tokens.Peek(first).Kind || tokens.Peek(last).Is("last"));
    }

    // "for the first 5 days of each month"
    private bool IsFirstFewAfterFor() => tokens.Peek(1).Is("the") && tokens.Peek(3).Kind == LexemeKind.Number
        && tokens.Peek(2) is { Word: "last" } or { Kind: LexemeKind.Ordinal, Value: 1 } && tokens.Peek(5).Word is "of" or "in";

    // "at the end of", "at Easter".
    private bool IsDayAfterAt() =>
        tokens.Peek(tokens.Peek(1).Is("the") ? 2 : 1) is { Word: "start" or "end" } or { Kind: LexemeKind.Feast };

    // "every other Tuesday", "every 3 Fridays", "every other 16th".
    private Term? ReadEveryFew()
    {
        var start = tokens.Position;
        var length = tokens.Accept("other") ? 2
            : IsBeyondAnyMonth() ? tokens.Take().Value
            : tokens.Peek(1).IsPlural ? tokens.Accept(LexemeKind.Number)?.Value
            : null;
        if (tokens.Peek(-1).Is("other") && tokens.Current is { Kind: LexemeKind.Ordinal, Value: >= 1 and <= 31 }
            && tokens.Peek(1).Kind is not (LexemeKind.Weekday or LexemeKind.Unit or LexemeKind.Month))
        {
            return new([new Dates(1UL << tokens.Take().Value, DayKind.Any)], new(2, Unit.Month));
        }

        var isWeekly = tokens.Current is { Kind: LexemeKind.Weekday } or { Unit: Unit.Weekend };
        return length is >= 1 and <= Interval.Longest && isWeekly && weekdays.ReadList(orToo: false) is { } kind
            ? new([new AllOfKind(kind)], new(length.Value, Unit.Week))
            : tokens.Back<Term>(start);
    }

    // No month has an 8th Sunday, so "every 8th Sunday" is a step. "Every 13th Friday" may be Friday the 13th.
    private bool IsBeyondAnyMonth() =>
        tokens.Current is { Kind: LexemeKind.Ordinal, Value: > 5 and < 13 }
        && tokens.Peek(2).Word is not ("of" or "in" or "before" or "after");

    private Term? ReadNonWorkingDays() => tokens.Accept("nonworkday") ? new([new NonWorkingDays()]) : null;

    private Term? ReadFeast()
    {
        if (tokens.Accept(LexemeKind.Feast) is not { } feast)
        {
            return null;
        }

        // "Easter weekend" is several days, and "Easter Saturday" is not the same one to everybody.
        if (tokens.Current is { Kind: LexemeKind.Weekday or LexemeKind.Unit } or { Word: "holidays" or "off" })
        {
            throw tokens.Error(feast.Start..tokens.Current.End, "does not say which day", "Holy Saturday", "the Saturday after Easter");
        }

        return new([new Feast(feast.Value, IsOrthodox: feast.Word == "orthodox")]);
    }

    private Term? ReadMonthFirst(bool orToo)
    {
        var start = tokens.Position;
        var months = namedPeriods.ReadMonths(stopsAtDate: false);
        return months != 0 && tokens.Allow("the") && numbered.Read(Setting.AfterMonth, orToo) is { } items
            && !IsBetweenMonths()
            ? new(items, Months: months)
            : tokens.Back<Term>(start);
    }

    // In "September 21 May", the day may be either month's.
    private bool IsBetweenMonths() =>
        tokens.Current.Kind == LexemeKind.Month && tokens.Peek(-1).Kind == LexemeKind.Number && !tokens.AtBracket;

    private Term? ReadNumericDate()
    {
        if (tokens.Current is not { Kind: LexemeKind.NumericDate, Year: 0 })
        {
            return null;
        }

        var (month, day) = DateGrammar.MonthAndDay(tokens.Take(), tokens);
        return new([new Dates(1UL << day, DayKind.Any)], Months: 1UL << month);
    }

    // "the end of" and "the start of". What they are of is read with the list.
    private Term? ReadEdge()
    {
        if (!tokens.IsAny("start", "end") || !tokens.Peek(1).Is("of"))
        {
            return null;
        }

        return new([new Positions([tokens.Take().Is("end") ? -1 : 1], DayKind.Any)]);
    }

    private Term? ReadAlternateDates()
    {
        if (!tokens.IsAny("odd", "even") || !(tokens.Peek(1).Unit == Unit.Day || tokens.Peek(1).Is("date")))
        {
            return null;
        }

        tokens.Position += 2;
        return new([new AlternateDates(tokens.Peek(-2).Is("odd"))]);
    }

    private Term? ReadKinds(bool orToo, int start)
    {
        if (weekdays.ReadList(orToo) is not { } kind)
        {
            return null;
        }

        var end = tokens.Position;
        tokens.Allow("on");
        tokens.Allow("the");
        var isDateNext = tokens.Current.Kind == LexemeKind.Ordinal && tokens[end - 1].Kind == LexemeKind.Weekday
            && tokens.Peek(1).Kind != LexemeKind.Unit;
        if (!isDateNext || numbered.Read(Setting.AfterArticle, orToo) is not [Dates dates])
        {
            tokens.Position = end;
            return new([new AllOfKind(kind)]);
        }

        if (dates.Days > Bits.Span(1, 5))
        {
            return new([dates with { Kind = kind }]);
        }

        var (days, noun) = (DayWords.DateList(dates.Days), DayWords.Noun(kind));
        throw tokens.TwoReadings(tokens.Since(start), $"{days} {noun} of every month", $"{days}, but only if it is a {noun}");
    }
}
