using OrgCronBridge.Core.Export.Guessing;

namespace OrgCronBridge.Core.Export;

/// <summary>Chooses DTSTART for a rule. The first date to export need not be one of the rule's: it may have been put off.</summary>
/// <remarks>Calendars agree on a rule's dates only if DTSTART is one of them.</remarks>
internal static class RuleStart
{
    /// <summary>The last of the rule's dates that is not after the first to export, or else the first of them.</summary>
    /// <param name="first">The first date to export, on the rule's clock.</param>
    public static LocalDateTime Choose(EndlessRule rule, LocalDateTime first)
    {
        var next = rule.From(first, WallTime.LastDay).FirstOrDefault(first);
        return next == first ? first : LastBefore(rule, first) ?? next;
    }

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
