using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads how often: "every 3 weeks", "once a month", "twice a day", "5 days after completion".</summary>
internal sealed class IntervalGrammar(Tokens tokens)
{
    // "Every 10th day" is an interval to anyone, but "every 15th day" is often a date.
    private const int LongestPlainOrdinal = 10;

    /// <param name="isFirst">Whether it begins the rule, where "2 weeks" can do without "every".</param>
    public Part? Read(bool isFirst) => ReadFrequency() ?? ReadEveryFewNights() ?? ReadEvery()
        ?? ReadBare(isFirst) ?? ReadNextAfterCompletion();

    /// <summary>What days are counted in: "of every other month", "in the quarter".</summary>
    public Interval? ReadPeriod()
    {
        var start = tokens.Position;
        if (!tokens.AcceptAny("of", "in"))
        {
            return null;
        }

        var interval = tokens.Accept("every") ? ReadLengthAndUnit() : ReadUnitAfterArticle();
        return interval is { Unit: >= Unit.Week } && !IsNumbered() ? interval : tokens.Back<Interval>(start);
    }

    /// <summary>"after completion", "when done", "after I last did it", "from the day it is done".</summary>
    public bool AcceptCompletion()
    {
        var start = tokens.Position;
        if (tokens.AcceptAny("after", "from", "when", "once", "on") || IsSince())
        {
            tokens.Position = tokens.Find(word => !LeadsUpToDone(word));
            if (tokens.Accept("done"))
            {
                _ = tokens.AcceptAny("it", "date", "time", "this", "that") || tokens.Accept("the", "task")
                    || tokens.Accept(Unit.Day);
                return true;
            }
        }

        return tokens.Back<bool>(start);
    }

    public bool IsCompletionNext()
    {
        var start = tokens.Position;
        var isNext = AcceptCompletion();
        tokens.Position = start;
        return isNext;
    }

    /// <summary>"3 weeks", "a month", "1 hour and 30 minutes".</summary>
    public Interval? ReadAmount()
    {
        var start = tokens.Position;
        var interval = tokens.Current is { Kind: LexemeKind.Decimal, Second: 50 or 25 or 75 } part && tokens.Peek(1).Unit == Unit.Hour
            ? Pass(2, new((part.Value * 60) + (part.Second * 60 / 100), Unit.Minute))
            : tokens.Accept("a") ? ReadUnit(1, start)
            : tokens.Accept(LexemeKind.Number) is { } number ? ReadUnit(number.Value, start)
            : null;
        return interval is null ? tokens.Back<Interval>(start) : Checked(WithRemainder(interval), start);
    }

    private static bool LeadsUpToDone(Lexeme word) => word is { Unit: Unit.Day } or { Kind: LexemeKind.Number, Value: 1, Digits: 0 }
        || word.Word is "the" or "last" or "previous" or "every" or "it" or "is" or "was" or "i" or "has" or "have" or "been"
            or "being" or "task" or "instance" or "marked" or "date" or "time" or "of" or "my" or "that";

    private Interval Pass(int count, Interval interval)
    {
        tokens.Position += count;
        return interval;
    }

    private bool IsSince() => tokens.Current.Typed == "since" && tokens.Accept("starting");

    // "in week 12" and "in the year 2030" are named periods.
    private bool IsNumbered() => tokens.Current.Kind == LexemeKind.Number && tokens.Peek(-1).Unit switch
    {
        Unit.Week => tokens.Peek(-2).Word is "in" or "of",
        Unit.Year => tokens.Current is { Digits: 4, Value: >= 1970 },
        _ => false,
    };

    private Interval? ReadUnitAfterArticle()
    {
        var start = tokens.Position;
        tokens.Allow("the", "a");

        // Each month is the one that follows some other.
        _ = tokens.Peek(-1).Is("the") && tokens.Peek(1).Unit >= Unit.Month && tokens.AcceptAny("next", "previous");
        return tokens.Current.IsPlural ? null : ReadUnit(1, start);
    }

    private Part? ReadFrequency()
    {
        var start = tokens.Position;
        var count = tokens.Accept("once") ? 1
            : tokens.Accept(LexemeKind.Number) is { } number && tokens.AcceptAny("times", "time") ? number.Value
            : 0;
        var interval = count == 0 ? null
            : tokens.AcceptAny("every", "a", "/") || tokens.Accept("in", "every") ? ReadLengthAndUnit()
            : tokens.Accept("in") ? ReadAmount()
            : null;
        if (interval is null)
        {
            return ReadDaysPerSpan(start);
        }

        return count == 1 ? new IntervalPart(interval) : new FrequencyPart(interval.Length == 1 ? count : -1, interval.Unit);
    }

