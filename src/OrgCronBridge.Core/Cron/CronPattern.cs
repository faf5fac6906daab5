using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Cron;

/// <summary>Every match of a cron rule.</summary>
internal sealed class CronPattern(CronRule rule) : Pattern
{
    internal override string? End => rule.IsFinite ? $"the rule's last year, {LastNamedYear}" : null;

    internal override int? LastNamedYear { get; } = rule.LastNamedYear;

    internal override int? WeeksPerCycle => rule.Expressions.All(expression => expression.GoesByWeekdayAlone) ? 1 : null;

    internal override IOccurrences? Occurrences(Frame frame, bool timed) =>
        rule.Part(timed) is { } part ? new Matches(part, frame) : null;

    private sealed class Matches(CronRule rule, Frame frame) : IOccurrences
    {
        private const int StepsPerCall = 4;

        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var match = rule.Next(after, last, frame.WorkingDays);
            var reached = match?.Date ?? last;
            var months = Math.Max(0, ((reached.Year - after.Year) * 12) + reached.Month - after.Month) + 1;
            frame.Budget.Spend(StepsPerCall + (months * rule.Expressions.Count));
            return match;
        }
    }
}
