using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>The refusals of text that the grammar has no place for.</summary>
internal static class CommonErrors
{
    private const int Lookahead = 4;

    /// <summary>Explains why reading cannot go on from where it has got to.</summary>
    public static GrammarException Unexpected(Tokens tokens)
    {
        // A word that we do not know is the likelier cause, even if the grammar gave up a little before it.
        var ahead = Enumerable.Range(0, Lookahead).Select(tokens.Peek).ToArray();
        if (Array.FindIndex(ahead, lexeme => lexeme.Kind == LexemeKind.Unknown) is var unknown and >= 0)
        {
            return Unknown(tokens, ahead[unknown]);
        }

        if (ahead.Any(lexeme => lexeme.Year != 0 || lexeme is { Kind: LexemeKind.Number, Digits: 4, Value: >= 1970 and < 2200 })
            || tokens.IsAny("today", "tomorrow", "now", "next", "this")
            || (tokens.IsAny("in") && ahead[1] is { Kind: LexemeKind.Number } or { Word: "a" } && ahead[2].Kind == LexemeKind.Unit))
        {
            return OneDate(tokens, Rest(tokens));
        }

        return OutOfPlace(tokens, ahead);
    }

    public static GrammarException NoRule(Tokens tokens, Range place) =>
        tokens.Clash(place, "does not say when it repeats", "every day", "every Monday at 9am", "5 days after completion");

    public static GrammarException CannotCountFromCompletion(Tokens tokens, Range place) => tokens.Error(
        place,
        "cannot both count from the completion and keep to some days or hours (REPEAT_SHIFT keeps a task off weekends)",
        "3 working days after completion");

    public static GrammarException OneDate(Tokens tokens, Range place) =>
        tokens.Error(place, "names one date, where a rule names days that come round", "every Monday", "every 14 July");

    /// <summary>"the first week", "the 2nd weekend".</summary>
    public static GrammarException WhichDayOfSpan(Tokens tokens, Range place) => tokens.Error(
        place, "does not say which day", "the first Saturday of every month", "the 1st to the 7th of December", "every other weekend");

    public static GrammarException NoDate(Tokens tokens, int keyword) => tokens.Current.Kind == LexemeKind.Unknown
        ? Unknown(tokens, tokens.Current)
        : tokens.Error(tokens[keyword].Place, "needs a date after it, such as 1 Nov, tomorrow or 2026-12-24");

    /// <summary>"biweekly" and its like.</summary>
    public static GrammarException TwoWays(Tokens tokens, TwoWaysPart part)
    {
        var noun = DayWords.Noun(part.Unit);
        var example = part.Unit switch
        {
            Unit.Week => "every Monday and Thursday",
            Unit.Month => "twice a month on the 1st and 15th",
            _ => "every 6 months",
        };
        return tokens.Error(
            part.Place, "has two readings", Suggestion.Instead($"every other {noun}"), new($"twice a {noun}", example));
    }

    private static Range Rest(Tokens tokens) => tokens.Current.Start..Math.Max(tokens.Current.End, tokens.Text.TrimEnd().Length);

    private static GrammarException OutOfPlace(Tokens tokens, Lexeme[] ahead) => ahead switch
    {
        [{ Kind: LexemeKind.End }, ..] => tokens.Error(tokens.Peek(-1).Place, "needs something after it", "every Monday at 9am"),
        [{ Word: "every" or "the" or "on" or "at" or "of" or "in" }, { Kind: LexemeKind.End }, ..]
            or [{ Word: "every" }, { Word: "other" }, { Kind: LexemeKind.End }, _] =>
            tokens.Error(Rest(tokens), "needs something after it", "every other Monday at 9am"),
        [{ Word: "in" or "of" }, { Word: "the" }, { Kind: LexemeKind.Ordinal } or { Word: "last" }, { Unit: >= Unit.Weekend }] =>
            WhichDayOfSpan(tokens, ahead[1].Start..ahead[3].End),
        [{ Word: "the" }, { Kind: LexemeKind.PartOfDay } part, { Word: "before" or "after" }, _] => tokens.Error(
            part.Place, "is not a day; say \"day\", and give a time", "the day before the 15th at 8pm"),
        [{ Word: "or" }, ..] => tokens.Error(ahead[0].Place, "leaves the choice open", new Suggestion("and", "Monday and Thursday")),
        [{ Kind: LexemeKind.Number, Value: var number }, ..] when tokens.Position == 0 => tokens.Error(
            ahead[0].Place,
            "does not say what it counts",
            Words.Every(number, "day"),
            $"the {Words.Ordinal(number)} of every month"),
        [{ Kind: LexemeKind.Number, Digits: 4, Value: >= 1900 and < 1970 } year, ..] =>
            tokens.Error(year.Place, "looks like a year; for a date that comes every year, leave it out"),
        [{ Kind: LexemeKind.Number } number, ..] => tokens.Error(
            number.Place, "could be a time or a date; put \"at\" before a time, and \"the\" before a date"),
        [{ Word: "every" or "the" or "on" or "at" or "of" or "in" }, var word, ..] => Misplaced(tokens, word),
        _ => Misplaced(tokens, ahead[0]),
    };

    private static GrammarException Misplaced(Tokens tokens, Lexeme word) =>
        tokens.Error(word.Place, "does not fit here", "every Monday at 9am", "the last Friday of every month");

    private static GrammarException Unknown(Tokens tokens, Lexeme word)
    {
        if (tokens.IsQuoted(word))
        {
            return tokens.Error(
                word.Place, "is not a word that a rule can have; for a calendar, write: every day in the \"NAME\" calendar");
        }

        var (problem, example) = ProblemWith(word.Word);
        Suggestion[] examples = example is null ? ["every Monday at 9am", "the last Friday of every month"] : [example];
        var meant = example is null ? Vocabulary.Nearest(word.Word) : null;
        return new(word.Place, $"{tokens.Quote(word.Place)} {problem}", examples) { Meant = meant };
    }

    private static (string Problem, string? Example) ProblemWith(string word) => word switch
    {
        "" => ("means nothing in a rule", null),
        "spring" or "summer" or "autumn" or "winter" =>
            ("is not the same everywhere; name the months", "every Monday in June to August"),
        "few" or "several" or "couple" or "some" => ("is not a number; say how many", "every 3 days"),
        "lunar" or "chinese" => ("must go with \"month\"", "the 15th day of the 8th lunar month"),
        "orthodox" => ("must stand before the feast", "Orthodox Good Friday"),
        "thanksgiving" => ("is not the same everywhere; name it by the calendar", "the fourth Thursday of November"),
        "working" or "business" or "office" => ("must go with \"day\"; for hours, name them", "every hour from 9am to 5pm"),
        "tonight" => ("could be a day or a time; say \"today\", and give the time", "every day at 9pm starting today"),
        "warn" or "warning" or "remind" or "reminder" or "notice" =>
            ("is not part of a rule; give the rule alone, and then add a warning period such as -3d to the DEADLINE", "every 14 July"),
        "mid" or "middle" => ("is not a date; name the day", "the 15th of every month"),
        "lunch" or "lunchtime" or "breakfast" or "dinner" or "bedtime" => ("is not a time; give one", "every day at 12:30"),
        _ => ("is not a word that a rule can have", null),
    };
}
