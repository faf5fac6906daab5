using OrgCronBridge.Core.Export.Guessing;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export;

/// <summary>An RRULE that has no end yet, with the EXDATEs and RDATEs that make it give the actual dates.</summary>
/// <param name="LastDate">The last actual date, on the set's clock.</param>
/// <param name="LastShared">The last of the rule's dates that is an actual date too, on the set's clock.</param>
/// <param name="CountThroughLastShared">How many dates the rule gives up to there, the excluded ones among them.</param>
internal sealed record RuleWithExceptions(RecurrenceSet Set, LocalDateTime LastDate, LocalDateTime LastShared, int CountThroughLastShared)
{
    private const int StepsPerTime = 10;

    // ical.js gives up on an event after 500 excluded dates in a row.
    private const int MostExcludedInARow = 499;

    /// <summary>Expands a rule beside the actual dates, and lists where they differ.</summary>
    /// <param name="dates">Local times, in order.</param>
    /// <returns>Null if the rule is of no use: it gives fewer than half of the dates, or too many others to exclude.</returns>
    public static RuleWithExceptions? Compare(EndlessRule rule, CalendarClock clock, LocalDateTime start, LocalDateTime[] dates)
    {
        var lastDate = clock.FromLocal(dates[^1]);
        var missing = dates.ToHashSet();
        List<LocalDateTime> excluded = [];
        var count = 0;
        (LocalDateTime Time, int Count)? lastShared = null;
        foreach (var time in rule.From(start, lastDate.Date).TakeWhile(time => time <= lastDate))
        {
            rule.Budget.Spend(clock.Zones is null ? StepsPerTime : InLocalTime.StepsPerConversion);
            count++;

            // A clock change can put two of the rule's times on one local time, so a date may have been ticked off already.
            var local = clock.ToLocal(time);
            if (missing.Remove(local) || Array.BinarySearch(dates, local) >= 0)
            {
                lastShared = (time, count);
            }
            else
            {
                excluded.Add(time);
                if (excluded.Count > RecurrenceSet.MostListed || count - (lastShared?.Count ?? 0) > MostExcludedInARow)
                {
                    return null;
                }
            }
        }

        var mostMissing = Math.Min(RecurrenceSet.MostListed, (dates.Length + 1) / 2);
        if (lastShared is null || missing.Count > mostMissing)
        {
            return null;
        }

        RecurrenceSet set = new(clock, start)
        {
            Rule = rule.Recur,
            Excluded = excluded,
            Added = [.. missing.Order().Select(clock.FromLocal)],
        };
        return new(set, lastDate, lastShared.Value.Time, lastShared.Value.Count);
    }
}
