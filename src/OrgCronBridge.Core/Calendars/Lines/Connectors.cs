using System.Text.RegularExpressions;

namespace OrgCronBridge.Core.Calendars.Lines;

internal static partial class Connectors
{
    private const string Padding = " ,;\"()";
    private const int LongestUnspacedWord = 4;
    private const char FirstIdeograph = '\u2E80';

    /// <param name="gap">In plain characters.</param>
    public static Connector Between(LocalDate first, string gap, LocalDate second)
    {
        // "Do" is Thursday in German, and "to" in Polish.
        if (gap.Trim() is var alone && DateWords.IsDayName(alone) && !DateWords.IsEnglishDayName(alone) && alone.Length == 2)
        {
            return Connector.Unclear;
        }

        var core = WithoutLastDayName(gap[DayNameLength(gap, first)..], second).Trim([.. Padding]);
        if (core == "" || DateWords.ListConnectors.Contains(core))
        {
            return Connector.List;
        }

        if (DateWords.RangeConnectors.Contains(core))
        {
            return Connector.Range;
        }

        return IsPartOfLabel(core) ? Connector.Label : Connector.Unclear;
    }

    /// <summary>How much of the text after a date is the name of its day.</summary>
    public static int DayNameLength(string rest, LocalDate day)
    {
        var name = FirstWord().Match(rest);
        var word = name.Groups["word"].Value;
        return DateWords.IsNameOf(word, day) || DateWords.IsEnglishDayName(word) ? name.Length : 0;
    }

    private static string WithoutLastDayName(string gap, LocalDate day) =>
        LastWord().Match(gap) is var name && DateWords.IsNameOf(name.Groups["word"].Value, day) ? gap[..name.Index] : gap;

    // Two words or more are, unless they are a connector with more to it, or with the name of a day in a language that we lack.
    private static bool IsPartOfLabel(string core) => Words().Matches(core).Select(word => word.Value).ToArray() switch
    {
        [] => false,
        [var word] => core[0] == '#' || (word[0] >= FirstIdeograph && word.Length > LongestUnspacedWord),
        [var word, ..] and { Length: <= 4 } when DateWords.RangeConnectors.Contains(word) => false,
        [{ Length: <= 3 }, var word] => !DateWords.RangeConnectors.Contains(word),
        _ => true,
    };

    [GeneratedRegex(@"^[ ,;""]*\(?(?<word>\p{L}+)(?:\.(?!\.))?\)?")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"(?<word>\p{L}+)\.?[ ,]*$")]
    private static partial Regex LastWord();

    [GeneratedRegex(@"[\p{L}\p{M}]+(?:[""/]\p{L}+)?")]
    private static partial Regex Words();
}
