using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rules;

/// <summary>Explains what is wrong with good cron that has something else after it: a crontab's command, or English.</summary>
internal static class TextAfterCron
{
    private const int CrontabFields = 5;
    private const int DateFields = 3;
    private const int MacroFields = 1;

    /// <returns>Null if the text is no such thing, so that cron's own message is the best.</returns>
    public static Refusal? Refuse(string text)
    {
        var plain = TypedText.Plain(text);
        var wordStarts = Enumerable.Range(0, plain.Length).Where(i => plain[i] != ' ' && (i == 0 || plain[i - 1] == ' ')).ToArray();
        foreach (var fields in (ReadOnlySpan<int>)[CrontabFields, DateFields, MacroFields])
        {
            if (wordStarts.Length <= fields)
            {
                continue;
            }

            var cut = wordStarts[fields];
            if (IsCron(plain[..cut], fields) && Advice(plain[..cut].Trim(), plain[cut..], fields) is { } advice)
            {
                var place = cut..plain.TrimEnd().Length;
                return new($"{TypedText.Quote(text.AsSpan(place))} {advice}", Place: place);
            }
        }

        return null;
    }

    private static bool IsCron(string text, int fields)
    {
        if (fields == MacroFields && !text.Contains('@'))
        {
            return false;
        }

        return CronRule.Parse(text.TrimEnd(' ', ';')).Refusal is null;
    }

    private static string? Advice(string cron, string rest, int fields)
    {
        var words = CronLookalike.Words(rest);
        var first = words[0].ToLowerInvariant();
        if (cron.EndsWith(';'))
        {
            var isEnglish = first.Length > 3 && first.All(char.IsAsciiLetter);
            return isEnglish ? "is English, and one rule cannot mix that with cron; use one of the two" : null;
        }

        if (PropertyFor(first, rest) is { } property)
        {
            return $"cannot follow a cron rule; use {property}, or write the whole rule in English";
        }

        // No crontab line has three fields.
        if (fields == DateFields || MayBeAnotherField(first, isLast: words.Length == 1))
        {
            return null;
        }

        return $"looks like the command of a crontab line; drop it, and write {TypedText.Quote(cron)}";
    }

    private static string? PropertyFor(string firstWord, string clause) => firstWord switch
    {
        "starting" or "from" => "REPEAT_START",
        "until" or "ending" or "for" => "REPEAT_UNTIL",
        "except" => "REPEAT_SKIP",
        _ when clause.TrimEnd().EndsWith(" times", StringComparison.OrdinalIgnoreCase) => "REPEAT_COUNT",
        _ => null,
    };

    // A mistyped sixth field, such as FIR, keeps cron's own message.
    private static bool MayBeAnotherField(string word, bool isLast) =>
        CronLookalike.IsField(word) || char.IsAsciiDigit(word[0]) || (isLast && word.Length == 3);
}
