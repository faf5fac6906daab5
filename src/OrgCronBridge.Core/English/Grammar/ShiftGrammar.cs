using OrgCronBridge.Core.English.Lexing;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>
/// Reads where a day goes if it will not do: "or the Friday before if it falls on a weekend", "if it is a holiday, the next day".
/// </summary>
internal sealed class ShiftGrammar(Tokens tokens)
{
    public ShiftPart? Read()
    {
        var start = tokens.Position;
        var saysOr = tokens.Accept("or") || tokens.Accept(",", "or");
        _ = saysOr && tokens.Accept(",");
        var reason = ReadReason();
        if (ReadTarget() is not var (kind, direction))
        {
            return tokens.Back<ShiftPart>(start);
        }

        // "…, the Friday before the 28th" names the day again if it has a reason. If not, it is an offset.
        if (reason is not null && tokens.Peek(1) is { Kind: LexemeKind.Ordinal, Value: <= 31 } && tokens.Accept("the"))
        {
            reason = reason with { Subject = new Dates(1UL << tokens.Take().Value, DayKind.Any) };
        }

        if (IsOriginNext())
        {
            return tokens.Back<ShiftPart>(start);
        }

        reason ??= ReadReasonAfterTarget();

        // "Or the next working day" gives its own reason.
        if (reason is null && saysOr && (kind == DayKind.Working || kind == DayKind.Weekday))
        {
            reason = new(DayKind.Weekend.Weekdays, DaysOff: kind == DayKind.Working, Subject: null);
        }

        return reason is null
            ? tokens.Back<ShiftPart>(start)
            : new(new(kind, direction, reason.Weekdays, reason.DaysOff), reason.Subject);
    }

    public bool IsNext() => tokens.IsNext(Read);

    // "the next working day", "then it moves to the Friday before".
    private (DayKind Kind, int Direction)? ReadTarget()
    {
        while (tokens.AcceptAny(",", "then", "moved", "repeat", "it", "is", "date", "on", "to", "the"))
        {
            // These only lead up to it.
        }

        // "the last working day before" can only go back, and "the first" only on.
        var only = tokens.Current switch { { Word: "last" } => -1, { Kind: LexemeKind.Ordinal, Value: 1 } => 1, _ => (int?)null };
        tokens.Position += only is null ? 0 : 1;
        int? direction = tokens.Accept("next") ? 1 : tokens.Accept("previous") ? -1 : tokens.Accept("nearest") ? 0 : null;
        var noun = tokens.Take();
        direction ??= ReadSide();
        if (direction is null || (only ?? direction) != direction || noun.IsPlural)
        {
            return null;
        }

        var kind = noun.Kind == LexemeKind.Weekday ? new(1UL << noun.Value) : DayKind.Of(noun.Unit);
        return kind is null ? null : (kind.Value, direction.Value);
    }

    // "before", "after it", "preceding that date".
    private int? ReadSide()
    {
        int? side = tokens.AcceptAny("before", "previous") ? -1 : tokens.AcceptAny("after", "next", "onward") ? 1 : null;
        if (side is null)
        {
            return null;
        }

        _ = tokens.Accept("the", "date") || tokens.Accept("that", "date") || tokens.AcceptAny("it", "that")
            || tokens.Accept("the", "holidays");
        _ = tokens.Peek(-1).Is("that") && tokens.Accept(Unit.Day);
        return side;
    }

    private bool IsOriginNext()
    {
        var followsSide = tokens.Peek(-1).Word is "before" or "after" or "previous" or "next" && !tokens.AtBracket;
        var namesDay = tokens.Current.Kind is not (LexemeKind.Word or LexemeKind.End);
        return followsSide && (namesDay || tokens.IsAny("the", "a", "end", "start", "done") || IsEveryWeekdayNext());
    }

    private bool IsEveryWeekdayNext() => tokens.IsAny("every") && tokens.Peek(1).Kind != LexemeKind.Unit;

    private Reason? ReadReasonAfterTarget()
    {
        var start = tokens.Position;
        tokens.Allow(",");
        return (tokens.IsAny("if", "when") ? ReadReason() : null) ?? tokens.Back<Reason>(start);
    }

    // "if it falls on a weekend or a holiday", "unless the 15th is a Sunday".
    private Reason? ReadReason()
    {
        var start = tokens.Position;
        _ = tokens.Peek(1).Word is "if" or "when" && tokens.AcceptAny("except", "but");
        if (!tokens.AcceptAny("if", "when", "unless"))
        {
            return tokens.Back<Reason>(start);
        }

        var subject = ReadSubject();
        Reason reason = new(Weekdays: 0, DaysOff: false, subject);
        var end = start;
        while (ReadUnfitDay() is var (weekdays, daysOff))
        {
            reason = new(reason.Weekdays | weekdays, reason.DaysOff || daysOff, subject);
            end = tokens.Position;
            if (!tokens.AcceptSeparator(orToo: true))
            {
                break;
            }
        }

        tokens.Position = end;
        return end == start || reason.Weekdays == DayKind.Any.Weekdays ? tokens.Back<Reason>(start) : reason;
    }

    // Passes "it is" or "either date falls", and gives any day that it names.
    private Item? ReadSubject()
    {
        var verb = tokens.Find(word => word is not (
            { Word: "it" or "that" or "this" or "the" or "a" or "every" or "date" or "of" or "repeat" }
            or { Unit: Unit.Day } or { Kind: LexemeKind.Ordinal, Value: >= 1 and <= 31 } or { Kind: LexemeKind.Weekday }));
        var named = Enumerable.Range(tokens.Position, verb - tokens.Position).Select(index => tokens[index])
            .Where(word => word.Kind is LexemeKind.Ordinal or LexemeKind.Weekday).ToArray();
        if (tokens[verb].Word is not ("is" or "falls") || named.Length > 1)
        {
            return null;
        }

        tokens.Position = verb + 1;
        return named switch
        {
            [{ Kind: LexemeKind.Ordinal } date] => new Dates(1UL << date.Value, DayKind.Any),
            [var weekday] => new AllOfKind(new(1UL << weekday.Value)),
            _ => null,
        };
    }

    private (ulong Weekdays, bool DaysOff)? ReadUnfitDay()
    {
        tokens.Allow("on", "at");
        var isNot = tokens.Accept("not");
        tokens.Allow("on");
        tokens.Allow("a", "the");
        isNot |= tokens.Accept("not");
        var day = tokens.Take();
        var (weekend, isTarget) = (DayKind.Weekend.Weekdays, tokens.IsAny("before", "after", "previous", "next"));
        return (isNot, day) switch
        {
            (true, { Unit: Unit.WorkingDay }) or (false, { Word: "nonworkday" }) => (weekend, true),
            (true, { Unit: Unit.Weekday }) or (false, { Unit: Unit.Weekend or Unit.WeekendDay }) => (weekend, false),
            (false, { Word: "holidays" or "off" }) => (0, true),
            (false, { Kind: LexemeKind.Weekday }) when !isTarget => (1UL << day.Value, false),
            _ => null,
        };
    }

    private sealed record Reason(ulong Weekdays, bool DaysOff, Item? Subject);
}
