using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.English;
using OrgCronBridge.Core.English.Grammar;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rules;

/// <summary>Reads the text of a rule. This is the one place that knows the spellings.</summary>
public static class RuleReader
{
    /// <param name="dayAnd">Whether both of cron's day fields must match when both are given.</param>
    /// <param name="keepSeconds">Whether to keep a rule's seconds, for which Org has no use.</param>
    /// <param name="zone">The zone that the rule is meant in. Only an RRULE that ends at a time in UTC asks for it.</param>
    public static Parsed<Rule> Read(string text, bool dayAnd = false, bool keepSeconds = false, Func<DateTimeZone>? zone = null)
    {
        if (RruleReader.IsRrule(text))
        {
            return RruleReader.Read(text, keepSeconds, zone);
        }

        var cron = MayBeCron(text) ? CronRule.Parse(text, dayAnd) : (Parsed<CronRule>?)null;
        if (cron is { Refusal: null } parsed)
        {
            return FromCron(keepSeconds ? parsed.OrRefuse() : parsed.OrRefuse().ByTheMinute(), text);
        }

        if (text.Length > Limits.RuleLength)
        {
            return cron!.Value.Refusal!;
        }

        if (ReadEnglish(text, today: null) is not { } english)
        {
            return CronLookalike.OfTail(text) ?? (cron ?? CronRule.Parse(text, dayAnd)).Refusal!;
        }

        return english.Refusal is { } refusal ? refusal : StatementPatterns.ToRule(english.OrRefuse().Statement);
    }

    /// <summary>
    /// Whether the text is good cron, or is for the readers of cron or RRULE to refuse for its length or its opening.
    /// </summary>
    internal static bool IsOtherThanEnglish(string text) =>
        text.Length > Limits.RuleLength || RruleReader.IsRrule(text) || (MayBeCron(text) && CronRule.Parse(text).Refusal is null);

    /// <summary>Null if the text is not English and looks like an attempt at cron.</summary>
    internal static Parsed<Reading>? ReadEnglish(string text, LocalDate? today)
    {
        if (CronLookalike.IsSurelyCron(text))
        {
            return null;
        }

        var english = EnglishReader.Read(text, today);
        if (english.Refusal is not { } refusal)
        {
            return english;
        }

        return CronLookalike.IsLikelyCron(text) ? default(Parsed<Reading>?) : RepeaterAdvice.For(text) ?? refusal;
    }

    // Cron's parser has the refusal of a text that is too long.
    private static bool MayBeCron(string text) => text.Length > Limits.RuleLength || CronLookalike.MayBeCron(text);

    private static Rule FromCron(CronRule rule, string text) => new(new CronPattern(rule), () => CronWords.Of(rule))
    {
        Hint = rule.Expressions.Any(expression => expression.MatchesEitherDay)
            ? "Either day field is enough. For days that match both, set REPEAT_DAY_AND to t."
            : null,
        Doubt = rule.Expressions.Any(expression => expression.MayHaveSecondsFirst) ? SecondsFirst(rule, text) : null,
        NeverMatches = !rule.EverMatches(),
        DependsOnWorkingDays = rule.DependsOnDaysOff,
    };

    private static string SecondsFirst(CronRule rule, string text) =>
        $"six fields end in the year, so {TypedText.Quote(text.AsSpan().Trim())} means {CronWords.Of(rule)}; "
        + "if the seconds come first, leave them out, and if this is meant, leave out the last *";
}
