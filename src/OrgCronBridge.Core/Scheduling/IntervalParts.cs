namespace OrgCronBridge.Core.Scheduling;

/// <summary>An interval alone: start + k intervals. Each is counted from the start, so a short month causes no drift.</summary>
internal sealed class IntervalSteps(RepeatInterval interval, LocalDateTime start, SearchBudget budget) : IOccurrences
{
    private const int StepsPerCall = 16;

    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        budget.Spend(StepsPerCall);
        var periods = Math.Max(0, interval.PeriodOf(after) - interval.PeriodOf(start)) / interval.Length * interval.Length;
        var latestBegun = interval.Add(start, periods, last);
        return latestBegun <= after ? interval.Add(start, periods + interval.Length, last) : latestBegun;
    }
}

/// <summary>An interval with a rule: the matches in every Nth period, counted from the one that holds the start.</summary>
internal sealed class EveryNthPeriod(IOccurrences matches, RepeatInterval interval, LocalDateTime start, SearchBudget budget) : IOccurrences
{
    private const int StepsPerJump = 16;

    private readonly int firstPeriod = interval.PeriodOf(start);

    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        while (matches.Next(after, last) is { } match)
        {
            var periodsToGo = (((firstPeriod - interval.PeriodOf(match)) % interval.Length) + interval.Length) % interval.Length;
            if (periodsToGo == 0)
            {
                return match;
            }

            budget.Spend(StepsPerJump);
            if (interval.Add(interval.StartOfPeriodAt(match), periodsToGo, last) is not { } nextPeriod)
            {
                break;
            }

            after = nextPeriod.JustBefore();
        }

        return null;
    }
}
