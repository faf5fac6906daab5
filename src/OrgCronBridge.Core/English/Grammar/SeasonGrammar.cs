using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>
/// Reads a season that has exact days: "May 2 to Oct 25 every year", "from the first Saturday in May through October".
/// </summary>
internal sealed class SeasonGrammar(Tokens tokens, TimeGrammar times)
{
    private const int WeeksInEveryMonth = 4;

    // Without this, two dates are a start and an end.
    private readonly bool saysEveryYear = Enumerable.Range(tokens.Position, tokens.Find(_ => false) - tokens.Position)
        .Any(index => tokens[index].Is("every") && tokens[index + 1].Unit == Unit.Year);

    public SeasonPart? Read()
    {
        var start = tokens.Position;
        var mayEndInMonth = (tokens.Accept("from") || tokens.Current.Kind == LexemeKind.Month) && !IsMonthAloneNext();
        if (ReadEnd(isLast: false) is not { } first || !tokens.AcceptAny("to", "through", "until"))
        {
            return tokens.Back<SeasonPart>(start);
        }

        // "May to October" and "the first Monday of May to October" name whole months.
        var isWholeMonths = !mayEndInMonth && IsMonthAloneNext();
        if (isWholeMonths || ReadEnd(isLast: true) is not { } last || !ComesRound(first, last))
        {
            return tokens.Back<SeasonPart>(start);
        }

        tokens.Allow("onward");
        return new(new(first, last));
    }

    public bool IsNext() => tokens.IsNext(Read);

    private static bool CountsWeekdays(Term end) => end.Items[0] is Positions { Kind.IsOneWeekday: true };

    private static Item Edge(bool isLast) => isLast ? new Positions([-1], DayKind.Any) : new Dates(1UL << 1, DayKind.Any);

    private bool ComesRound(Term first, Term last) => saysEveryYear || CountsWeekdays(first) || CountsWeekdays(last);

    private bool IsMonthAloneNext()
    {
        var start = tokens.Position;
        var isAlone = tokens.Accept(LexemeKind.Month) is not null && ReadDate() is null;
        tokens.Position = start;
        return isAlone;
    }

    private Term? ReadEnd(bool isLast)
    {
        tokens.Allow("the");
        if (tokens.Accept(LexemeKind.Month) is { } month)
        {
            return In(month, ReadDate() ?? Edge(isLast));
        }

        var day = tokens.IsAny("start", "end") ? Edge(tokens.Take().Is("end")) : ReadPosition() ?? (Item?)ReadDate();
        tokens.Allow("of", "in");
        return day is not null && tokens.Accept(LexemeKind.Month) is { } named ? In(named, day) : null;
    }

    private Term? In(Lexeme month, Item day)
    {
        var exists = day is not Dates dates || dates.Days.FirstFrom(0) <= new Month(Month.LeapYear, month.Value).Length;
        var hasYear = tokens.Peek(tokens.IsAny(",") ? 1 : 0) is { Kind: LexemeKind.Number, Digits: 4, Value: >= 1970 };
        return exists && !hasYear ? new([day], Months: 1UL << month.Value) : null;
    }

    private Dates? ReadDate() =>
        tokens.Current is ({ Kind: LexemeKind.Ordinal } or { Kind: LexemeKind.Number, Digits: 1 or 2 }) and { Value: >= 1 and <= 31 }
        && !times.IsClockNext()
            ? new(1UL << tokens.Take().Value, DayKind.Any)
            : null;

    private Positions? ReadPosition()
    {
        var (number, noun) = (tokens.Current, tokens.Peek(1));
        var isPosition = number.Is("last") || number is { Kind: LexemeKind.Ordinal, Value: >= 1 and <= WeeksInEveryMonth };
        if (!isPosition || noun is not ({ Kind: LexemeKind.Weekday } or { Unit: Unit.Day }))
        {
            return null;
        }

        tokens.Position += 2;
        return new([number.Is("last") ? -1 : number.Value], noun.Unit is null ? new(1UL << noun.Value) : DayKind.Any);
    }
}
