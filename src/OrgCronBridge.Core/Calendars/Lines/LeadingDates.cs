using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>Reads a line by the dates that it begins with, and takes all the rest for a label.</summary>
/// <remarks>
/// Release 2.0.0 read every line so, and its files must keep opening. What this accepts must therefore never shrink.
/// </remarks>
internal static partial class LeadingDates
{
    /// <summary>Null if the line does not begin with a date, or has a damaged one right after its good ones.</summary>
    public static DayLine? Read(string text)
    {
        var plain = TypedText.Plain(text).TrimEnd(' ', '"');
        var at = AfterBullet(plain);
        List<DateInterval> ranges = [];
        while (WrittenRange.At(plain, at) is { } range)
        {
            if (range.Days.OrNull() is not { } days)
            {
                return null;
            }

            ranges.Add(days);
            at = plain.SkipAll(range.End, WrittenRange.Separators);
        }

        return ranges is [] || DamagedDate().IsMatch(plain, at) ? null : new(ranges, text[at..plain.Length]);
    }

    private static int AfterBullet(string plain)
    {
        var start = plain.SkipAll(0, " \"");
        var hasBullet = plain.AsSpan(start) is ['-' or '+' or '*', ' ', ..];
        return plain.SkipAll(hasBullet ? start + 2 : start, WrittenRange.Separators);
    }

    // The start of a date after any sign of a range, as in "2026-12-2x" or "to 27.12.", or a range that has no end.
    [GeneratedRegex(@"\G(?:(?:[-~.]+ *|(?i:to|until|through) +)?[<\[]?[0-9]+[-/.][0-9]|--\z)")]
    private static partial Regex DamagedDate();
}
