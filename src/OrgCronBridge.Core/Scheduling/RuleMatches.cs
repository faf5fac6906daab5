using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>Every match of a cron rule.</summary>
internal sealed class RuleMatches(CronRule rule, WorkingDays workingDays, SearchBudget budget) : IOccurrences
{
    private const int StepsPerCall = 4;

    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        var match = rule.Next(after, last, workingDays);
        var reached = match?.Date ?? last;
        var months = Math.Max(0, ((reached.Year - after.Year) * 12) + reached.Month - after.Month) + 1;
        budget.Spend(StepsPerCall + (months * rule.Expressions.Count));
        return match;
    }
}
