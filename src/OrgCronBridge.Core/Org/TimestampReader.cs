using System.Text.RegularExpressions;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Org;

/// <summary>Reads Org's timestamps: those of a task, those in its properties, and those in files of days off.</summary>
/// <remarks>
/// <code>
/// [2026-03-04 Wed 10:00-11:30 .+1d/3d -2d]--[2026-03-05 Thu]
///  date       day times       tail           end
/// </code>
/// Only the date is needed. The brackets may be square or angled, and need not match.
/// </remarks>
internal static partial class TimestampReader
{
    /// <summary>For finding a timestamp in a list of days. It has no repeater, and only its group <c>date</c> counts.</summary>
    public const string DateInBrackets = $@"{Open}{Date}[^<>\[\]+]{{0,40}}{Close}";

    private const string Open = @"[<\[]";
    private const string Close = @"[>\]]";
    private const string NoBracket = @"[^<>\[\]]";
    private const string Date = $"(?<date>{DateText.Pattern})";

    // "9:05" or "24:00".
    private const string Clock = "[0-2]?[0-9]:[0-5][0-9]";

    // " 10:00", " 10:00-11:30" or, as ISO 8601 has it, "T10:00:00". The seconds are dropped.
    private const string Times = $"(?: +|T)(?<time>{Clock})(?::[0-5][0-9])?(?:-(?<endTime>{Clock}))?";

    // Emacs writes the day's name in the user's language, so a word of it is anything that cannot begin a time or a cookie.
    // It may begin with a digit only as "2ª" does, and has a hyphen only before a letter, as in "segunda-feira".
    private const string AmOrPm = @"(?i:[ap]\.?m\b)";
    private const string WordStart = @"(?:[^-+. 0-9<>\[\]]|[0-9][^\x00-\x7F])";
    private const string WordRest = @"(?:[^-+ <>\[\]]|-\p{L})*";
    private const string Word = $"(?>(?!{AmOrPm}){WordStart}{WordRest})";
    private const string LoneDigit = @"[0-9](?![^ >\]])";

    // Up to three words: "Wed", "mer.", "T4", "Th 2", "2ª feira".
    private const string DayName = $" *(?!T{Clock}){Word}(?: +(?:{Word}|{LoneDigit})){{0,2}}";

    // Cookies, and whatever else is not understood.
    private const string Tail = $"(?<tail>(?>{NoBracket}*))";

    private const string RangeEnd = $"--?(?<end>{Open}{NoBracket}*{Close})";

    // A cookie is a repeater ("+1w"), a habit's repeater (".+1d/3d"), or a warning or delay ("-2d", "--2d").
    private const string Amount = $"[0-9]+{RepeaterReader.Unit}";
    private const string Cookie = $"(?:{RepeaterReader.Mark}|--?){Amount}(?:/{Amount})?";

    /// <summary>Reads a task's timestamp, keeping whatever it does not understand after the time.</summary>
    public static Parsed<Timestamp> Read(string text)
    {
        if (text.StartsWith("<%%", StringComparison.Ordinal))
        {
            return new Refusal("a rule cannot move a diary timestamp; replace it with a date, or remove it");
        }

        var match = Syntax().Match(TypedText.Plain(text));
        return match.Success ? Read(match, text) : DateText.NotADate(text);
    }

    /// <summary>Reads a date in a property: with or without brackets, day name, time and cookies, but nothing else.</summary>
    public static Parsed<Timestamp> ReadProperty(string text)
    {
        var bracketed = $"<{TypedText.Bare(text).TrimStart('<', '[', ' ').TrimEnd('>', ']')}>";
        var match = Syntax().Match(bracketed);
        var isOneDate = match.Success && !match.Groups["end"].Success && OnlyCookies().IsMatch(match.Groups["tail"].ValueSpan);
        return isOneDate ? Read(match, bracketed) : DateText.NotADate(text);
    }

    /// <summary>Reads an active timestamp, or a range of two, that was found in an Org file of days off.</summary>
    /// <returns>Null if it has a time. It is then a meeting, whatever may be wrong with it.</returns>
    /// <remarks>
    /// Such files must keep giving the same days, so this asks less than <see cref="Read(string)"/>: anything may follow
    /// the date, and a time or a repeater counts wherever it stands, in either half of a range.
    /// </remarks>
    public static Parsed<AllDayTimestamp>? ReadAllDay(string text)
    {
        if (AnyTime().IsMatch(text))
        {
            return null;
        }

        // What follows a date has no angle brackets, so the last of them opens the end of a range.
        var days = DateText.ReadRange(DateText.AtStartOf(text.AsSpan(1)), DateText.AtStartOf(text.AsSpan(text.LastIndexOf('<') + 1)));
        if (days.Refusal is { } refusal)
        {
            return refusal;
        }

        return new AllDayTimestamp(days.OrRefuse(), RepeaterReader.InCalendarFile(text));
    }

    /// <summary>A timestamp's tail without its cookies such as <c>--2d</c>.</summary>
    public static string WithoutFirstDelay(string tail) => FirstDelay().Replace(tail, "");

    // The match is of the text in plain characters. The tail is taken from the text itself, so that it is kept as written.
    private static Parsed<Timestamp> Read(Match match, string text)
    {
        var day = DateText.Read(match.Groups["date"].ValueSpan);
        if (day.Refusal is { } noSuchDay)
        {
            return noSuchDay;
        }

        var start = new Timestamp(day.OrRefuse(), Minutes(match.Groups["time"]), Minutes(match.Groups["endTime"]), AsWritten("tail"));
        if (!match.Groups["end"].Success)
        {
            return start;
        }

        var end = Read(AsWritten("end"));
        return end.Refusal is { } badEnd ? badEnd : start with { End = end.OrRefuse() };

        string AsWritten(string group) => text.Substring(match.Groups[group].Index, match.Groups[group].Length);
    }

    private static int? Minutes(Group clock) =>
        clock.Success ? (DateText.Number(clock.ValueSpan[..^3]) * 60) + DateText.Number(clock.ValueSpan[^2..]) : null;

    [GeneratedRegex($@"^{Open}{Date}(?:{DayName})?(?:{Times})?{Tail}{Close}(?:{RangeEnd})?\z")]
    private static partial Regex Syntax();

    [GeneratedRegex($@"^(?: +{Cookie})* *\z")]
    private static partial Regex OnlyCookies();

    [GeneratedRegex($" +--{Amount}")]
    private static partial Regex FirstDelay();

    [GeneratedRegex("[0-9]:[0-9]{2}")]
    private static partial Regex AnyTime();
}
