using System.Text.RegularExpressions;
using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Rules;

/// <summary>Reads a rule in cron or RRULE that goes on in English with a start, an end or days off.</summary>
internal static partial class ClausesAfterCron
{
    // The grammar reads such clauses only after a rule in English, so this takes the place of the real rule.
    private const string StandIn = "daily";

    /// <returns>Null if the text is no such thing.</returns>
    public static Parsed<Phrase>? Read(string text, LocalDate today)
    {
        if (text.Length > Limits.RuleLength)
        {
            return null;
        }

        var firstClause = FirstClause().Match(text);
        if (!firstClause.Success)
        {
            return null;
        }

        var rule = text[..firstClause.Index];
        if (!IsCronOrRrule(rule))
        {
            return null;
        }

        var parsed = Phrase.Read(StandIn + text[firstClause.Index..], today);
        if (parsed.Refusal is { } refusal)
        {
            return AsTyped(refusal, rule);
        }

        // In "@daily except Sundays", the English belongs to the rule itself, and cron has no place for it.
        var phrase = parsed.OrRefuse();
        if (phrase.Rule != StandIn)
        {
            return null;
        }

        return phrase with { Rule = rule };
    }

    private static bool IsCronOrRrule(string rule) =>
        RruleReader.IsRrule(rule) ? RecurParser.Parse(rule).Refusal is null : CronRule.Parse(rule).Refusal is null;

    // Puts the real rule back, in the rules that the message suggests and in the place that it points at.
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
