using System.Text.RegularExpressions;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads a calendar that gives a rule its days: "day in the "paper" calendar", "US holiday", "holiday".</summary>
/// <remarks>It reads the text, and not its lexemes, since a name can be any word: "FR" is no Friday here.</remarks>
internal sealed partial class CalendarGrammar(Tokens tokens)
{
    private const string Code = "(?-i:[A-Z]{2}(?:-[A-Z0-9]{2,3})?)";

    // Plain text has a quotation mark for an apostrophe.
    private const string Quoted = """
        "(?<name>[^"]+(?:"\p{L}[^"]*)*)"
        """;

    private const string Word = """(?<name>[^ ,;"()][^ ,;()]*)""";
    private const string DayIn = "(?:(?:days?|dates?|events?) +)?(?:in|on|of|from|during) +(?:(?:the|my) +)?";
    private const string Holiday = @"(?:(?:public|bank|federal|national|legal|statutory) +)?holidays?\b";
    private const string NoName = @"(?!(?:the|my|lunar|chinese|public|bank|federal|national|legal|statutory) +(?:calendar|holiday))";

    private readonly string? plain = tokens.Text.Contains("calendar", StringComparison.OrdinalIgnoreCase)
        || tokens.Text.Contains("holiday", StringComparison.OrdinalIgnoreCase) ? TypedText.Plain(tokens.Text) : null;

    /// <summary>Whether one comes next, perhaps after "every" or "on". Other parts must not take its name for one of their words.</summary>
    public bool IsNext() => tokens.IsNext(() => tokens.Allow("on") && tokens.Allow("every") ? Read() : null);

    public Term? Read()
    {
        if (plain is null || tokens.AtEnd || Match(plain) is not var (match, use))
        {
            return null;
        }

        tokens.Position = tokens.Find(word => word.Start >= match.Index + match.Length);
        var name = match.Groups["name"];
        return new([name.Success ? new InCalendar(tokens.Text.Substring(name.Index, name.Length), use) : new Holidays()]);
    }

    private (Match Match, CalendarUse Use)? Match(string text)
    {
        // A quotation mark is no lexeme.
        var start = tokens.IsQuoted(tokens.Current) ? tokens.Current.Start - 1 : tokens.Current.Start;
        if (Events().Match(text, start) is { Success: true } events)
        {
            return (events, CalendarUse.Events);
        }

        // In "Monday holiday" and "ignoring holidays", the first word is no calendar's name, and the second does not stand alone.
        var standsAlone = tokens.Peek(-1).Kind is LexemeKind.Word or LexemeKind.End;
        var mayBeName = tokens.Peek(-1).Is("every") && tokens.Current.Kind == LexemeKind.Unknown;
        var holidays = DaysOff().Match(text, start) is { Success: true } clear ? clear : NamedByWord().Match(text, start);
        var isClear = holidays.Groups["in"].Success || (standsAlone && (mayBeName || !holidays.Groups["bare"].Success));
        return holidays.Success && isClear ? (holidays, CalendarUse.DaysOff) : null;
    }

    // "The last day of the calendar month" names none.
    [GeneratedRegex(
        $@"\G{DayIn}{NoName}(?:{Quoted}|{Word}) +calendar\b(?![ -]+(?:day|week|month|quarter|half|year))", RegexOptions.IgnoreCase)]
    private static partial Regex Events();

    [GeneratedRegex(
        $@"\G(?:(?:(?:{Quoted}|(?<name>{Code})) +)?{Holiday}(?: +(?:in|of) +(?:the +)?(?<name>{Code})\b)?"
            + $@"|(?<in>{DayIn})(?:{NoName}(?:{Quoted}|{Word}) +)?{Holiday})",
        RegexOptions.IgnoreCase)]
    private static partial Regex DaysOff();

    [GeneratedRegex($@"\G(?<bare>{Word}) +{Holiday}", RegexOptions.IgnoreCase)]
    private static partial Regex NamedByWord();
}
