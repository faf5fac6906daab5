using System.Buffers;
using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads the exceptions that do not come round by a rule: calendars, and dates with their year.</summary>
/// <param name="takesBounds">False for a rule in a property, where an unknown word is no calendar's name.</param>
internal sealed class DaysOffGrammar(Tokens tokens, DateGrammar dates, bool takesBounds)
{
    private const string DefaultCalendar = "holidays";

    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" ,;\"()");

    /// <summary>The value for REPEAT_SKIP.</summary>
    public string? Read()
    {
        var start = tokens.Position;
        while (tokens.IsAny("on", "in", "for", "from", "the", "a", "my", "every") && !IsInCapitals(tokens.Current) && !IsQuoted())
        {
            tokens.Position++;
        }

        return ReadDates() ?? ReadCalendar() ?? tokens.Back<string>(start);
    }

    // A calendar may well be called "work" or "leave", though a rota uses those words too.
    private static bool IsEverydayNoun(Lexeme word) =>
        word.Word is "work" or "shift" or "cycle" or "date" or "basis" or "moved" or "off"
        && word.Typed is not ("day" or "days" or "off" or "on" or "at");

    private bool IsQuoted() => tokens.IsQuoted(tokens.Current);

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
            // "from 2026-04-06" alone is a start.
            tokens.Position = end;
            return tokens[start - 1].Is("from") ? tokens.Back<string>(start) : DateText.Format(first);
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

        if (tokens.IsAny("off") && !IsEverydayNoun(first))
        {
            throw tokens.Error(first.Place, "does not say which; name their calendar", "weekdays except school days off");
        }

        var isGrammar = first.Kind == LexemeKind.Word && !IsEverydayNoun(first) && !IsInCapitals(first) && !IsQuoted();
        if (tokens.AtEnd || isGrammar || !char.IsLetter(tokens.Text[first.Start]))
        {
            return null;
        }

        var name = ReadName();
        var isAlone = tokens.AtEnd || tokens.IsAny(",", "and", "or", ";", "at", "starting", "from", "until", "ending", "for");
        var isLikelyName = name[0] == '"' || (takesBounds && IsEverydayNoun(first))
            || (first.Kind == LexemeKind.Unknown && (IsName(first) || takesBounds) && !IsMisspelt(first));
        return tokens.AcceptAny("holidays", "off") || (isAlone && isLikelyName) ? name : null;
    }

    // "Bank holidays" are not Emacs's, whose list has April Fools' Day. They are a calendar of that name.
    private string NameOfHolidays(Lexeme holidays)
    {
        var kind = string.Concat(TypedText.Plain(tokens.Text[holidays.Place]).TakeWhile(char.IsLetter)).ToLowerInvariant();
        return kind is "holiday" or "holidays" ? DefaultCalendar : $"\"{kind} {DefaultCalendar}\"";
    }

    private bool IsName(Lexeme word) => IsInCapitals(word) || (word is { Kind: LexemeKind.Unknown, Word: not "" } && takesBounds);

    private bool IsMisspelt(Lexeme word) => !IsInCapitals(word) && Vocabulary.Nearest(word.Word) is not null;

    // A name is taken as it was typed: up to a space or a comma, or else between quotation marks.
    private string ReadName()
    {
        var (text, start) = (TypedText.Plain(tokens.Text), tokens.Current.Start);
        var closing = IsQuoted() ? text.IndexOf('"', start) : -1;
        var end = closing >= 0
            ? closing
            : text.AsSpan(start).IndexOfAny(NameEnds) is var length and >= 0 ? start + length : text.Length;
        tokens.Position = tokens.Find(word => word.Start >= end);
        return closing >= 0 ? $"\"{tokens.Text[start..end]}\"" : tokens.Text[start..end].TrimEnd('.');
    }
}
