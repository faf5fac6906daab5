using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>Works out when a habit was, or will be, due, as seen from each day of its graph.</summary>
public static class Habit
{
    private const int GapsSeen = 24;

    /// <summary>
    /// The most days from one due day to the next, days off aside: the interval that a kept habit never exceeds.
    /// </summary>
    public static int LongestGap(Schedule schedule)
    {
        var series = schedule.Main.Series.WithoutDaysOff();
        var (today, endless) = (schedule.Situation.Today, series.With(series.Recurrence with { Until = null }));
        var days = endless.FirstOfEachDay(Cursor.From(today), series.Horizon(schedule.Situation.Now))
            .Take(GapsSeen).ToList();
        return days.Zip(days.Skip(1), (one, next) => Period.DaysBetween(one.Day, next.Day)).DefaultIfEmpty(1).Max();
    }

    /// <summary>For each day of <paramref name="graph"/>, the due day that it is judged by.</summary>
    /// <param name="slack">The days after a due day that are not yet overdue.</param>
    public static IEnumerable<LocalDate> DueDays(Schedule schedule, IEnumerable<LocalDate> done, int slack, DateInterval graph)
    {
        if (schedule.Tracks.FirstOrDefault(any => any.StampField == EntryField.Scheduled) is not { Stamp.Day: var scheduled } track)
        {
            return [];
        }

        var present = track.Follow is null && track.Series.Recurrence.WorkingDays.IsDayOff(scheduled) ? After(scheduled) : scheduled;
        var history = Replay([.. done.Distinct().Order()]).ToList();
        var isOverdue = Period.DaysBetween(present, schedule.Situation.Today) > slack;
        var ahead =
            isOverdue ? [] : FutureDates.Days(schedule, track, graph).Select(stamp => stamp.Day).Prepend(present).Order().ToList();
        return graph.Select(day => day > schedule.Situation.Today && !isOverdue ? Planned(day) : Recalled(day));

        // The future is drawn as if the habit were kept.
        LocalDate Planned(LocalDate day) => ahead.FirstOrDefault(due => Period.DaysBetween(due, day) <= slack, WallTime.LastDay);

        LocalDate Recalled(LocalDate day) =>
            history.FindIndex(completion => completion.Done >= day) is var next and >= 0 ? history[next].Due : present;

        // The log does not say which occurrence a completion was for, so the completions are played again.
        // One done early takes the next occurrence, as it did when it happened, but none takes two.
        IEnumerable<(LocalDate Done, LocalDate Due)> Replay(LocalDate[] days)
        {
            LocalDate? due = null;
            foreach (var day in days)
            {
                yield return (day, LocalDate.Min(due ?? day, present));
                due = due > day && !track.IsFromCompletion ? After(After(day)) : After(day);
            }
        }

        LocalDate After(LocalDate day)
        {
            var (series, cursor) = (track.SeriesWhenDone(day, day.LastSecond()), Cursor.After(day.LastSecond()));
            return track.Follow is { } follow
                ? series.All(cursor).Select(deadline => follow(deadline.Day)).FirstOrDefault(start => start > day, WallTime.LastDay)
                : series.Next(cursor, graph.End)?.Day ?? WallTime.LastDay;
        }
    }
}
