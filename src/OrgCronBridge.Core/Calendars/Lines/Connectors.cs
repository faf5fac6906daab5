using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>Reads the words and signs that publishers put between two dates. All text here is in plain characters.</summary>
internal static partial class Connectors
{
    private const string Padding = " ,;\"()";
    private const int LongestUnspacedWord = 4;
    private const char FirstIdeograph = '\u2E80';
    private const int MostWordsOfRange = 4;
    private const int LongestShortDayName = 3;

    private static readonly HashSet<string> OfRange = WordSet.Of(
        "-|--|---|..|...|…|~|〜|to|until|till|til|through|thru|up to|up to and including|bis|bis zum|bis einschließlich|"
        + "au|à|jusqu\"au|al|hasta|até|t/m|tot en met|по|至|到|から");

    private static readonly HashSet<string> OfList = WordSet.Of("&|+|and|und|et|y|e|en|och|og|и|和|及");

    public static bool IsConnector(string word) => OfRange.Contains(word) || OfList.Contains(word);

    public static Connector Between(LocalDate first, string gap, LocalDate second)
    {
        // "Do" is Thursday in German, and "to" in Polish.
        var alone = gap.Trim();
        if (alone.Length == 2 && DateWords.IsDayName(alone))
        {
            return Connector.Unclear;
        }

        var words = WithoutLastDayName(gap[DayNameLength(gap, first)..], second).Trim([.. Padding]);
        if (words == "" || OfList.Contains(words))
        {
            return Connector.List;
        }

        if (OfRange.Contains(words))
        {
            return Connector.Range;
        }

        return IsPartOfLabel(words) ? Connector.Label : Connector.Unclear;
    }

    /// <summary>How much of the text after a date is the name of its day.</summary>
    public static int DayNameLength(string rest, LocalDate day)
    {
        var name = FirstWord().Match(rest);
        var word = name.Groups["word"].Value;
        return DateWords.IsNameOf(word, day) || DateWords.IsEnglishDayName(word) ? name.Length : 0;
    }

    private static string WithoutLastDayName(string gap, LocalDate day)
    {
        var name = LastWord().Match(gap);
        return DateWords.IsNameOf(name.Groups["word"].Value, day) ? gap[..name.Index] : gap;
    }

    private static bool IsPartOfLabel(string gap)
    {
        var words = Word().Matches(gap).Select(word => word.Value).ToArray();
        if (words is [])
        {
            return false;
        }

        // One word may be a connector that we lack, unless it is a comment, or a phrase in a script that has no spaces.
        if (words is [var only])
        {
            return gap[0] == '#' || (only[0] >= FirstIdeograph && only.Length > LongestUnspacedWord);
        }

        // "until and including" is a connector with more to it. "pon. to" has the name of a day in a language that we lack.
        var beginsWithConnector = words.Length <= MostWordsOfRange && OfRange.Contains(words[0]);
        var isDayNameAndConnector = words is [{ Length: <= LongestShortDayName }, var second] && OfRange.Contains(second);
        return !beginsWithConnector && !isDayNameAndConnector;
    }

    // " Mon", ", lun." or " (Mon)".
    [GeneratedRegex(@"^[ ,;""]*\(?(?<word>\p{L}+)(?:\.(?!\.))?\)?")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"(?<word>\p{L}+)\.?[ ,]*$")]
    private static partial Regex LastWord();

    // "jusqu'au" and "t/m" are one word each.
    [GeneratedRegex(@"[\p{L}\p{M}]+(?:[""/]\p{L}+)?")]
    private static partial Regex Word();
}
