using System.Text.RegularExpressions;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>What the text between two dates makes of the second.</summary>
internal enum Joint
{
    /// <summary>Another day off.</summary>
    List,

    /// <summary>The end of a range.</summary>
    Range,

    /// <summary>A part of the label, as in "closed (moved from 2026-12-01)".</summary>
    Label,

    /// <summary>Any of those.</summary>
    Unclear,
}

internal static partial class Joints
{
    private const string Padding = " ,;\"()";
    private const int LongestUnspacedWord = 4;
    private const char FirstIdeograph = '\u2E80';

    /// <param name="gap">In plain characters.</param>
    public static Joint Between(LocalDate first, string gap, LocalDate second)
    {
        // "Do" is Thursday in German, and "to" in Polish.
        if (gap.Trim() is var alone && Vocabulary.IsDayName(alone) && !Vocabulary.IsEnglishDayName(alone) && alone.Length == 2)
        {
            return Joint.Unclear;
        }

        var core = WithoutLastDayName(gap[DayNameLength(gap, first)..], second).Trim([.. Padding]);
        if (core == "" || Vocabulary.ListJoints.Contains(core))
        {
            return Joint.List;
        }

        if (Vocabulary.RangeJoints.Contains(core))
        {
            return Joint.Range;
        }

        return IsPartOfLabel(core) ? Joint.Label : Joint.Unclear;
    }

    /// <summary>How much of the text after a date is the name of its day.</summary>
    public static int DayNameLength(string rest, LocalDate day)
    {
        var name = FirstWord().Match(rest);
        var word = name.Groups["word"].Value;
        return Vocabulary.IsNameOf(word, day) || Vocabulary.IsEnglishDayName(word) ? name.Length : 0;
    }

    private static string WithoutLastDayName(string gap, LocalDate day) =>
        LastWord().Match(gap) is var name && Vocabulary.IsNameOf(name.Groups["word"].Value, day) ? gap[..name.Index] : gap;

    // Two words or more are, unless they are a joint with more to it, or with the name of a day in a language that we lack.
    private static bool IsPartOfLabel(string core) => Words().Matches(core).Select(word => word.Value).ToArray() switch
    {
        [] => false,
        [var word] => core[0] == '#' || (word[0] >= FirstIdeograph && word.Length > LongestUnspacedWord),
        [var word, ..] and { Length: <= 4 } when Vocabulary.RangeJoints.Contains(word) => false,
        [{ Length: <= 3 }, var word] => !Vocabulary.RangeJoints.Contains(word),
        _ => true,
    };

    [GeneratedRegex(@"^[ ,;""]*\(?(?<word>\p{L}+)(?:\.(?!\.))?\)?")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"(?<word>\p{L}+)\.?[ ,]*$")]
    private static partial Regex LastWord();

    [GeneratedRegex(@"[\p{L}\p{M}]+(?:[""/]\p{L}+)?")]
    private static partial Regex Words();
}
