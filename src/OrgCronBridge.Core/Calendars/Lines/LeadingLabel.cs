using System.Text.RegularExpressions;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>What stands before the date on a line such as "Christmas Eve: 2026-12-24".</summary>
/// <param name="Delimiter">The sign before the date. A tab stands for any wide gap, and a space for a narrow one.</param>
internal sealed partial record LeadingLabel(string Text, char Delimiter, int DateIndex)
{
    private const string Delimiters = ",;|:=-";

    public bool IsDayName => DateWords.IsDayName(Text.TrimEnd('.'));

    public static LeadingLabel? Of(string line)
    {
        var at = DayLine.IndexOfDate(line);
        if (at <= 0)
        {
            return null;
        }

        var before = TypedText.Plain(line[..at]).TrimEnd(' ', '"');
        var gap = line[before.Length..at];
        var delimiter = before is [.., var sign] && Delimiters.Contains(sign, StringComparison.Ordinal) ? sign
            : gap.Contains('\t', StringComparison.Ordinal) || gap.Contains("  ", StringComparison.Ordinal) ? '\t'
            : ' ';
        return new(line[..before.Length].Trim([' ', '\t', '"', '*', .. Delimiters]), delimiter, at);
    }

    /// <summary>Reads a line whose date follows the name of its day, or a label and the file's delimiter.</summary>
    public static DayLine? Read(string line, char? delimiter)
    {
        if (Of(line) is not { } label || !(label.IsDayName || (label.Delimiter == delimiter && delimiter != ' ')))
        {
            return null;
        }

        // In "Dec 21 - 2026-12-24" the start of a range is cut short.
        if ((label.Delimiter == '-' && EndsInDay().IsMatch(label.Text)) || DateSpellings.Ambiguous(label.Text) is not null)
        {
            return null;
        }

        var days = DayLine.Read(line[label.DateIndex..]);
        var hasWords = !label.IsDayName && label.Text.Any(char.IsLetter);
        return days is not null && hasWords
            ? days with { Label = days.Label == "" ? label.Text : $"{label.Text}, {days.Label}" }
            : days;
    }

    [GeneratedRegex(@"[0-9](?:\.|st|nd|rd|th| \p{L}+)?$")]
    private static partial Regex EndsInDay();
}
