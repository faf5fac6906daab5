using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>Reads a line by the dates that it begins with, and takes all the rest for a label.</summary>
/// <remarks>
/// Release 2.0.0 read every line so, and its files must keep opening. What this accepts must therefore never shrink.
/// </remarks>
internal static partial class LeadingDates
{
    /// <summary>What may stand between the things in a list. A date ends at any of these.</summary>
    public const string Separators = " ,;\"";

    private const string DayName = "(?i: (?:mon|tue|wed|thu|fri|sat|sun)(?:day|sday|nesday|rsday|urday)?(?![^ ,;\"-]))";
    private const string Date = $"(?:{TimestampReader.DateInBrackets}|(?<date>{DateText.Pattern})(?:T00:00(?::00)?|{DayName})?)";

    /// <summary>Null if the line does not begin with a date, or has a damaged one right after its good ones.</summary>
    public static DayLine? Read(string text)
    {
        var plain = TypedText.Plain(text).TrimEnd(' ', '"');
        var start = plain.SkipAll(0, " \"");
        var at = plain.SkipAll(plain.AsSpan(start) is ['-' or '+' or '*', ' ', ..] ? start + 2 : start, Separators);
        List<DateInterval> ranges = [];
        while (RangeAt(plain, at) is { Success: true } match)
        {
            if (DaysOf(match) is not { } days)
            {
                return null;
            }

            ranges.Add(days);
            at = plain.SkipAll(at + match.Length, Separators);
        }

        return ranges is [] || DamagedDate().IsMatch(plain, at) ? null : new(ranges, text[at..plain.Length]);
    }

    /// <summary>The date or range that begins just here, in plain characters. Each date is a capture of <c>date</c>.</summary>
    public static Match RangeAt(string plain, int at) => Range().Match(plain, at);

    /// <summary>Null if a date does not exist, or the range ends before it starts.</summary>
    public static DateInterval? DaysOf(Match range)
    {
        var dates = range.Groups["date"].Captures;
        var (first, last) = (DateText.Read(dates[0].ValueSpan), DateText.Read(dates[^1].ValueSpan));
        var areReal = first.Refusal is null && last.Refusal is null;
        return areReal && first.OrRefuse() <= last.OrRefuse() ? new(first.OrRefuse(), last.OrRefuse()) : null;
    }

    [GeneratedRegex($@"\G{Date}(?:(?: *(?:--?|\.\.|~) *| to ){Date})?(?![^{Separators}:#(|=])")]
    private static partial Regex Range();

    [GeneratedRegex(@"\G(?:(?:[-~.]+ *|(?i:to|until|through) +)?[<\[]?[0-9]+[-/.][0-9]|--\z)")]
    private static partial Regex DamagedDate();
}
