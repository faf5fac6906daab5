using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export;

/// <summary>An endless RRULE that gives a <see cref="Sample"/>, with an occurrence that tells which periods it picks.</summary>
internal sealed record FittedRule(Recur Recur, LocalDateTime Origin, SearchBudget Budget)
{
    /// <summary>Its occurrences from a time on, which may be before the origin.</summary>
    public IEnumerable<LocalDateTime> From(LocalDateTime time, LocalDate last)
    {
        var expansion = new Expansion(Recur, OriginNotAfter(time), Budget);
        for (var after = time.JustBefore(); expansion.Next(after, last) is { } next; after = next)
        {
            yield return next;
        }
    }

    private LocalDateTime OriginNotAfter(LocalDateTime time)
    {
        if (Origin <= time)
        {
            return Origin;
        }

        var interval = new RepeatInterval(Recur.Interval, Recur.Frequency);
        var intervals = ((interval.PeriodOf(Origin) - interval.PeriodOf(time)) / interval.Length) + 1;
        return interval.Add(Origin, -intervals * interval.Length, WallTime.LastDay) is { Year: >= 1 } earlier ? earlier : Origin;
    }
}