    // "3 days a week".
    private Part? ReadDaysPerSpan(int start)
    {
        tokens.Position = start;
        _ = tokens.Peek(3).Is("a") && tokens.AcceptAny("for", "on");
        return tokens.Accept(LexemeKind.Number) is { } days && tokens.Accept(Unit.Day) && tokens.AcceptAny("a", "/", "every")
            && tokens.Take().Unit is { } unit and >= Unit.Week
            ? SoManyDays(days.Value, unit)
            : tokens.Back<Part>(start);
    }

    private static Part SoManyDays(int days, Unit per) => (days, per) switch
    {
        (7, Unit.Week) => new IntervalPart(new(1, Unit.Day)),
        (1, Unit.Fortnight) => new IntervalPart(new(2, Unit.Week)),
        (1, _) => new IntervalPart(new(1, per)),
        _ => new FrequencyPart(days, per),
    };

    // "every other night", "every third morning". The part of the day is left for the grammar of times.
    private IntervalPart? ReadEveryFewNights()
    {
        var (start, number) = (tokens.Position, tokens.Peek(1));
        var isCount = number is { Word: "other" } or { Kind: LexemeKind.Ordinal, Value: > 1 and <= LongestPlainOrdinal }
            || (number.Kind == LexemeKind.Number && tokens.Peek(2).IsPlural);
        if (!tokens.IsAny("every") || !isCount || tokens.Peek(2).Kind != LexemeKind.PartOfDay || tokens.Peek(3).Is("of"))
        {
            return null;
        }

        tokens.Position += 2;
        return new(Checked(new(number.Is("other") ? 2 : number.Value, Unit.Day), start));
    }

    private IntervalPart? ReadEvery()
    {
        var start = tokens.Position;
        var isPeriod = tokens.AcceptAny("in", "of");
        _ = !isPeriod && tokens.Accept("on");
        if (!tokens.Accept("every") || ReadLengthAndUnit() is not { } interval || NamesDays(interval)
            || (IsOffsetNext() && !IsDueBy(interval)))
        {
            return tokens.Back<IntervalPart>(start);
        }

        if (tokens.Peek(-2) is { Kind: LexemeKind.Ordinal, Value: > LongestPlainOrdinal and <= 31, Value: var day }
            && interval.Unit == Unit.Day)
        {
            throw tokens.TwoReadings(tokens.Since(start), $"every {day} days", $"the {Words.Ordinal(day)} of every month");
        }

        var isPlace = tokens.Peek(-2).Kind == LexemeKind.Ordinal && interval.Unit >= Unit.Week
            && (tokens.Peek(-2).Value == 1 || (tokens.IsAny("of", "in") && tokens.Peek(1).Kind == LexemeKind.Month));
        if (isPlace)
        {
            throw CommonErrors.WhichDayOfSpan(tokens, tokens.Since(start));
        }

        // "every day of the week" says no more than "every day".
        var end = tokens.Position;
        if (interval is { Length: 1, Unit: Unit.Day } && ReadPeriod() is not { Length: 1 })
        {
            tokens.Position = end;
        }

        return new(interval) { IsPeriod = isPeriod };
    }

    // "every weekday", "every 3rd working day" and "every 2nd day of the month" are for the grammar of days.
    private bool NamesDays(Interval interval)
    {
        var isOrdinal = tokens.Peek(-2).Kind == LexemeKind.Ordinal;
        return interval.Unit switch
        {
            Unit.Weekday or Unit.WorkingDay => isOrdinal || tokens.Peek(-2).Is("every"),
            Unit.Day => isOrdinal && (interval.Length == 1 || tokens.IsAny("of") || tokens.IsNext(ReadPeriod)),
            _ => false,
        };
    }

    // "monthly, on or before the 10th"
    private bool IsDueBy(Interval interval) => interval.Unit >= Unit.Week && tokens.IsAny("on") && tokens.Peek(2).Is("before");

    private bool IsOffsetNext() =>
        (tokens.IsAny("before", "after", "nearest") && !IsCompletionNext()) || (tokens.IsAny("on") && tokens.Peek(1).Is("or"));

