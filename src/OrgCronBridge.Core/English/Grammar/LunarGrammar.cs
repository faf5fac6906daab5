using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads days of the Chinese calendar: "the 15th day of the 8th lunar month", "every lunar month on the 1st".</summary>
internal sealed class LunarGrammar(Tokens tokens, NumberedGrammar numbered)
{
    private const int MonthsPerYear = 12;
    private const int LongestMonth = 30;

    /// <summary>Beside a lunar date, "the 1st" with no month of its own may be lunar too.</summary>
    public static void RefuseOpenDates(Tokens tokens, List<Part> parts)
    {
        if (parts.SelectMany(TermsOf).Any(term => term.Items[0].Root is LunarDates)
            && parts.Find(part => TermsOf(part).Any(term => term is { IsCounted: true, Period: null, Months: 0 })) is { } open)
        {
            throw tokens.Error(
                open.Place,
                "has a day that may or may not be lunar; give each its month",
                "the 1st and 15th of every lunar month",
                "the 1st of every month; the 15th of every lunar month");
        }
    }

    public Term? Read(bool orToo)
    {
        var start = tokens.Position;
        if (!tokens[tokens.Find(word => word.Is("lunarmonth"))].Is("lunarmonth"))
        {
            return null;
        }

        return tokens.Try(() => ReadMonthsFirst(orToo, start)) ?? tokens.Try(() => ReadDaysFirst(orToo, start));
    }

    private static Term[] TermsOf(Part part) => part switch
    {
        DaysPart days => days.Terms,
        ExceptionPart exception => exception.Terms,
        ConditionPart condition => condition.Terms,
        _ => [],
    };

    private Term? ReadMonthsFirst(bool orToo, int start) =>
        ReadMonths() is { } months && tokens.Allow(",") && tokens.Accept("on") && tokens.Allow("the") && ReadDays(orToo) is { } days
            ? ToTerm(days, months, start)
            : null;

    private Term? ReadDaysFirst(bool orToo, int start) =>
        ReadDays(orToo) is { } days && tokens.AcceptAny("of", "in") && tokens.Allow("every", "the", "a") && ReadMonths() is { } months
            ? ToTerm(days, months, start)
            : null;

    private Item[]? ReadDays(bool orToo) => numbered.Read(NumberedGrammar.Setting.AfterArticle, orToo);

    // "8th lunar month", "1st and 7th lunar months", "lunar month 8". With no number it is every month, which is an empty list.
    private List<int>? ReadMonths()
    {
        if (tokens.Peek(-1).Is("every") && tokens.Current.Kind == LexemeKind.Ordinal && tokens.Peek(1).Is("lunarmonth"))
        {
            throw tokens.Error(
                tokens.Peek(-1).Place, "could be a step or once a year", new Suggestion("the", "the 1st of the 2nd lunar month"));
        }

        List<int> numbers = [];
        while (tokens.Current is { Kind: LexemeKind.Ordinal } or { Word: "last" })
        {
            var first = tokens.Accept("last") ? MonthsPerYear : tokens.Take().Value;
            var last = tokens.Peek(1).Kind == LexemeKind.Ordinal && tokens.AcceptRangeWord() ? tokens.Take().Value : first;
            numbers.AddRange(last >= first && last <= MonthsPerYear ? Enumerable.Range(first, last - first + 1) : [0]);
            if (!tokens.AcceptSeparator())
            {
                break;
            }

            tokens.Allow("the");
        }

        if (!tokens.Accept("lunarmonth"))
        {
            return null;
        }

        var isNumberedAfter = numbers is [] && tokens.Peek(-2).Word is not ("every" or "a") && tokens.Current.Kind == LexemeKind.Number;
        return isNumberedAfter ? [tokens.Take().Value] : numbers;
    }

    private Term ToTerm(Item[] items, List<int> months, int start)
    {
        var days = items.SelectMany(item => item switch
        {
            Dates { ToEnd: var toEnd } dates => dates.Days.Members().Where(day => day <= LongestMonth || !toEnd),
            Positions { Kind.IsAny: true } positions => positions.Numbers.Select(number => number == -1 ? LongestMonth : number),
            _ => [0],
        }).ToList();
        return days.TrueForAll(day => day is >= 1 and <= LongestMonth) && months.TrueForAll(month => month is >= 1 and <= MonthsPerYear)
            ? new([new LunarDates(Bits.Of(days), Bits.Of(months))])
            : throw tokens.Error(
                tokens.Since(start),
                "is not a lunar date; those have a day from 1 to 30 or the last, and a month from 1 to 12",
                "the 15th day of the 8th lunar month");
    }
}
