using System.Buffers;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>
/// Reads what follows "except". Days that come round stay in the rule, and calendars and single dates go to the bounds.
/// </summary>
internal sealed class ExceptionGrammar(
    Tokens tokens, DaysGrammar days, NamedPeriodsGrammar namedPeriods, DateGrammar dates, Bounds bounds)
{
    private const string DefaultCalendar = "holidays";
    private const int LeapYear = 2000;

    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" ,;\"()");

    public Part? Read()
    {
        var start = tokens.Position;
        if (!AcceptOpening())
        {
            return null;
        }

        List<Term> terms = [];
        var (first, end) = (tokens.Position, tokens.Position);
        while (AcceptEntry(terms, first, end))
        {
            end = tokens.Position;
            if (!tokens.AcceptSeparator(orToo: true))
            {
                break;
            }

            tokens.Allow("also", "not");
        }

        if (end == first)
        {
            throw CommonErrors.Unexpected(tokens);
        }

        tokens.Position = end;
        if (terms.Count > 0)
        {
            return new ExceptionPart([.. terms], UnnamedNumber(terms, first));
        }

        bounds.Drop(tokens.Since(start));
        return new EmptyPart();
    }

    private Range? UnnamedNumber(List<Term> terms, int first)
    {
        var lexemes = Enumerable.Range(first, tokens.Position - first).Select(index => tokens[index]).ToList();
        var last = lexemes.FindLastIndex(lexeme => lexeme is { Kind: LexemeKind.Ordinal } or { Word: "last" });
        var mayCountWeekdays = terms is [{ Months: 0, Items: [Dates { Days: < 1 << 6 } or Positions, ..] }]
            && !lexemes.Exists(lexeme => lexeme.Kind == LexemeKind.Weekday || DayKind.Of(lexeme.Unit) is not null);
        return mayCountWeekdays && last >= 0 ? lexemes[last].Place : null;
    }

    // The word that joins an entry to the one before stays in the rule only between two entries that stay.
    private bool AcceptEntry(List<Term> terms, int first, int separator)
    {
        var start = tokens.Position;
        if (ReadDaysOff() is { } value)
        {
            bounds.AddDaysOff(tokens.Since(bounds.AreAllowed ? separator : start), value);
            return true;
        }

        if (ReadTerms(first, terms.Count > 0) is not { } more)
        {
            return false;
        }

        if (terms.Count == 0 && separator < start)
        {
            bounds.Drop(tokens[separator].Start..tokens[start - 1].End);
        }

        terms.AddRange(more);
        return true;
    }

    private bool AcceptOpening()
    {
        var start = tokens.Position;
        var isUnless = tokens.Accept("unless");
        if (!isUnless && !tokens.AcceptAny("except", "but", "not"))
        {
            return false;
        }

        tokens.Allow("if", "when");
        var hasVerb = tokens.Accept("it", "is") || tokens.Accept("it", "falls") || tokens.Accept("that", "is");
        return !isUnless || hasVerb || tokens.IsAny("on", "in") ? true : throw new GrammarException(
            tokens[start].Start..tokens.Text.TrimEnd().Length,
            $"{tokens.Quote(tokens[start].Start..)} is no condition that a calendar can check",
            "every day except Sunday");
    }

    private Term[]? ReadTerms(int first, bool hasTerms)
    {
        var start = tokens.Position;
        if (tokens.Allow("from") && dates.ReadYearlyRange() is var (firstDay, lastDay))
        {
            return DaysOfYear(firstDay, lastDay);
        }

        tokens.Position = start;
        if (days.Read(orToo: true) is not { } part)
        {
            return namedPeriods.Read() is { } whole ? [new([whole.Periods])] : null;
        }

        if (start > first && part.SaysEvery && !tokens[first].Is("every") && !tokens[start - 1].Is("also"))
        {
            return !hasTerms && tokens[start - 1].Is(",")
                ? null
                : throw tokens.Error(tokens.Since(start), "could be left out or added; to add it, put a semicolon before it");
        }

        var place = tokens.Since(start);
        if (part.Terms is [.., { IsCounted: false, Months: 0 }] && tokens.IsAny("in") && namedPeriods.Read() is { } periods)
        {
            var (named, limit) = (tokens.Text[place], DayWords.Of(periods.Periods));
            throw tokens.Error(
                tokens.Since(start),
                "has two readings",
                new($"{named}, in {limit}", $"every day in {limit} except {named}"),
                new($"{named} of {limit}", $"every day except {named} of {limit}"));
        }

        return part.Ambiguity is { } ambiguity ? throw ambiguity : part.Terms;
    }

    // Months that have the same days in the range share a term.
    private static Term[] DaysOfYear(AnnualDate first, AnnualDate last)
    {
        var year = new DateInterval(new(LeapYear, 1, 1), new(LeapYear, 12, 31)).Select(day => new AnnualDate(day.Month, day.Day));
        var months = year.Where(day => first <= last ? day >= first && day <= last : day >= first || day <= last)
            .ToLookup(day => day.Month, day => day.Day);
        return [.. months.GroupBy(days => Bits.Of(days), days => days.Key)
            .Select(alike => new Term([new Dates(alike.Key, DayKind.Any)], Months: Bits.Of(alike)))];
    }

    private string? ReadDaysOff()
    {
        var start = tokens.Position;
        while (tokens.IsAny("on", "in", "for", "from", "the", "a", "my", "every") && !IsInCapitals(tokens.Current) && !IsQuoted())
        {
            tokens.Position++;
        }

        return ReadDates() ?? ReadCalendar() ?? tokens.Back<string>(start);
    }

    private bool IsQuoted() =>
        tokens.Current.Start > 1 && TypedText.Plain(tokens.Text.Substring(tokens.Current.Start - 1, 1)) == "\"";

    private bool IsInCapitals(Lexeme word) => tokens.Text.AsSpan(word.Place) is [>= 'A' and <= 'Z', >= 'A' and <= 'Z']
        && tokens.Text.Any(char.IsLower);

    private string? ReadDates()
    {
        var start = tokens.Position;
        if (dates.ReadFullDate() is not { } first)
        {
            return null;
        }

        var end = tokens.Position;
        var isRange = tokens.AcceptRangeWord() || (tokens[start - 1].Is("from") && tokens.Accept("until"));
        if (!isRange || dates.ReadFullDate() is not { } last)
        {
            tokens.Position = end;
            return DateText.Format(first);
        }

        return first <= last
            ? $"{DateText.Format(first)}--{DateText.Format(last)}"
            : throw tokens.Error(tokens.Since(start), "ends before it starts");
    }

    // "holidays", "holidays in DE-BY", "US holidays", "school days off", or a name alone.
    private string? ReadCalendar()
    {
        var first = tokens.Current;
        if (!IsQuoted() && tokens.Accept("holidays"))
        {
            var end = tokens.Position;
            return tokens.AcceptAny("in", "of") && tokens.Allow("the") && IsName(tokens.Current)
                ? ReadName()
                : tokens.Back<string>(end) ?? NameOfHolidays(first);
        }

        if (tokens.IsAny("off"))
        {
            throw tokens.Error(first.Place, "does not say which; name their calendar, as in \"except school days off\"");
        }

        var isGrammar = first.Kind == LexemeKind.Word && !IsInCapitals(first) && !IsQuoted();
        if (tokens.AtEnd || isGrammar || !char.IsLetter(tokens.Text[first.Start]))
        {
            return null;
        }

        var name = ReadName();
        var isAlone = tokens.AtEnd || tokens.IsAny(",", "and", "or", ";", "at", "starting", "from", "until", "ending", "for");
        var isLikelyName = name[0] == '"'
            || (first.Kind == LexemeKind.Unknown && (IsName(first) || bounds.AreAllowed) && !IsMisspelt(first));
        return tokens.AcceptAny("holidays", "off") || (isAlone && isLikelyName) ? name : null;
    }

    // "Bank holidays" are not Emacs's, whose list has April Fools' Day. They are a calendar of that name.
    private string NameOfHolidays(Lexeme holidays)
    {
        var kind = string.Concat(TypedText.Plain(tokens.Text[holidays.Place]).TakeWhile(char.IsLetter)).ToLowerInvariant();
        return kind is "holiday" or "holidays" ? DefaultCalendar : $"\"{kind} {DefaultCalendar}\"";
    }

    private bool IsName(Lexeme word) => IsInCapitals(word) || (word is { Kind: LexemeKind.Unknown, Word: not "" } && bounds.AreAllowed);

    private bool IsMisspelt(Lexeme word) => !IsInCapitals(word) && Vocabulary.Nearest(word.Word) is not null;

    // A name is taken as it was typed: up to a space or a comma, or else between quotation marks.
    private string ReadName()
    {
        var (text, start) = (TypedText.Plain(tokens.Text), tokens.Current.Start);
        var closing = IsQuoted() ? text.IndexOf('"', start) : -1;
        var end = closing >= 0
            ? closing
            : text.AsSpan(start).IndexOfAny(NameEnds) is var length and >= 0 ? start + length : text.Length;
        while (!tokens.AtEnd && tokens.Current.Start < end)
        {
            tokens.Position++;
        }

        return closing >= 0 ? $"\"{tokens.Text[start..end]}\"" : tokens.Text[start..end].TrimEnd('.');
    }
}
