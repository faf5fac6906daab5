using System.Text.RegularExpressions;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.OrgFiles;

/// <summary>A repeater such as <c>+1y</c> on a day off. One of the two steps is 0.</summary>
/// <remarks>As in Org's agenda, a day that a month lacks runs over into the next. An RRULE would leave it out.</remarks>
internal sealed partial record OrgRepeater(int Days, int Months)
{
    private const int LongestMonth = 31;

    /// <summary>Null if the timestamp has none, or one of zero.</summary>
    public static OrgRepeater? In(string timestamp)
    {
        var cookie = Cookie().Match(timestamp);
        var count = cookie.Success ? DateText.Number(cookie.Groups["count"].ValueSpan) : 0;
        return count == 0 ? null : cookie.Groups["unit"].Value switch
        {
            "d" => new(count, 0),
            "w" => new(count * 7, 0),
            "m" => new(0, count),
            "y" => new(0, count * 12),
            _ => throw new RefusalException($"{TypedText.Quote(timestamp)} repeats by hours; use d, w, m or y"),
        };
    }

    /// <summary>The repeats of a range up to the window's end, from one that is not later than the first in the window.</summary>
    public IEnumerable<DateInterval> Repeat(DateInterval first, DateInterval window)
    {
        var behind = Period.DaysBetween(first.End, window.Start);
        var turn = Math.Max(0, (behind / (Days + (Months * LongestMonth))) - 1);
        for (; After(first.Start, turn) is { } start && start <= window.End; turn++)
        {
            yield return new(start, LocalDate.Max(start, After(first.End, turn) ?? WallTime.LastDay));
        }
    }

    // Null is past the end of the calendar.
    private LocalDate? After(LocalDate day, long turns)
    {
        var month = (day.Year * 12L) + day.Month - 1 + (turns * Months);
        if (month / 12 > WallTime.LastDay.Year)
        {
            return null;
        }

        var number = new LocalDate((int)(month / 12), (int)(month % 12) + 1, 1).Number() + day.Day - 1 + (turns * Days);
        return number <= WallTime.LastDay.Number() ? WallTime.FromNumber((int)number) : null;
    }

    [GeneratedRegex(@"\s[.+]?\+(?<count>[0-9]{1,5})(?<unit>[hdwmy])")]
    private static partial Regex Cookie();
}
