using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads a cycle: "4 days on, 4 days off", "for 5 days every 4 weeks", "days 1, 8 and 15 of a 28-day cycle".</summary>
internal sealed class CycleGrammar(Tokens tokens, IntervalGrammar intervals)
{
    private const int DaysPerWeek = 7;

    public CyclePart? Read()
    {
        var start = tokens.Position;
        var cycle = tokens.Try(ReadRota) ?? tokens.Try(ReadDaysOfRound)
            ?? tokens.Try(ReadLengthThenRound) ?? tokens.Try(ReadRoundThenLength);
        if (cycle is null)
        {
            return null;
        }

        return cycle.Days[^1] <= FewestDays(cycle.Round) && cycle.Round.Days <= Interval.Longest
            ? new(cycle)
            : throw tokens.Error(tokens.Since(start), "does not fit in its cycle", "days 1 to 21 of every 28-day cycle");
    }

    private static int FewestDays(Interval round) => round.Days + (round.Months * Month.FewestDays);

    private static Cycle? FirstDays(Interval? length, Interval? round) =>
        length is { Days: > 0 } && round is not null && length.Days < FewestDays(round)
            ? new(round, [.. Enumerable.Range(1, length.Days)])
            : null;

    // "21 days on and 7 off, in 28-day cycles" says its length again.
    private Cycle? ReadRota()
    {
        if (new RotaGrammar(tokens).Read() is not { } cycle)
        {
            return null;
        }

        _ = tokens.Try(() => ReadRound() is { } round && round.Days == cycle.Round.Days ? round : null);
        return cycle;
    }

    private int? ReadNumber() =>
        tokens.Current is { Kind: LexemeKind.Number, Value: >= 1 and <= Interval.Longest } ? tokens.Take().Value : null;

    // "on days 1 to 5 and 8 of every 28-day cycle", "day 1, 8 every 3 weeks". Without "cycle", day 10 of a month is a date.
    private Cycle? ReadDaysOfRound()
    {
        tokens.Allow("on");
        if (!tokens.Accept(Unit.Day))
        {
            return null;
        }

        SortedSet<int> days = [];
        while (ReadNumber() is { } first)
        {
            var last = tokens.AcceptRangeWord() ? ReadNumber() : first;
            if (last is null || last < first)
            {
                return null;
            }

            days.UnionWith(Enumerable.Range(first, last.Value - first + 1));
            _ = tokens.AcceptSeparator() && tokens.Allow("on") && tokens.Accept(Unit.Day);
        }

        var round = days.Count == 0 ? null : ReadRound();
        var isCycle = tokens.Peek(-1).Is("cycle") || round is { Days: > DaysPerWeek };
        return round is not null && isCycle ? new(round, [.. days]) : null;
    }

    // "for 5 days every 4 weeks", "the first 21 days of a 28-day cycle", "one week in four".
    private Cycle? ReadLengthThenRound()
    {
        var saysFor = tokens.Accept("for");
        tokens.Allow("on");
        tokens.Allow("the");
        var saysFirst = tokens.Current is { Kind: LexemeKind.Ordinal, Value: 1 };
        tokens.Position += saysFirst ? 1 : 0;
        if (saysFor && tokens.Try(ReadPartOfWhole) is { } part)
        {
            return part;
        }

        if (intervals.ReadAmount() is not { } length)
        {
            return null;
        }

        if (tokens.Try(() => ReadShare(length.Unit)) is { } whole)
        {
            return length.Length == 1 ? FirstDays(length, whole) : null;
        }

        var round = ReadRound();

        // "3 days every month" may be any three, and "the first 3 days of every month" are dates.
        var isRunOfDays = saysFirst ? round is { Days: > DaysPerWeek } : saysFor || length.Unit == Unit.Week;
        return isRunOfDays || tokens.Peek(-1).Is("cycle") ? FirstDays(length, round) : null;
    }

    // "for 21 out of every 28 days"
    private Cycle? ReadPartOfWhole() =>
        ReadNumber() is { } part && tokens.Accept("of") && tokens.Allow("every")
        && intervals.ReadAmount() is { Days: > DaysPerWeek } whole
            ? FirstDays(whole with { Length = part }, whole)
            : null;

    // The "in four" of "one week in four".
    private Interval? ReadShare(Unit unit) =>
        tokens.AcceptAny("in", "of") && tokens.Allow("every") && ReadNumber() is { } number && tokens.Current.Kind != LexemeKind.Unit
            ? new(number, unit)
            : null;

    // In "every 4 weeks for 5 days" the five days are no end, since nothing would then come round.
    private Cycle? ReadRoundThenLength()
    {
        var round = tokens.Accept("every") ? intervals.ReadLengthAndUnit() : null;
        if (round is null || !tokens.Allow(",") || !tokens.Accept("for"))
        {
            return null;
        }

        return FirstDays(intervals.ReadAmount(), round);
    }

    // "every 4 weeks", "of a 28-day cycle".
    private Interval? ReadRound()
    {
        tokens.Allow(",");
        _ = tokens.Accept("cycle", "repeat") || tokens.Accept("repeat", "cycle") || tokens.Accept("repeat");
        tokens.Allow("of", "in");
        var saysEvery = tokens.Accept("every");
        tokens.Allow("a", "the");
        var saysCycle = tokens.Accept("cycle", "of");
        var round = intervals.ReadLengthAndUnit();
        saysCycle |= tokens.Accept("cycle");
        return (saysCycle || saysEvery) && round is { Days: > 0 } or { Months: > 0 } ? round : null;
    }
}
