using OrgCronBridge.Core.Export.Guessing;

namespace OrgCronBridge.Core.Export;

/// <summary>Chooses DTSTART for a rule. The first date to export need not be one of the rule's: it may have been put off.</summary>
internal static class RuleStart
{
    private const int EnoughToCompare = 3;

    /// <param name="first">The first date to export, on the rule's clock.</param>
    /// <param name="willHaveCount">Calendars agree on what COUNT counts only if DTSTART is one of the rule's dates.</param>
    public static LocalDateTime Choose(EndlessRule rule, LocalDateTime first, bool willHaveCount)
    {
        LocalDateTime[] next = [.. NextFew(rule, first)];
        if (next.Length > 0 && next[0] == first)
        {
            return first;
        }

        // Some calendars ignore RDATE, so the first date is safer as DTSTART, provided that the rule's dates stay the same.
        if (!willHaveCount && next.SequenceEqual(NextFew(rule with { Origin = first }, first)))
        {
            return first;
        }

        return LastBefore(rule, first) ?? next.FirstOrDefault(first);
    }

    private static IEnumerable<LocalDateTime> NextFew(EndlessRule rule, LocalDateTime from) =>
        rule.From(from, WallTime.LastDay).Take(EnoughToCompare);

    // A rule can only be expanded forwards, so this looks back in growing stretches.
    private static LocalDateTime? LastBefore(EndlessRule rule, LocalDateTime limit)
    {
        LocalDateTime? last = null;
        for (var daysBack = 1; last is null && daysBack < limit.Date.Number(); daysBack *= 4)
        {
            foreach (var time in rule.From(limit.PlusDays(-daysBack), limit.Date).TakeWhile(time => time < limit))
            {
                last = time;
            }
        }

        return last;
    }
}
