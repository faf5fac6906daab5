using System.Buffers;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rules;

/// <summary>Tells cron from English by its looks, so that a mistake in either gets advice that fits.</summary>
internal static class CronLookalike
{
    private const int ShortNameLength = 3;

    private static readonly SearchValues<char> CronSigns = SearchValues.Create("*?@＊？＠");
    private static readonly SearchValues<char> NumericField = SearchValues.Create("0123456789*?/,-#LWlw;\"");
    private static readonly char[] BetweenNames = [.. "0123456789*?/,-#;\""];

    /// <summary>False only for text that cannot be cron, which is then spared the attempt.</summary>
    public static bool MayBeCron(string text)
    {
        if (HasCronSign(text))
        {
            return true;
        }

        var bare = TypedText.Bare(text);
        if (bare == "")
        {
            return true;
        }

        var opensLikeCron = char.IsAsciiDigit(bare[0]) || bare[0] is 'L' or 'l';
        return opensLikeCron && Words(bare).All(IsField);
    }

    /// <summary>Whether it uses a sign as only cron does. An empty text is cron's to refuse, too.</summary>
    public static bool IsSurelyCron(string text)
    {
        var bare = TypedText.Bare(text);
        if (!HasCronSign(text))
        {
            return bare == "";
        }

        var words = Words(bare);
        if (IsMacro(words[0]))
        {
            return true;
        }

        return !IsEnglishWord(words[0]) && words.Any(IsWildcard);
    }

    /// <summary>Whether text that is neither good cron nor good English was meant as cron.</summary>
    public static bool IsLikelyCron(string text)
    {
        var words = Words(TypedText.Bare(text));
        if (words.Length < 3 || !IsNumeric(words[0]) || words[0].EndsWith(','))
        {
            return false;
        }

        if (IsNumeric(words[1]))
        {
            return true;
        }

        // The three fields of a date, with the month by name: "25 DEC FIR".
        return words.Length == 3 && IsField(words[1]) && MayBeWeekdayField(words[2]);
    }

    /// <summary>Whether a word is made only of what a cron field can hold: digits, signs, L, W, and names.</summary>
    public static bool IsField(string word) => word.Split(BetweenNames, StringSplitOptions.RemoveEmptyEntries).All(IsName);

    public static string[] Words(string plain) => plain.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool HasCronSign(string text) => text.AsSpan().ContainsAny(CronSigns);

    // "@daily" is one, but "@9am" is English for "at 9am".
    private static bool IsMacro(string word) => word.Length > 1 && word[0] == '@' && !char.IsAsciiDigit(word[1]);

    private static bool IsEnglishWord(string word) => word.Length > 1 && word.All(char.IsLetter) && !IsField(word);

    // The asterisks of "*weekly*" are Org's bold type.
    private static bool IsWildcard(string word) =>
        word == "?" || (word.Contains('*') && (word.Count(char.IsLetter) <= 1 || IsField(word)));

    private static bool IsNumeric(string word) => word != "-" && !word.AsSpan().ContainsAnyExcept(NumericField);

    private static bool MayBeWeekdayField(string word)
    {
        // "14 July 2027" is a date.
        var mayBeYear = word.Count(char.IsAsciiDigit) == 4;
        return word.All(char.IsAsciiLetterUpper) || (IsField(word) && !mayBeYear);
    }

    private static bool IsName(string letters)
    {
        var withoutL = letters.Trim('L', 'l');
        return withoutL is "" or "W" or "w" || IsAmong(CalendarNames.Months, letters) || IsAmong(CalendarNames.Weekdays, withoutL);
    }

    private static bool IsAmong(string[] names, string word) =>
        Array.Exists(names, name => (word.Length == ShortNameLength || word.Length == name.Length)
            && name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
}
