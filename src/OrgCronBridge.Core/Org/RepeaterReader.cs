using System.Text.RegularExpressions;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Org;

/// <summary>Reads Org's repeaters, wherever they are written. Each has a mark, a length and a unit: <c>.+2w</c>.</summary>
internal static partial class RepeaterReader
{
    // "+", "++" or ".+".
    public const string Mark = @"[.+]?\+";

    public const string Unit = "[hdwmy]";

    // From 1 to 9999.
    private const string Length = "0*(?<length>[1-9][0-9]{0,3})";

    // "W", "WEEK" or "WEEKS".
    private const string TypedUnit = "[HDWMY]|(?:HOUR|DAY|WEEK|MONTH|YEAR)S?";

    /// <summary>The first repeater in a task's timestamp that has a length from 1 to 9999.</summary>
    public static Repeater? InTimestamp(string text) => Read(TimestampSyntax().Match(text));

    /// <summary>The days by which the second half of a habit's repeater, such as <c>.+1d/3d</c>, is longer than the first.</summary>
    public static int? SlackIn(string text)
    {
        var range = WithRange().Match(text).Groups["range"];
        return InTimestamp(text) is { } repeater && Typed(range.Value) is { } longest
            ? Math.Max(0, Repeater.DaysForHabit(longest.Interval) - Repeater.DaysForHabit(repeater.Interval))
            : null;
    }

    /// <summary>A timestamp's tail without its repeater, whatever the length of that.</summary>
    public static string Without(string tail) => WithRange().Replace(tail, "");

    /// <summary>The first repeater in a timestamp of a file of days off. Null if there is none, or its length is zero.</summary>
    /// <remarks>Such files must keep their days, so here a repeater needs a space before it and may have five digits.</remarks>
    public static Repeater? InCalendarFile(string text)
    {
        var repeater = Read(CalendarFileSyntax().Match(text));
        return repeater?.Interval.Length == 0 ? null : repeater;
    }

    /// <summary>A repeater that was typed by itself, such as <c>.+2w</c> or <c>2 weeks</c>. No mark means <c>+</c>.</summary>
    public static Repeater? Typed(string text) => Read(TypedSyntax().Match(TypedText.Bare(text).ToUpperInvariant()));

    /// <summary>Reads the value of <c>REPEAT_INTERVAL</c>, which is a typed repeater with no other mark than <c>+</c>.</summary>
    public static Parsed<RepeatInterval> ReadInterval(string text) => Typed(text) is { Kind: RepeaterKind.Step } repeater
        ? repeater.Interval
        : new Refusal($"{TypedText.Quote(text)} is not an interval; write a number from 1 to 9999 and h, d, w, m or y, as in 2w");

    private static Repeater? Read(Match match)
    {
        if (!match.Success)
        {
            return null;
        }

        var kind = match.Groups["mark"].ValueSpan switch
        {
            "++" => RepeaterKind.PastNow,
            ".+" => RepeaterKind.FromCompletion,
            _ => RepeaterKind.Step,
        };
        var unit = char.ToLowerInvariant(match.Groups["unit"].ValueSpan[0]) switch
        {
            'h' => IntervalUnit.Hour,
            'd' => IntervalUnit.Day,
            'w' => IntervalUnit.Week,
            'm' => IntervalUnit.Month,
            _ => IntervalUnit.Year,
        };
        return new Repeater(kind, new RepeatInterval(DateText.Number(match.Groups["length"].ValueSpan), unit));
    }

    [GeneratedRegex($"(?<mark>{Mark}){Length}(?<unit>{Unit})")]
    private static partial Regex TimestampSyntax();

    [GeneratedRegex($" *{Mark}[0-9]+{Unit}(?:/(?<range>[0-9]+{Unit}))?")]
    private static partial Regex WithRange();

    [GeneratedRegex($@"\s(?<mark>{Mark})(?<length>[0-9]{{1,5}})(?<unit>{Unit})")]
    private static partial Regex CalendarFileSyntax();

    [GeneratedRegex($"^(?<mark>{Mark})?{Length} ?(?<unit>{TypedUnit})$")]
    private static partial Regex TypedSyntax();
}
