using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads days that have a number: "the 1st and 15th", "the 2nd last Friday", "the first 3 working days".</summary>
internal sealed class NumberedGrammar(Tokens tokens, WeekdayGrammar weekdays, TimeGrammar times)
{
    private const int MostOfAWeekday = 5;
    private const int MostInMonth = 31;
    private const int MostInYear = 366;

    /// <summary>Where the numbers stand, which decides how far their list goes.</summary>
    public enum Setting
    {
        /// <summary>Nothing says that a plain number is a date, so a month must follow one.</summary>
        Bare,
        AfterArticle,
        AfterMonth,

        /// <summary>After "before", "after" or "nearest".</summary>
        Origin,
    }

    public Item[]? Read(Setting setting, bool orToo)
    {
        var start = tokens.Position;
        if (ReadFirstFew() is { } few)
        {
            return [few];
        }

        var saysDay = tokens.Peek(1).Kind == LexemeKind.Number && tokens.Accept(Unit.Day);
        if (ReadEntries(setting, orToo) is not [var first, ..] entries)
        {
            return tokens.Back<Item[]>(start);
        }

        if (tokens.Current.Unit is Unit.Week or Unit.Weekend or Unit.Fortnight or Unit.Month or Unit.Quarter && !first.IsCardinal)
        {
            tokens.Position++;
            throw CommonErrors.WhichDayOfSpan(tokens, tokens.Since(start));
        }

        var kinds = saysDay ? [DayKind.Any] : first.IsCardinal && entries.Count > 1 ? [] : weekdays.ReadCounted();
        var isFollowed = kinds.Length > 0 || tokens.IsAny("of") || tokens.Current.Kind == LexemeKind.Month;
        if (first is { IsCardinal: true, First: 1 } && !saysDay && kinds.Length > 0 && !tokens.IsAny("of", "in"))
        {
            var noun = DayWords.Noun(kinds[0]);
            throw tokens.TwoReadings(tokens.Since(start), $"first {noun} of the month", noun);
        }

        var needsFollowing = setting == Setting.Bare && (first.IsCardinal || entries is [{ First: < 0 }]);
        return needsFollowing && !isFollowed ? tokens.Back<Item[]>(start) : ToItems(entries, kinds, tokens.Since(start));
    }

    private Positions? ReadFirstFew()
    {
        var step = tokens.IsAny("last") ? -1 : tokens.Current is { Kind: LexemeKind.Ordinal, Value: 1 } ? 1 : 0;
        if (step == 0 || tokens.Peek(1) is not { Kind: LexemeKind.Number, Value: >= 1 and <= MostInMonth and var count }
            || !tokens.Peek(2).IsPlural)
        {
            return null;
        }

        var start = tokens.Position;
        tokens.Position += 2;
        return weekdays.ReadCounted() is [var kind]
            ? new([.. Enumerable.Range(1, count).Select(n => n * step)], kind)
            : tokens.Back<Positions>(start);
    }

    private List<Entry> ReadEntries(Setting setting, bool orToo)
    {
        List<Entry> entries = [];
        var (start, end, hasArticle) = (tokens.Position, tokens.Position, false);
        while (ReadEntry(hasArticle) is { } entry && (entries.Count == 0 || GoesOn(entry, setting)))
        {
            if (entry.First == MostInMonth && entries is [.., { Last: MostInMonth - 1 } thirtieth] && tokens.Peek(-2).Is("/"))
            {
                throw tokens.TwoReadings(thirtieth.Lexeme.Start..entry.Lexeme.End, "last day", "30th and 31st");
            }

            entries.Add(entry);
            end = tokens.Position;

            // In "the 15th, plus the last Friday", the 15th is whole by itself.
            var mayStandAlone = (entry.Last > MostOfAWeekday || setting is Setting.Origin or Setting.AfterMonth)
                && tokens.JointAhead(start) == Joint.Loose;
            if (!tokens.AcceptSeparator(orToo) || times.IsRangeNext() || (mayStandAlone && tokens.IsAny("the")))
            {
                break;
            }

            hasArticle = tokens.Accept("the");
        }

        tokens.Position = end;
        return entries;
    }

    private bool GoesOn(Entry entry, Setting setting) => setting switch
    {
        // "Jan 1, 14 Apr"
        Setting.AfterMonth => tokens.Peek(tokens.IsAny("of") ? 1 : 0).Kind != LexemeKind.Month && !IsKindNext(),

        // "the working day nearest the 15th and the last day"
        Setting.Origin => !(entry.HasArticle && entry.First < 0),

        // "the 1st and the first Monday after the 15th"
        _ => !(IsKindNext() && tokens.Peek(1).Word is "before" or "after" && entry.HasArticle),
    };

    private bool IsKindNext() => tokens.Current.Kind == LexemeKind.Weekday || DayKind.Of(tokens.Current.Unit) is not null;

