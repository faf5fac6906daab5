namespace OrgCronBridge.Core.Export;

/// <summary>Lays a rule over the true dates, and notes where they differ.</summary>
/// <param name="dates">Local times, in order.</param>
internal sealed class RuleAndExceptions(FittedRule rule, CalendarClock clock, LocalDateTime[] dates)
{
    private const int MostMissed = 100;
    private const int MostDropped = 20_000;
    private const int EnoughToCompare = 3;
    private const int StepsPerTime = 10;
    private const int StepsPerConversion = 40;

    private readonly LocalDateTime first = clock.FromLocal(dates[0]);

    /// <summary>Whether the first date is so long overdue that a list of what it has missed would be a burden.</summary>
    public bool IsFarBehind => dates.Length > 1 && rule.From(first, clock.FromLocal(dates[1]).Date)
        .TakeWhile(time => clock.ToLocal(time) < dates[1]).Skip(MostMissed).Any();

    /// <summary>Null if the rule gives fewer than half of the dates, or a flood of others.</summary>
    /// <param name="isCounted">
    /// Whether the rule is to get a COUNT, on which calendars agree only if DTSTART is the rule's.
    /// </param>
    /// <returns>The component with its endless rule, and what the rule gives through the last of the dates that it has.</returns>
    public (Component Component, LocalDateTime Last, int Count)? Lay(bool isCounted)
    {
        var start = Start(isCounted);
        var missing = dates.ToHashSet();
        List<LocalDateTime> excluded = [];
        (LocalDateTime Last, int Count) kept = default;
        var count = 0;
        foreach (var time in rule.From(start, clock.FromLocal(dates[^1]).Date))
        {
            rule.Budget.Spend(clock.Zones is null ? StepsPerTime : StepsPerConversion);
            if (++count > dates.Length + MostDropped)
            {
                return null;
            }

            // A clock change can put two times on one local time, and out of order.
            var local = clock.ToLocal(time);
            if (missing.Remove(local) || Array.BinarySearch(dates, local) >= 0)
            {
                kept = (time, count);
            }
            else if (excluded.Count < Component.MostListed)
            {
                excluded.Add(time);
            }
        }

        if (kept.Count == 0 || missing.Count > Math.Min(Component.MostListed, (dates.Length + 1) / 2))
        {
            return null;
        }

        LocalDateTime[] added = [.. missing.Order().Select(clock.FromLocal)];
        var lastDate = clock.FromLocal(dates[^1]);
        excluded.RemoveAll(time => time >= lastDate);
        return (new(clock, start) { Rule = rule.Recur, Excluded = excluded, Added = added }, kept.Last, kept.Count);
    }

    // The first date if that leaves the rule as it is, since some calendars ignore RDATE. Else the rule's date before it.
    private LocalDateTime Start(bool isCounted)
    {
        LocalDateTime[] next = [.. rule.From(first, WallTime.LastDay).Take(EnoughToCompare)];
        if (next is [var same, ..] && same == first)
        {
            return first;
        }

        if (!isCounted && next.SequenceEqual((rule with { Origin = first }).From(first, WallTime.LastDay).Take(EnoughToCompare)))
        {
            return first;
        }

        for (var days = 1; days < first.Date.Number(); days *= 4)
        {
            foreach (var before in rule.From(first.PlusDays(-days), first.Date).TakeWhile(time => time < first).TakeLast(1))
            {
                return before;
            }
        }

        return next.FirstOrDefault(first);
    }
}
