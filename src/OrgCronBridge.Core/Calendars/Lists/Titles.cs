using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Tells the title or header at the top of a file from a line whose date is mistyped, which must be refused.</summary>
internal static partial class Titles
{
    private const int LongestTitle = 4000;

    /// <summary>Whether a line has nothing that could be a date, even a mistyped one. It may have a year.</summary>
    public static bool IsTitle(string text)
    {
        if (text.Length > LongestTitle)
        {
            return false;
        }

        var withoutYears = Years().Replace(TypedText.Plain(text), " ");
        return !LikeDate().IsMatch(withoutYears) && !HasMonthBesideNumber(withoutYears);
    }

    // "Dec 24" or "24th of December".
    private static bool HasMonthBesideNumber(string text) =>
        WordBesideNumber().Matches(text).Any(pair => DateWords.MonthNumber(pair.Groups["word"].Value) > 0);

    // "2026", "2026/27" or "2026 - 2027", but not the year of a date.
    [GeneratedRegex("(?<![-/.0-9])(?:19|20)[0-9]{2}(?: ?[-/] ?(?:20)?[2-9][0-9])?(?![-/.年]?[0-9])")]
    private static partial Regex Years();

    // A digit before any letter, two numbers with a date's sign between them, or six digits.
    [GeneratedRegex(@"^[^\p{L}]*[0-9]|[0-9][-/.年月] ?[0-9]|[0-9]{6}")]
    private static partial Regex LikeDate();

    [GeneratedRegex(@"(?<![\p{L}])(?<word>\p{L}+)\.?[- ][0-9]|[0-9](?:\.|st|nd|rd|th)?[- ](?:of )?(?<word>\p{L}+)")]
    private static partial Regex WordBesideNumber();
}