    private Entry? ReadEntry(bool hasArticle)
    {
        var first = tokens.Current;
        if (tokens.Accept("last"))
        {
            var before = tokens.Peek(1) is { Kind: LexemeKind.Number, Value: >= 1 and < MostInYear } && tokens.Accept("but")
                ? tokens.Take().Value
                : 0;
            return new(-1 - before, -1 - before, first, hasArticle);
        }

        if (ReadNumber() is not { } number)
        {
            return null;
        }

        var afterNumber = tokens.Position;
        var preposition = tokens.AcceptAny("to", "from", "through", "until") ? tokens.Peek(-1).Word : "";
        var saysThe = preposition != "" && tokens.Accept("the");
        if (tokens.Accept("last") || (preposition == "from" && tokens.Accept("end")))
        {
            return CountsBack(number, preposition, saysThe)
                ? new(-number, -number, first, hasArticle)
                : new(number, MostInMonth, first, hasArticle) { ToEnd = true };
        }

        var isRange = preposition is "to" or "through" || (preposition == "until" && IsAfterFrom(afterNumber));
        if (isRange && ReadNumber() is { } last)
        {
            return last >= number
                ? new(number, last, first, hasArticle)
                : throw tokens.Error(first.Start..tokens.Peek(-1).End, "runs backwards; put the earlier day first");
        }

        tokens.Position = afterNumber;
        return new(number, number, first, hasArticle);
    }

    private bool IsAfterFrom(int afterNumber) => tokens[afterNumber - 2].Is("from") || tokens[afterNumber - 3].Is("from");

    // "the second to last day" counts back, and "the 25th to the last day" is a range.
    private bool CountsBack(int number, string preposition, bool saysThe)
    {
        var isOfDays = !IsKindNext() || tokens.Current.Unit == Unit.Day;
        return preposition is "" or "from"
            || (preposition == "to" && number > 1 && (!isOfDays || number <= (saysThe ? MostOfAWeekday : 15)));
    }

    private int? ReadNumber()
    {
        var (number, next) = (tokens.Current, tokens.Peek(1));
        var isDate = number is { Kind: LexemeKind.Number, Digits: > 0 and < 4 } && next.Kind != LexemeKind.Unit
            && !next.Is("times") && !next.Is("m")
            && next is not { Kind: LexemeKind.Weekday, IsPlural: true } && !times.IsClockNext();
        if (!isDate && number.Kind != LexemeKind.Ordinal)
        {
            return null;
        }

        tokens.Position++;
        return number.Value is >= 1 and <= MostInYear
            ? number.Value
            : throw tokens.Error(number.Place, "is not a day of a month or a year");
    }

    private Item[] ToItems(List<Entry> entries, DayKind[] kinds, Range place)
    {
        var dateCount = kinds switch
        {
            [] => entries.Count,
            [var kind] when kind == DayKind.Any => entries.Exists(entry => entry.ToEnd) ? entries.Count : 0,
            _ => LeadingDates(entries, kinds[0], place),
        };
        if (entries.Skip(dateCount).Any(entry => entry.ToEnd))
        {
            throw tokens.Error(place, "is a range without a last number", "the 25th to the last day of every month");
        }

        var numbers = entries.Skip(dateCount).SelectMany(entry => entry.Numbers).Distinct().ToArray();
        return [.. ToDates(entries[..dateCount]), .. numbers is [] ? [] : kinds.Select(kind => new Positions(numbers, kind))];
    }

    private IEnumerable<Item> ToDates(List<Entry> entries)
    {
        ulong days = 0;
        foreach (var entry in entries.Where(entry => entry.First > 0))
        {
            days |= entry.First <= entry.Last && entry.Last <= MostInMonth
                ? Bits.Span(entry.First, entry.Last)
                : throw tokens.Error(entry.Lexeme.Place, "is not a day of a month; use 1 to 31");
        }

        if (days != 0)
        {
            yield return new Dates(days, DayKind.Any, entries.Exists(entry => entry.ToEnd));
        }

        if (entries.Exists(entry => entry.First < 0))
        {
            yield return new Positions(
                [.. entries.Select(entry => entry.First).Where(number => number < 0).Distinct()], DayKind.Any);
        }
    }

    // In "the 15th and last Friday" the 15th is a date, where in "the 1st and last Friday" both are Fridays.
    private int LeadingDates(List<Entry> entries, DayKind kind, Range place)
    {
        var last = entries[^1];
        var beyondWeekdays = entries.FindLastIndex(entry => entry.Last > MostOfAWeekday && entry.Lexeme.Digits > 0) + 1;
        if (kind.IsOneWeekday)
        {
            return last.Last > MostOfAWeekday ? 0 : beyondWeekdays;
        }

        if (last is { HasArticle: true, Lexeme.Digits: 0 } && entries[..^1].TrueForAll(entry => entry.Lexeme.Digits > 0))
        {
            return entries.Count - 1;
        }

        if (last.First > 0 || beyondWeekdays == 0)
        {
            return 0;
        }

        var (day, noun) = (Words.Ordinal(entries[beyondWeekdays - 1].Last), DayWords.Noun(kind));
        throw tokens.TwoReadings(place, $"{day} day and the last {noun}", $"{day} {noun} and the last {noun}");
    }

    /// <summary>A number or a range in a list. The last is -1.</summary>
    private sealed record Entry(int First, int Last, Lexeme Lexeme, bool HasArticle)
    {
        public bool ToEnd { get; init; }

        public bool IsCardinal => Lexeme.Kind == LexemeKind.Number;

        public IEnumerable<int> Numbers => Enumerable.Range(First, Last - First + 1);
    }
}
