using System.Text.RegularExpressions;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>Tells a second date that is cut short or mistyped ("- 24", ",15", "to 27.12.") from a label with a number.</summary>
internal sealed partial class PartialDate
{
    private const int LongestMonth = 31;
    private const int DigitsOfCompactDate = 6;

    // The line's last whole date.
    private readonly LocalDate day;

    // What follows it: signs, up to two words, and up to three numbers, as in " - to Dec 24".
    private readonly Match match;
    private readonly Gap gap;
    private readonly string after;

    // The last of those words if it names a month or a day, and otherwise empty.
    private readonly string name;

    private PartialDate(string rest, LocalDate day)
    {
        this.day = day;
        match = Syntax().Match(rest, Connectors.DayNameLength(rest, day));
        after = rest[End..];

        var words = match.Groups["word"].Captures.Select(word => word.Value).ToArray();
        var endsInName = words is [.., var last] && (DateWords.MonthNumber(last) > 0 || DateWords.IsDayName(last));
        name = endsInName ? words[^1] : "";
        gap = GapOf(match.Groups["signs"].Value.Trim(' ', '"'), endsInName ? words[..^1] : words);
    }

    /// <summary>What stands between the whole date and the number.</summary>
    private enum Gap
    {
        /// <summary>The start of a label: ": ", "Day" or two words.</summary>
        Label,

        /// <summary>One word in small letters, which may be a connector that we lack.</summary>
        UnknownWord,
        Space,
        Comma,

        /// <summary>Any other signs, such as "-" or "~".</summary>
        Sign,

        /// <summary>Such as "to" or "and".</summary>
        ConnectorWord,
    }

    private int End => match.Index + match.Length;

    private bool IsConnected => gap is Gap.Sign or Gap.ConnectorWord;

    /// <summary>Where such a date ends in the text after a whole one, or null if that text is a label.</summary>
    public static int? EndIn(string rest, LocalDate day)
    {
        var candidate = new PartialDate(rest, day);
        return candidate.IsDate() ? candidate.End : null;
    }

    private static Gap GapOf(string signs, string[] words) => words switch
    {
        [var word] when Connectors.IsConnector(word) => Gap.ConnectorWord,
        [var word] when !char.IsUpper(word[0]) => Gap.UnknownWord,
        [_, ..] => Gap.Label,
        _ when signs == "" => Gap.Space,
        _ when !signs.AsSpan().ContainsAnyExcept(" ,;\"") => Gap.Comma,
        _ when signs[0] is ':' or '#' or '=' or '|' || signs == "(" => Gap.Label,
        _ => Gap.Sign,
    };

    private bool IsDate()
    {
        var numbers = match.Groups["number"].Captures;
        return numbers.Count switch
        {
            0 => IsRangeWithoutNumber(),
            1 => IsDayOfMonth(numbers[0].Value),
            _ => IsNumericDate([.. numbers.Select(number => DateText.Number(number.ValueSpan))]),
        };
    }

    // The line ends in "--", or in the name of another day, as "Mon-Thu" does.
    private bool IsRangeWithoutNumber()
    {
        if (after != "")
        {
            return false;
        }

        var isOpenRange = match.Value.Trim() == "--";
        return isOpenRange || (IsConnected && DateWords.IsEnglishDayName(name) && !DateWords.IsNameOf(name, day));
    }

    // Two numbers or three: "12/24" or "27.12.2026".
    private bool IsNumericDate(int[] numbers)
    {
        var hasYear = numbers.Length == 3 && numbers.Max() > 999;
        int[] sameDay = hasYear ? [day.Day, day.Month, day.Year] : [day.Day, day.Month];
        if (numbers.Order().SequenceEqual(sameDay.Order()))
        {
            return false;
        }

        // After words it takes more to make a date: "closed 9-12" is none, but "Observed 27.12.2026" and "saakka 27.12." are.
        if (gap is Gap.Label or Gap.UnknownWord)
        {
            var followsFewWords = match.Groups["word"].Captures.Count < 2;
            return (hasYear && followsFewWords) || (gap == Gap.UnknownWord && after.StartsWith('.'));
        }

        var isLabel = IsFraction(numbers) || IsPartOfWord(numbers) || IsSpanOfYears(numbers);
        return !isLabel;
    }

    // "1/2 day".
    private bool IsFraction(int[] numbers) =>
        numbers is [1, 2] or [1, 4] or [3, 4] && match.Value.Contains('/') && gap != Gap.ConnectorWord && after.Any(char.IsLetter);

    // "3.1절" is the name of a holiday. The two letters that are left out mean "day", and end a date.
    private bool IsPartOfWord(int[] numbers) =>
        numbers is [< 100, _] && after != "" && char.IsLetter(after[0]) && after[0] is not ('日' or '일');

    // "2026/27" or "2026-2027".
    private static bool IsSpanOfYears(int[] numbers) =>
        numbers is [var year, var next] && year > 999 && (next == year + 1 || next == (year + 1) % 100);

    // One number: "24", "24th" or "24 Dec".
    private bool IsDayOfMonth(string digits)
    {
        var number = DateText.Number(digits);
        var ending = Ending().Match(after);
        if (number is < 1 or > LongestMonth || !ending.Success)
        {
            // It is no day of a month, but may be a whole date, as in "- 20261224".
            return digits.Length >= DigitsOfCompactDate && IsConnected;
        }

        var month = Math.Max(DateWords.MonthNumber(name), DateWords.MonthNumber(ending.Groups["word"].Value));
        var hasMonth = month > 0;
        var isSameDay = number == day.Day && (!hasMonth || month == day.Month);
        if (isSameDay)
        {
            return false;
        }

        // The less the gap looks like a connector, the more the number must look like a day. "- 1st day of winter" is a label.
        var isLater = number > day.Day;
        var isCardinal = !ending.Groups["ordinal"].Success;
        var standsAlone = !ending.Groups["word"].Success;
        return gap switch
        {
            Gap.ConnectorWord => true,
            Gap.Sign => standsAlone || hasMonth || isLater || isCardinal,
            Gap.Comma when name == "" => standsAlone || hasMonth || (isLater && isCardinal),
            Gap.Comma => standsAlone && isCardinal,
            Gap.Space or Gap.UnknownWord => name == "" && standsAlone && isLater && isCardinal,
            _ => false,
        };
    }

    [GeneratedRegex(@"\G(?<signs>[^\p{L}0-9]*)(?:(?<word>(?>\p{L}[\p{L}\p{M}""/]*))[^\p{L}0-9]*){0,2}"
        + "(?:(?<number>[0-9]{1,9})(?:[-/.年月](?<number>[0-9]{1,9})){0,2})?")]
    private static partial Regex Syntax();

    // What follows the number: any sign of an ordinal, and any word. It fails on a time such as 12:00, and within a word.
    [GeneratedRegex(@"^(?<ordinal>\.)(?<word>\p{L}+)"
        + @"|^(?:(?<ordinal>\.|st|nd|rd|th|er|º)|[日일号])?(?![\p{L}0-9]|:[0-9]|%)(?: +(?<word>\p{L}+))?")]
    private static partial Regex Ending();
}
