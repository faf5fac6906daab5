using System.Text.RegularExpressions;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>What stands before the date on a line such as "Christmas Eve: 2026-12-24" or "Thu 2026-12-24".</summary>
/// <param name="Delimiter">The sign before the date. A tab stands for any wide gap, and a space for a narrow one.</param>
internal sealed partial record LeadingLabel(string Text, char Delimiter, int DateIndex)
{
    private const string Delimiters = ",;|:=-";

    public bool IsDayName => DateWords.IsDayName(Text.TrimEnd('.'));

    // In "Dec 21 - 2026-12-24" and "21.12.2026 - 2026-12-24", what looks like a label is the start of a range.
    private bool MayBeDate => (Delimiter == '-' && EndsInDay().IsMatch(Text)) || DateSpellings.Ambiguous(Text) is not null;

    /// <summary>Null if the line has no date, or nothing before it.</summary>
    public static LeadingLabel? Of(string line)
    {
        var at = LineSyntax.IndexOfDate(line);
        if (at <= 0)
        {
            return null;
        }

        var before = TypedText.Plain(line[..at]).TrimEnd(' ', '"');
        var text = line[..before.Length].Trim([' ', '\t', '"', '*', .. Delimiters]);
        return new(text, DelimiterOf(before, gap: line[before.Length..at]), at);
    }

    /// <summary>Reads a line whose date follows the name of its day, or a label and the file's delimiter. Null for any other.</summary>
    public static DayLine? Read(string line, char? delimiter)
    {
        if (Of(line) is not { } label)
        {
            return null;
        }

        // One space does not set a label apart: "Updated 2026-01-05" is a remark.
        var isSetApart = label.Delimiter == delimiter && delimiter != ' ';
        var mayComeFirst = label.IsDayName || isSetApart;
        if (!mayComeFirst || label.MayBeDate)
        {
            return null;
        }

        return DayLineReader.ReadStrictly(line[label.DateIndex..]) is { } days ? label.AddTo(days) : null;
    }

    private static char DelimiterOf(string before, string gap)
    {
        if (before is [.., var sign] && Delimiters.Contains(sign, StringComparison.Ordinal))
        {
            return sign;
        }

        var isWide = gap.Contains('\t', StringComparison.Ordinal) || gap.Contains("  ", StringComparison.Ordinal);
        return isWide ? '\t' : ' ';
    }

    // The name of a day or the number of a row is not worth showing.
    private DayLine AddTo(DayLine days)
    {
        if (IsDayName || !Text.Any(char.IsLetter))
        {
            return days;
        }

        return days with { Label = days.Label == "" ? Text : $"{Text}, {days.Label}" };
    }

    // "Dec 21", "21.", "21st" or "21 Dec".
    [GeneratedRegex(@"[0-9](?:\.|st|nd|rd|th| \p{L}+)?$")]
    private static partial Regex EndsInDay();
}
