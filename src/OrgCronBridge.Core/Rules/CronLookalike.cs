using System.Buffers;
using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rules;

/// <summary>Tells cron from English by its looks, so that a mistake in either gets advice that fits.</summary>
internal static class CronLookalike
{
    private const int CrontabFields = 5;

    private static readonly SearchValues<char> Signs = SearchValues.Create("*?@＊？＠");
    private static readonly SearchValues<char> Numeric = SearchValues.Create("0123456789*?/,-#LWlw;\"");

    /// <summary>False only for text that cannot be cron, which is then spared the attempt.</summary>
    public static bool MayBeCron(string text)
    {
        if (text.AsSpan().ContainsAny(Signs))
        {
            return true;
        }

        var plain = TypedText.Bare(text);
        return plain is not [var first, ..] || ((char.IsAsciiDigit(first) || first is 'L' or 'l') && Words(plain).All(IsField));
    }

    /// <summary>Whether it has a sign that only cron uses.</summary>
    public static bool IsSurelyCron(string text)
    {
        if (!text.AsSpan().ContainsAny(Signs))
        {
            return TypedText.Bare(text) == "";
        }

        var words = Words(TypedText.Bare(text));
        var opensInEnglish = words[0].Length > 1 && words[0].All(char.IsLetter) && !IsField(words[0]);
        return words[0] is ['@', not (>= '0' and <= '9'), ..] || (!opensInEnglish && words.Any(IsWildcard));

        static bool IsWildcard(string word) =>
            word is "?" || (word.Contains('*') && (word.Count(char.IsLetter) <= 1 || IsField(word)));
    }

    /// <summary>Whether text that is neither good cron nor good English was meant as cron.</summary>
    public static bool IsLikelyCron(string text) =>
        Words(TypedText.Bare(text)) is [var first, var second, .., var last] words && IsNumeric(first) && !first.EndsWith(',')
        && (IsNumeric(second) || (words.Length == 3 && IsField(second) && MayBeWeekdays(last)));

    /// <summary>The refusal of good cron with something else after it: a crontab's command, or English.</summary>
    public static Refusal? OfTail(string text)
    {
        var plain = TypedText.Plain(text);
        var starts = Enumerable.Range(0, plain.Length).Where(i => plain[i] != ' ' && (i == 0 || plain[i - 1] == ' ')).ToArray();
        foreach (var count in (ReadOnlySpan<int>)[CrontabFields, 3, 1])
        {
            if (count < starts.Length && IsCron(plain[..starts[count]].TrimEnd(' ', ';'), count)
                && Advice(plain[..starts[count]].Trim(), plain[starts[count]..], count) is { } advice)
            {
                var place = starts[count]..plain.TrimEnd().Length;
                return new($"{TypedText.Quote(text.AsSpan(place))} {advice}", Place: place);
            }
        }

        return null;
    }

    // "14 July 2027" is a date.
    private static bool MayBeWeekdays(string word) =>
        word.All(char.IsAsciiLetterUpper) || (IsField(word) && word.Count(char.IsAsciiDigit) != 4);

    private static bool IsCron(string head, int count) =>
        (count > 1 || head.Contains('@')) && CronRule.Parse(head).Refusal is null;

    private static string? Advice(string head, string tail, int count)
    {
        var word = Words(tail)[0].ToLowerInvariant();
        if (head.EndsWith(';'))
        {
            return word.Length > 3 && word.All(char.IsAsciiLetter)
                ? "is English, and one rule cannot mix that with cron; use one of the two"
                : null;
        }

        var property = word switch
        {
            "starting" or "from" => "REPEAT_START",
            "until" or "ending" or "for" => "REPEAT_UNTIL",
            "except" => "REPEAT_SKIP",
            _ => tail.TrimEnd().EndsWith(" times", StringComparison.OrdinalIgnoreCase) ? "REPEAT_COUNT" : null,
        };
        if (property is not null)
        {
            return $"cannot follow a cron rule; use {property}, or write the whole rule in English";
        }

        // A mistyped sixth field, such as FIR, keeps its own message.
        var isCommand = count != 3 && !IsField(word) && !char.IsAsciiDigit(word[0])
            && !(word.Length == 3 && Words(tail).Length == 1);
        return isCommand ? $"looks like the command of a crontab line; drop it, and write {TypedText.Quote(head)}" : null;
    }

    private static string[] Words(string plain) => plain.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsNumeric(string word) => word != "-" && !word.AsSpan().ContainsAnyExcept(Numeric);

    private static bool IsField(string word) =>
        word.Split([.. "0123456789*?/,-#;\""], StringSplitOptions.RemoveEmptyEntries).All(IsName);

    private static bool IsName(string letters)
    {
        var bare = letters.Trim('L', 'l');
        return bare is "" or "W" or "w" || IsIn(CalendarNames.Months, letters) || IsIn(CalendarNames.Weekdays, bare);
    }

    private static bool IsIn(string[] names, string word) =>
        Array.Exists(names, name => (word.Length == 3 || word.Length == name.Length)
            && name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
}
