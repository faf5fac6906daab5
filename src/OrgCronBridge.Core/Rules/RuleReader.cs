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

        var parsed = CronRule.Parse(text, dayAnd);
        return parsed.Refusal is { } refusal ? refusal : FromCron(keepSeconds ? parsed.OrRefuse() : parsed.OrRefuse().ByTheMinute());
    }

    private static Rule FromCron(CronRule rule) => new(new CronPattern(rule), () => RuleWords.Of(rule))
    {
        Hint = rule.Expressions.Any(expression => expression.MatchesEitherDay)
            ? "Either day field is enough. For days that match both, set REPEAT_DAY_AND to t."
            : null,
        NeverMatches = !rule.EverMatches(),
        DependsOnWorkingDays = rule.DependsOnDaysOff,
    };
}
