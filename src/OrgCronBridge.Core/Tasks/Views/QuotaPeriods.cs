using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>Judges the weeks or months of a quota, for its graph and its streak.</summary>
/// <remarks>
/// A day that was off, was called off or came before the task began is held against nobody: it counts as one that could have been done.
/// </remarks>
internal sealed class QuotaPeriods(Track track, QuotaLog log, LocalDate today)
{
    private readonly LocalDate began = log.Done.Append(track.Stamp?.Day ?? today).Min();
    private readonly SortedSet<LocalDate> done = [.. log.Done, HabitTurns.Never];
    private readonly Series usualDays =
        track.Series.With(track.Series.WithoutDaysOff().Recurrence with { OneOffs = null, Start = null, Until = null });

    /// <summary>A day for each of the graph's, which makes Org draw it as done, free, needed, or too late.</summary>
    public IEnumerable<LocalDate> DueDays(DateInterval graph, int slack) => graph.Select(day =>
    {
        if (log.Done.Contains(day))
        {
            return day;
        }

        if (day > today || day < began || !track.OccursOn(day))
        {
            return HabitTurns.Never;
        }

        var spare = SpareDays(day, from: day < today ? day.PlusDays(1) : day);
        var isNeeded = spare == 0 && day == today && !log.IsMetBy(day);
        return spare < 0 ? day.PlusDays(-slack - 1) : isNeeded ? day.PlusDays(-slack) : HabitTurns.Never;
    });

    public Streak Streak()
    {
        var (current, best) = (0, 0);
        for (var day = began; day <= today && day != HabitTurns.Never; day = NextToJudge(day, current))
        {
            var last = LocalDate.Min(log.Quota.PeriodOf(day).End, today);
            if (log.IsMetBy(last))
            {
                best = Math.Max(best, ++current);
            }
            else if (SpareDays(last, from: last < today || log.Done.Contains(today) ? last.PlusDays(1) : today) < 0)
            {
                current = 0;
            }
        }

        return new(current, best, log.Quota.Noun);
    }

    // Without a streak, the periods up to the next completion change nothing.
    private LocalDate NextToJudge(LocalDate day, int current)
    {
        var end = log.Quota.PeriodOf(day).End;
        return current > 0 ? end.PlusDaysCapped(1) : done.GetViewBetween(end.PlusDaysCapped(1), HabitTurns.Never).Min;
    }

    // By how many days the period of a day could still pass its quota, if each were done from some day on.
    private int SpareDays(LocalDate day, LocalDate from)
    {
        var period = log.Quota.PeriodOf(day);
        var allowed = DaysOf(track.Series, period);
        var usual = DaysOf(usualDays, period);
        var possible = period.Count(other => (other <= day && log.Done.Contains(other))
            || (allowed.Contains(other) && other >= LocalDate.Max(from, began))
            || (usual.Contains(other) && (!allowed.Contains(other) || other < began)));

        // A season can leave a period fewer days than the quota.
        return possible - Math.Min(log.Quota.Days, usual.Count);
    }

    private static HashSet<LocalDate> DaysOf(Series series, DateInterval period) =>
        [.. series.FirstOfEachDay(Cursor.From(period.Start), period.End).Select(next => next.Day)];
}
