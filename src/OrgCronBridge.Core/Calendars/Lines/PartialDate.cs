using System.Text.RegularExpressions;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>Tells a second day that is short or mistyped ("- 24", ",15", "to 27.12.") from a label with a number.</summary>
internal static partial class PartialDate
{
    private const int LongestMonth = 31;
    private const int DigitsOfCompactDate = 6;

    /// <summary>What stands between the date and the number, from the least like a connector to the most.</summary>
    private enum Lead
    {
        Label,
        UnknownWord,
        Space,
        Comma,
        Sign,
        ConnectorWord,
    }

    /// <summary>Where such a day ends in the text after a date, or null if that text is a label.</summary>
    public static int? In(string rest, LocalDate day)
    {
        var start = Connectors.DayNameLength(rest, day);
        var match = Tail().Match(rest, start);
        var (lead, name) = LeadOf(match);
        var (after, end) = (rest[(match.Index + match.Length)..], match.Index + match.Length);
        if (!match.Groups["number"].Success)
        {
            var isOpenRange = name == "" && after == "" && match.Value.Trim() == "--";
            var isOtherDay = DateWords.IsEnglishDayName(name) && !DateWords.IsNameOf(name, day) && after == "";
            return isOpenRange || (isOtherDay && lead >= Lead.Sign) ? end : null;
        }

        var isDay = match.Groups["number"].Captures.Count > 1
            ? IsNumericDate(match, lead, after, day)
            : IsDayOfMonth(match.Groups["number"].Value, lead, name, after, day);
        return isDay ? end : null;
    }

    // The name is that of a month or a day, as in "to Dec 24".
    private static (Lead Lead, string Name) LeadOf(Match match)
    {
        List<string> words = [.. match.Groups["word"].Captures.Select(word => word.Value)];
        var name = words is [.., var last] && (DateWords.MonthNumber(last) > 0 || DateWords.IsDayName(last)) ? last : "";
        var signs = match.Groups["signs"].Value.Trim(' ', '"');
        var lead = words[..(words.Count - (name == "" ? 0 : 1))] switch
        {
            [var word] when DateWords.RangeConnectors.Contains(word) || DateWords.ListConnectors.Contains(word) => Lead.ConnectorWord,
            [var word] when !char.IsUpper(word[0]) => Lead.UnknownWord,
            [_, ..] => Lead.Label,
            _ when signs == "" => Lead.Space,
            _ when !signs.AsSpan().ContainsAnyExcept(" ,;\"") => Lead.Comma,
            _ => signs[0] is ':' or '#' or '=' or '|' || signs == "(" ? Lead.Label : Lead.Sign,
        };
        return (lead, name);
    }

    private static bool IsNumericDate(Match match, Lead lead, string after, LocalDate day)
    {
        var numbers = match.Groups["number"].Captures.Select(number => DateText.Number(number.ValueSpan)).ToArray();
        var isWhole = numbers.Length == 3 && numbers.Max() > 999;
        if (numbers.Order().SequenceEqual(((int[])[day.Day, day.Month, .. isWhole ? (int[])[day.Year] : []]).Order()))
        {
            return false;
        }

        if (lead <= Lead.UnknownWord)
        {
            return (isWhole && match.Groups["word"].Captures.Count < 2) || (lead == Lead.UnknownWord && after is ['.', ..]);
        }

        var isFraction = numbers is [1, 2] or [1 or 3, 4] && match.Value.Contains('/') && lead != Lead.ConnectorWord;
        var isPartOfWord = numbers is [< 100, _] && after is [var letter and not ('日' or '일'), ..] && char.IsLetter(letter);
        var isSpanOfYears = numbers is [> 999 and var year, var next] && (next == year + 1 || next == (year + 1) % 100);
        return !(isFraction && after.Any(char.IsLetter)) && !isPartOfWord && !isSpanOfYears;
    }

    private static bool IsDayOfMonth(string digits, Lead lead, string name, string after, LocalDate day)
    {
        var (number, ending) = (DateText.Number(digits), Ending().Match(after));
        if (number is < 1 or > LongestMonth || !ending.Success)
        {
            return digits.Length >= DigitsOfCompactDate && lead >= Lead.Sign;
        }

        var month = Math.Max(DateWords.MonthNumber(name), DateWords.MonthNumber(ending.Groups["word"].Value));
        if (number == day.Day && (month == 0 || month == day.Month))
        {
            return false;
        }

        var (isLater, isOrdinal) = (number > day.Day, ending.Groups["ordinal"].Success);
        var standsAlone = !ending.Groups["word"].Success;
        return lead switch
        {
            Lead.ConnectorWord => true,
            Lead.Sign => isLater || standsAlone || month > 0 || !isOrdinal,
            Lead.Comma => name == "" ? standsAlone || month > 0 || (isLater && !isOrdinal) : standsAlone && !isOrdinal,
            Lead.Space or Lead.UnknownWord => isLater && standsAlone && !isOrdinal && name == "",
            _ => false,
        };
    }

    [GeneratedRegex(@"\G(?<signs>[^\p{L}0-9]*)(?:(?<word>(?>\p{L}[\p{L}\p{M}""/]*))[^\p{L}0-9]*){0,2}"
        + "(?:(?<number>[0-9]{1,9})(?:[-/.年月](?<number>[0-9]{1,9})){0,2})?")]
    private static partial Regex Tail();

    // It fails on a time such as 12:00, and on a number that is part of a word.
    [GeneratedRegex(@"^(?<ordinal>\.)(?<word>\p{L}+)"
        + @"|^(?:(?<ordinal>\.|st|nd|rd|th|er|º)|[日일号])?(?![\p{L}0-9]|:[0-9]|%)(?: +(?<word>\p{L}+))?")]
    private static partial Regex Ending();
}
