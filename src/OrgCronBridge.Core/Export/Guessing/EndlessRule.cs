using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export.Guessing;

/// <summary>An RRULE that has no DTSTART, COUNT or UNTIL yet, and so runs on in both directions.</summary>
/// <param name="Origin">One of its occurrences. That tells which weeks are meant by "every other week", for example.</param>
internal sealed record EndlessRule(Recur Recur, LocalDateTime Origin, SearchBudget Budget)
{
    /// <summary>Its occurrences from a time on, which may be before the origin.</summary>
    public IEnumerable<LocalDateTime> From(LocalDateTime time, LocalDate lastDay)
    {
        var expansion = new Expansion(Recur, OriginOnOrBefore(time), Budget);
        for (var after = time.JustBefore(); expansion.Next(after, lastDay) is { } next; after = next)
        {
            yield return next;
        }
    }

    /// <summary>Whether it occurs in the hour that the clocks skip or repeat. Each calendar has its own idea of when that is.</summary>
    public bool HasTimeUnclearAt(ClockChange change) =>
        From(change.FirstUnclear, change.FirstClear.Date).Take(1).Any(time => time < change.FirstClear);

    // An expansion gives nothing before its start, so the origin is moved back by whole intervals.
    private LocalDateTime OriginOnOrBefore(LocalDateTime time)
    {
        if (Origin <= time)
        {
            return Origin;
        }

        var interval = new RepeatInterval(Recur.Interval, Recur.Frequency);
        var intervals = ((interval.PeriodOf(Origin) - interval.PeriodOf(time)) / interval.Length) + 1;
        var earlier = interval.Add(Origin, -intervals * interval.Length, WallTime.LastDay);
        return earlier?.Year >= 1 ? earlier.Value : Origin;
    }
}
