using OrgCronBridge.Core.English.Lexing;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>One member of a list of days, and how it was written.</summary>
/// <param name="NamedEnd">The position before any "of March", as <paramref name="End"/> is that after it.</param>
/// <param name="Separator">The last word of what joins it to the member before.</param>
internal sealed record Member(Term Term, Range Place, int NamedEnd, int End, string Separator, bool SaysEvery, bool SharesPeriod)
{
    public bool LacksPeriod => SharesPeriod && Term is { Period: null, Months: 0 };

    // "Of every month" holds whether it is shared or not.
    public bool HasPeriodToLend => Term is not { Months: 0, Period: null or { Length: 1, Unit: Unit.Month } };

    public bool HasPosition => Term.Items.Any(item => item is Positions counted && counted.Kind != DayKind.Any);

    public bool IsAmbiguous =>
        SaysEvery && Term is { Period: null, Months: 0, Items: [Positions { Numbers: [> 1] }, ..] };
}

/// <summary>Reads a member of a list of days, with any "of March" or "of every month" after it.</summary>
internal sealed class MemberGrammar(
    Tokens tokens, Forks forks, NamedPeriodsGrammar namedPeriods, IntervalGrammar intervals, TimeGrammar times)
{
    private readonly TermGrammar grammar = new(tokens, namedPeriods, intervals, times);

    /// <param name="isLimit">Whether the list is a condition or an exception, where "or" joins it too.</param>
    public Member? Read(bool isLimit, string separator)
    {
        var start = tokens.Position;
        var saysEvery = tokens.IsAny("every") || (tokens.IsAny("on") && tokens.Peek(1).Is("every"));
        if (grammar.Read(orToo: isLimit) is not { } named)
        {
            return null;
        }

        var (place, namedEnd) = (tokens.Since(start), tokens.Position);
        var term = ReadPeriods(named, start, isLimit);
        var isOneDate = term.Months != 0 && namedPeriods.IsYearNext();
        var isOnWeekday = named.Items[0].Root is Dates dates && dates.Kind != DayKind.Any;
        if (isOnWeekday && term.Months != 0 && !saysEvery && !isLimit)
        {
            throw CommonErrors.OneDate(tokens, tokens.Since(start));
        }

        var sharesPeriod = named is { IsCounted: true, Period: null, Months: 0 } && !isOnWeekday;
        return isOneDate
            ? tokens.Back<Member>(start)
            : new(term, place, namedEnd, tokens.Position, separator, saysEvery, sharesPeriod);
    }

    private Term ReadPeriods(Term term, int start, bool isLimit)
    {
        var withMonths = term.Months == 0 ? term with { Months = ReadMonths(term, isLimit) } : term;
        if (term.Items[0].Root is OtherCalendar || intervals.ReadPeriod() is not { } period)
        {
            return withMonths;
        }

        var months = withMonths.Months == 0 ? ReadMonths(term, isLimit) : withMonths.Months;
        if (term.Period is null)
        {
            return term with { Period = period, Months = months };
        }

        // "every other Friday in the month of June"
        return months != 0 && period.Length == 1 ? term with { Months = months } : throw tokens.Error(
            tokens.Since(start), "has two readings", "every other Friday", "the first and third Friday of every month");
    }

    // "Mondays in June" is left for the clause, so that it covers the whole list.
    private ulong ReadMonths(Term term, bool isLimit)
    {
        // In "except the first Monday July to March", the months may be the whole rule's. After an offset, the clause decides.
        var isBareRange = tokens.Current.Kind == LexemeKind.Month && tokens.Peek(1).IsRangeWord;
        var mayBeSeason = isBareRange && term.IsCounted && tokens.Peek(-1).Kind != LexemeKind.Number;
        if (mayBeSeason && (isLimit ? forks.TakesSecondWay() : term.Items is [Moved { Inclusive: false, Count: not 0 }]))
        {
            return 0;
        }

        var start = tokens.Position;
        var mayFollow = tokens.Accept("of") || (term.IsCounted && tokens.Allow("in"));
        tokens.Allow("every");
        var months = mayFollow ? namedPeriods.ReadMonths() : 0;
        months = months == 0 && tokens.Position > start ? namedPeriods.ReadMonthsOfSpan() : months;
        return months != 0 ? months : tokens.Back<ulong>(start);
    }
}