    // The rest of "1 month and 7 days".
    private bool IsAmountNext() => tokens.IsNext(() => tokens.Allow("and", ",") ? ReadAmount() : null);

    private IntervalPart? ReadBare(bool isFirst)
    {
        var start = tokens.Position;
        if (ReadAmount() is not { } interval || IsOffsetNext() || tokens.IsAny("past") || IsAmountNext())
        {
            return tokens.Back<IntervalPart>(start);
        }

        // "15W" is cron for the working day nearest the 15th, and "17h30" and "1830 hours" are times.
        var isSpelledOut = tokens.Peek(-1) is { Kind: LexemeKind.Unit } unit && unit.End - unit.Start > 1;
        var isTime = tokens[start].Digits == 4 && interval.Unit == Unit.Hour;
        var canStandAlone = isFirst && isSpelledOut && !isTime;
        return IsCompletionNext() || canStandAlone ? new(interval, SaysEvery: false) : tokens.Back<IntervalPart>(start);
    }

    // "the day after completion", "the third working day after it is done".
    private IntervalPart? ReadNextAfterCompletion()
    {
        var start = tokens.Position;
        tokens.Allow("on");
        tokens.Allow("the");
        var length = tokens.Accept("next") ? 1 : tokens.Accept(LexemeKind.Ordinal)?.Value ?? 1;
        return ReadUnit(length, start) is { } interval && tokens.IsAny("after") && IsCompletionNext()
            ? new(Checked(interval, start), SaysEvery: false)
            : tokens.Back<IntervalPart>(start);
    }

    /// <summary>What follows "every".</summary>
    public Interval? ReadLengthAndUnit()
    {
        var start = tokens.Position;
        if (ReadAmount() is { } amount)
        {
            return amount;
        }

        if (tokens.Current is { Kind: LexemeKind.Ordinal, Value: 2, Digits: 0 } && tokens.Peek(1).Kind == LexemeKind.End)
        {
            return Checked(Pass(1, new(1, Unit.Second)), start);
        }

        var length = tokens.Accept("other") ? 2 : tokens.Accept(LexemeKind.Ordinal)?.Value ?? 1;
        return ReadUnit(length, start) is { } interval ? Checked(interval, start) : tokens.Back<Interval>(start);
    }

    private Interval? ReadUnit(int length, int start)
    {
        if (tokens.Accept("m"))
        {
            throw tokens.Error(
                tokens.Since(start), "could be minutes or months", Every($"{length} minutes"), Every($"{length} months"));
        }

        if (tokens.Current.Unit is not { } unit || unit is Unit.Weekend or Unit.WeekendDay)
        {
            return null;
        }

        tokens.Position++;
        return unit == Unit.Fortnight ? new(2 * length, Unit.Week) : new(length, unit);

        static Suggestion Every(string amount) => new(amount, $"every {amount}");
    }

    private Interval WithRemainder(Interval whole)
    {
        var (smaller, ratio) = whole.Unit switch
        {
            Unit.Hour => (Unit.Minute, 60),
            Unit.Day => (Unit.Hour, 24),
            Unit.Week => (Unit.Day, 7),
            Unit.Year => (Unit.Month, 12),
            _ => (whole.Unit, 0),
        };
        var start = tokens.Position;
        tokens.Allow("and");
        if (tokens.Accept(LexemeKind.Number) is { } rest && rest.Value < ratio
            && (tokens.Accept(smaller) || (smaller == Unit.Minute && tokens.Accept("m"))) && !IsOffsetAfterList(start))
        {
            return new((whole.Length * ratio) + rest.Value, smaller);
        }

        tokens.Position = start;
        return whole;
    }

    // "every 2 weeks and 3 days before the 15th" is not every 17 days.
    private bool IsOffsetAfterList(int start) => tokens[start].Is("and") && IsOffsetNext();

    private Interval Checked(Interval interval, int start) => interval switch
    {
        { Unit: Unit.Second } => throw tokens.Error(
            tokens.Since(start), "is too fine, since Org has no seconds", new Suggestion("minute", "every minute")),
        { Length: < 1 or > Interval.Longest } =>
            throw tokens.Error(tokens.Since(start), $"is not allowed; use a number from 1 to {Interval.Longest}"),
        _ => interval,
    };
}
