using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads one entry of the list after "except", and no more, so that each can be judged by its own effect.</summary>
internal sealed class ExceptionEntryGrammar(
    Tokens tokens, Forks forks, DaysGrammar days, NamedPeriodsGrammar namedPeriods, DateGrammar dates, DaysOffGrammar daysOff)
{
    /// <param name="isFirst">Whether no days that come round stand before it in the list.</param>
    public Part? Read(bool isFirst)
    {
        var start = tokens.Position;
        if (daysOff.Read() is { } value)
        {
            return new DaysOffPart(value) { Place = tokens.Since(start) };
        }

        if (tokens.UpTo(EndOfEntry(), ReadTerms) is not { } terms)
        {
            return null;
        }

        var unnamed = isFirst ? UnnamedNumber(terms, start) : null;

        // In "except 25 December every year", the year is the date's and not the rule's.
        if (terms[0].Months != 0 && tokens.IsAny("every") && tokens.Peek(1).Unit == Unit.Year)
        {
            tokens.Position += 2;
        }

        return new ExceptionPart(terms, unnamed) { Place = tokens.Since(start) };
    }

    /// <summary>Whether a comma is missing before a position, as in "except December September to June".</summary>
    public bool IsBetweenMonths(int index) => tokens[index - 1].Kind == LexemeKind.Month && tokens[index].Kind == LexemeKind.Month;

    private static bool IsSeparator(Lexeme word) => word.Word is "," or "and" or "or" or "/";

    private static bool LeadsUpToName(Lexeme word) =>
        word is { Word: "on" or "in" or "from" or "the" or "of" or "every" } or { Unit: Unit.Month };

    // Months that have the same days in the range share a term.
    private static Term[] DaysOfYear(AnnualDate first, AnnualDate last)
    {
        var year = new DateInterval(new(Month.LeapYear, 1, 1), new(Month.LeapYear, 12, 31))
            .Select(day => new AnnualDate(day.Month, day.Day));
        var months = year.Where(day => first <= last ? day >= first && day <= last : day >= first || day <= last)
            .ToLookup(day => day.Month, day => day.Day);
        return [.. months.GroupBy(days => Bits.Of(days), days => days.Key)
            .Select(alike => new Term([new Dates(alike.Key, DayKind.Any)], Months: Bits.Of(alike)))];
    }

    // The readers of weekdays and of months would take a whole list, so they are stopped after one name or range.
    private int EndOfEntry()
    {
        var separator = tokens.Position;
        while (tokens[separator].Kind != LexemeKind.End && !IsSeparator(tokens[separator]))
        {
            if (IsBetweenMonths(++separator))
            {
                return separator;
            }
        }

        var endsThere = tokens[tokens.Find(word => !LeadsUpToName(word))].Kind switch
        {
            LexemeKind.Weekday => !AreWeekdaysQualified(),
            LexemeKind.Month when tokens[separator - 1].Kind == LexemeKind.Month => true,

            // "except 24 July, March to August" may have the 24th of all those months.
            _ => EndsInRangeOfMonths(separator) && !forks.TakesSecondWay(),
        };
        return endsThere ? separator : tokens.Fence;
    }

    // "Saturdays and Sundays in June" and "Sat and Sun on the 20th" are one entry each.
    private bool AreWeekdaysQualified()
    {
        var next = tokens.Find(
            word => word.Kind != LexemeKind.Weekday && !IsSeparator(word) && !word.IsRangeWord && word.Word is not ("on" or "every"));
        var last = tokens[next - 1].Is("on") ? next - 2 : next - 1;
        return tokens[last].Kind == LexemeKind.Weekday
            && tokens[next] is { Word: "of" or "in" or "the" } or { Kind: LexemeKind.Ordinal };
    }

    private bool EndsInRangeOfMonths(int separator) =>
        tokens[separator - 1].Kind == LexemeKind.Month && tokens[separator].Is(",") && tokens[separator + 1].Kind == LexemeKind.Month
        && tokens[separator + 2].IsRangeWord && !tokens[separator + 4].Is("and");

    private Term[]? ReadTerms()
    {
        var start = tokens.Position;
        if (tokens.Allow("from") && dates.ReadYearlyRange() is var (firstDay, lastDay))
        {
            return DaysOfYear(firstDay, lastDay);
        }

        tokens.Position = start;
        if (days.Read(ListOf.Exceptions) is not { } part)
        {
            return namedPeriods.Read() is { } whole ? [new([whole.Periods])] : null;
        }

        return part.Ambiguity is { } ambiguity ? throw ambiguity : WithOwnMonths(part.Terms);
    }

    // In "every day except Sundays in June", June may be that of the Sundays or that of the whole.
    private Term[] WithOwnMonths(Term[] terms)
    {
        var start = tokens.Position;
        var mayHaveMonths = terms is [{ IsCounted: false, Months: 0 }] && tokens.IsAny("in", "from");
        if (!mayHaveMonths || namedPeriods.Read() is not { Periods: var periods })
        {
            return terms;
        }

        if (periods.Unit != Unit.Month)
        {
            throw tokens.Error(
                tokens.Since(start), "could belong to the exception or to the whole rule; for the whole, put it first");
        }

        if (forks.TakesSecondWay())
        {
            return [terms[0] with { Months = Bits.Of(periods.Numbers) }];
        }

        tokens.Position = start;
        return terms;
    }

    private Range? UnnamedNumber(Term[] terms, int first)
    {
        var lexemes = tokens.ReadSince(first).ToList();
        var last = lexemes.FindLastIndex(lexeme => lexeme is { Kind: LexemeKind.Ordinal } or { Word: "last" });
        var mayCountWeekdays = terms is [{ Months: 0, Items: [Dates { Days: < 1 << 6 } or Positions, ..] }]
            && !lexemes.Exists(lexeme => lexeme.Kind == LexemeKind.Weekday || DayKind.Of(lexeme.Unit) is not null);
        return mayCountWeekdays && last >= 0 ? lexemes[last].Place : null;
    }
}
