using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.English;
using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Rules;

/// <summary>Reads the text of a rule. This is the one place that knows the spellings.</summary>
public static class RuleReader
{
    /// <param name="dayAnd">Whether both of cron's day fields must match when both are given.</param>
    /// <param name="keepSeconds">Whether to keep a rule's seconds, for which Org has no use.</param>
    public static Parsed<Rule> Read(string text, bool dayAnd = false, bool keepSeconds = false)
    {
        if (RruleReader.IsRrule(text))
        {
            return RruleReader.Read(text, keepSeconds);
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

        if (CronLookalike.IsMeantAsCron(text))
        {
            return CronLookalike.OfTail(text) ?? (cron ?? CronRule.Parse(text, dayAnd)).Refusal!;
        }

        var english = EnglishReader.Read(text, today: null);
        return english.Refusal is { } refusal ? RepeaterAdvice.For(text) ?? refusal : StatementPatterns.ToRule(english.OrRefuse().Statement);
    }

    /// <summary>Whether <see cref="Read"/> would take the text for English, be it good or not.</summary>
    internal static bool IsEnglish(string text) => text.Length <= Limits.RuleLength && !RruleReader.IsRrule(text)
        && !(MayBeCron(text) && CronRule.Parse(text).Refusal is null) && !CronLookalike.IsMeantAsCron(text);

    // Cron's parser has the refusal of a text that is too long.
    private static bool MayBeCron(string text) => text.Length > Limits.RuleLength || CronLookalike.MayBeCron(text);

    private static Rule FromCron(CronRule rule, string text) => new(new CronPattern(rule), () => RuleWords.Of(rule))
    {
        Hint = rule.Expressions.Any(expression => expression.MatchesEitherDay)
            ? "Either day field is enough. For days that match both, set REPEAT_DAY_AND to t."
            : null,
        Doubt = rule.Expressions.Any(expression => expression.MayHaveSecondsFirst) ? SecondsFirst(rule, text) : null,
        NeverMatches = !rule.EverMatches(),
        DependsOnWorkingDays = rule.DependsOnDaysOff,
    };

    private static string SecondsFirst(CronRule rule, string text) =>
        $"six fields end in the year, so {Text.TypedText.Quote(text.AsSpan().Trim())} means {RuleWords.Of(rule)}; "
        + "if the seconds come first, leave them out, and if this is meant, leave out the last *";
}
