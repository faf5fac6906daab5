using System.Text.RegularExpressions;
using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Rules;

/// <summary>Reads a rule in cron or RRULE that goes on in English with a start, an end or days off.</summary>
internal static partial class ClausesAfterCron
{
    // The grammar reads such clauses only after a rule of its own.
    private const string StandIn = "daily";

    /// <returns>Null if the text is no such thing.</returns>
    public static Parsed<Phrase>? Read(string text, LocalDate today)
    {
        if (text.Length > Limits.RuleLength || FirstClause().Match(text) is not { Success: true } joint)
        {
            return null;
        }

        var rule = text[..joint.Index];
        if (!IsCronOrRrule(rule))
        {
            return null;
        }

        var parsed = Phrase.Read(StandIn + text[joint.Index..], today);
        if (parsed.Refusal is { } refusal)
        {
            return AsTyped(refusal, rule);
        }

        return parsed.OrRefuse() is { Rule: StandIn } clauses ? clauses with { Rule = rule } : default(Parsed<Phrase>?);
    }

    private static bool IsCronOrRrule(string rule) =>
        (RruleReader.IsRrule(rule) ? RecurParser.Parse(rule).Refusal : CronRule.Parse(rule).Refusal) is null;

    private static Refusal AsTyped(Refusal refusal, string rule)
    {
        var offset = rule.Length - StandIn.Length;
        return refusal with
        {
            Message = refusal.Message.Replace($"\"{StandIn}", $"\"{rule}", StringComparison.Ordinal),
            Place = refusal.Place is { } place ? Math.Max(0, place.Start.Value + offset)..(place.End.Value + offset) : null,
        };
    }

    [GeneratedRegex(@",? +(?:starting|from|until|through|ending|for|forever|except|[0-9]+ times?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex FirstClause();
}
