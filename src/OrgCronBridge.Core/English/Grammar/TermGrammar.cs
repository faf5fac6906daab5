using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;
using static OrgCronBridge.Core.English.Grammar.NumberedGrammar;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads one member of a list of days: "every other Friday", "March 1", "the day after the second Tuesday".</summary>
internal sealed class TermGrammar
{
    private const int DeepestOffset = 3;
    private const int MostDaysAway = 366;
    private const int MostWeeksAway = 53;

    private readonly Tokens tokens;
    private readonly NamedPeriodsGrammar namedPeriods;
    private readonly IntervalGrammar intervals;
    private readonly WeekdayGrammar weekdays;
    private readonly NumberedGrammar numbered;

    public TermGrammar(Tokens tokens, NamedPeriodsGrammar namedPeriods, IntervalGrammar intervals, TimeGrammar times)
    {
        (this.tokens, this.namedPeriods, this.intervals) = (tokens, namedPeriods, intervals);
        weekdays = new(tokens);
        numbered = new(tokens, weekdays, times);
    }

    /// <param name="orToo">Whether "or" joins lists, as it does in a condition.</param>
    /// <param name="depth">How many offsets it stands in.</param>
    public Term? Read(bool orToo, int depth = 0)
    {
        var start = tokens.Position;
        _ = IsRangeAfterFrom() ? tokens.Accept("from") : tokens.Accept("on") || (IsEdgeAfterAt() && tokens.Accept("at"));
        var saysEvery = tokens.Accept("every");
        tokens.Allow("the", "a");
        var setting = depth > 0 ? Setting.Origin : tokens.Position > start ? Setting.AfterArticle : Setting.Bare;
        return ReadMoved(saysEvery, depth, start) ?? (saysEvery ? ReadEveryFew() : null)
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

    private bool IsEdgeAfterAt() => tokens.Peek(tokens.Peek(1).Is("the") ? 2 : 1).Word is "start" or "end";

    private Term? ReadMoved(bool saysEvery, int depth, int phraseStart)
    {
        var start = tokens.Position;
        var isNearest = tokens.Accept("nearest");
        var count = (tokens.Accept(LexemeKind.Number) ?? tokens.Accept(LexemeKind.Ordinal))?.Value;
        var side = tokens.AcceptAny("last", "previous") ? -1 : tokens.Accept("next") ? 1 : 0;
        var noun = tokens.Take();
        var inclusive = tokens.Accept("on", "or");
        var direction = tokens.AcceptAny("before", "previous") ? -1 : tokens.AcceptAny("after", "next") ? 1 : 0;
        isNearest = direction == 0 && (isNearest ? tokens.Accept("to") : tokens.Accept("nearest"));
        if (noun.Kind is not (LexemeKind.Weekday or LexemeKind.Unit) || (direction == 0 && !isNearest))
        {
            return tokens.Back<Term>(start);
        }

        if (IsFromCompletion())
        {
            return AfterCompletion(noun, count, saysEvery, start);
        }

        inclusive |= tokens.Accept("or", "on");
        var place = tokens.Since(phraseStart);
        var (kind, days) = KindOfStep(noun, place);
        if (side * direction < 0 || (isNearest && (count is not null || inclusive)) || (side != 0 && count > 1))
        {
            throw tokens.Error(place, "contradicts itself", new Suggestion("the day before", "the day before the 15th"));
        }

        var mayBeMany = count is null ? saysEvery || noun.IsPlural : saysEvery && tokens[start].Kind == LexemeKind.Number;
        if (mayBeMany && side == 0 && !isNearest)
        {
            var step = count is null && days == 1
                ? $"the {DayWords.Noun(kind)}"
                : Words.Counted((count ?? 1) * days, DayWords.Noun(kind));
            var one = $"{step} {(direction < 0 ? "before" : "after")}";
            throw tokens.Error(
                place, "could be one day, or all from a start or to an end (which take \"starting\" and \"until\")",
                new Suggestion(one, $"{one} the 15th"));
        }

        return MoveOrigin(kind, isNearest ? 0 : CheckedCount((count ?? 1) * days, kind, place) * direction, inclusive, depth);
    }

    private bool IsFromCompletion()
    {
        tokens.Position--;
        var isThere = intervals.IsCompletionNext();
        tokens.Position += isThere ? 0 : 1;
        return isThere;
    }

    // "the first Monday after completion" is every Monday, counted from there.
    private Term? AfterCompletion(Lexeme noun, int? count, bool saysEvery, int start)
    {
        if (noun.Kind != LexemeKind.Weekday || (saysEvery && count is not null))
        {
            return tokens.Back<Term>(start);
        }

        return count is null or 1
            ? new([new AllOfKind(new(1UL << noun.Value))])
            : throw tokens.Error(tokens.Since(start), "cannot count from the completion", "the first Monday after completion");
    }

    private (DayKind Kind, int Days) KindOfStep(Lexeme noun, Range place) => noun switch
    {
        { Kind: LexemeKind.Weekday } => (new(1UL << noun.Value), 1),
        { Unit: Unit.Week } => (DayKind.Any, 7),
        { Unit: Unit.Fortnight } => (DayKind.Any, 14),
        _ => (DayKind.Of(noun.Unit) ?? throw tokens.Error(
            place, "cannot be counted; use days, working days or weeks", "2 days before the last day of every month"), 1),
    };

    private int CheckedCount(int count, DayKind kind, Range place)
    {
        var most = kind.IsOneWeekday || kind == DayKind.Weekend ? MostWeeksAway : MostDaysAway;
        return count >= 1 && count <= most
            ? count
            : throw tokens.Error(place, "is not allowed; keep it from one day to one year");
    }

    private Term MoveOrigin(DayKind kind, int count, bool inclusive, int depth)
    {
        if (depth >= DeepestOffset)
        {
            throw tokens.Error(tokens.Peek(-1).Place, $"is one too many; the limit is {DeepestOffset} offsets in a row");
        }

        var start = tokens.Position;
        var origin = Read(orToo: false, depth + 1) ?? throw CommonErrors.Unexpected(tokens);
        if (tokens[start].Is("a") && origin.Items is [AllOfKind { Kind: var any }])
        {
            var noun = DayWords.Noun(any);
            throw tokens.TwoReadings(tokens.Since(start), $"the first {noun}", $"every {noun}");
        }

        return origin with { Items = Array.ConvertAll(origin.Items, item => (Item)new Moved(item, kind, count, inclusive)) };
    }

    // "every other Tuesday", "every 3 Fridays", "every other 16th".
    private Term? ReadEveryFew()
    {
        var start = tokens.Position;
        var length = tokens.Accept("other") ? 2 : tokens.Peek(1).IsPlural ? tokens.Accept(LexemeKind.Number)?.Value : null;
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

    private Term? ReadMonthFirst(bool orToo)
    {
        var start = tokens.Position;
        var months = namedPeriods.ReadMonths(stopsAtDate: false);
        return months != 0 && tokens.Allow("the") && numbered.Read(Setting.AfterMonth, orToo) is { } items
            ? new(items, Months: months)
            : tokens.Back<Term>(start);
    }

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
