using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>Works out when a habit was, or will be, due, as seen from each day of its graph: "Habits" in docs/agenda.md.</summary>
public sealed class Habit
{
    private const int GapsSeen = 24;

    private readonly Schedule schedule;
    private readonly Track track;
    private readonly DateInterval graph;

    // The day on which the habit is due now.
    private readonly LocalDate presentDue;

    private Habit(Schedule schedule, Track track, LocalDate scheduled, DateInterval graph)
    {
        this.schedule = schedule;
        this.track = track;
        this.graph = graph;

        // A habit that sits on a day off is not due until after it. With REPEAT_LEAD, days off bear on the deadline instead.
        var isOnDayOff = track.Follow is null && !track.OccursOn(scheduled)
            && (track.Series.Recurrence.WorkingDays.IsDayOff(scheduled) || track.IsCalledOff(track.Stamp!));
        presentDue = isOnDayOff ? DueAfter(scheduled) : scheduled;
    }

    /// <summary>
    /// The most days from one due day to the next, days off aside: the interval that a kept habit never exceeds.
    /// </summary>
    public static int LongestGap(Schedule schedule)
    {
        var series = schedule.Main.Series.WithoutOneOffs().WithoutDaysOff().WithoutUntil();
        var situation = schedule.Situation;
        var days = series.FirstOfEachDay(Cursor.From(situation.Today), series.Horizon(situation.Now)).Take(GapsSeen).ToList();
        return days.Zip(days.Skip(1), (one, next) => Period.DaysBetween(one.Day, next.Day)).DefaultIfEmpty(1).Max();
    }

    /// <summary>For each day of <paramref name="graph"/>, the due day that it is judged by. None without SCHEDULED.</summary>
    /// <param name="slack">The days after a due day that are not yet overdue.</param>
    public static IEnumerable<LocalDate> DueDays(Schedule schedule, IEnumerable<LocalDate> done, int slack, DateInterval graph)
    {
        var track = schedule.Tracks.FirstOrDefault(track => track.StampField == EntryField.Scheduled);
        return track?.Stamp is { } stamp ? new Habit(schedule, track, stamp.Day, graph).DueDays(done, slack) : [];
    }

    // The future is drawn as if the habit were kept: each day goes by the first due day that is not overdue by then.
    private static LocalDate DueInFuture(LocalDate day, List<LocalDate> dueDays, int slack) =>
        dueDays.FirstOrDefault(due => Period.DaysBetween(due, day) <= slack, WallTime.LastDay);

    private IEnumerable<LocalDate> DueDays(IEnumerable<LocalDate> done, int slack)
    {
        var today = schedule.Situation.Today;
        var completions = Replay(done);

        // An overdue habit stays overdue until it is done, so its future shows no new due days.
        var isOverdue = Period.DaysBetween(presentDue, today) > slack;
        if (isOverdue)
        {
            return graph.Select(day => DueUntilDone(day, completions));
        }

        var dueDays = FutureDates.Days(schedule, track, graph).Select(stamp => stamp.Day).Prepend(presentDue).Order().ToList();
        return graph.Select(day => day <= today ? DueUntilDone(day, completions) : DueInFuture(day, dueDays, slack));
    }

    // A day goes by the due day of the first completion from that day on, and after the last by the present one.
    private LocalDate DueUntilDone(LocalDate day, List<DoneDay> completions) =>
        completions.Find(completion => completion.Day >= day)?.Due ?? presentDue;

    // The log does not say which occurrence a completion was for, so the completions are played again.
    private List<DoneDay> Replay(IEnumerable<LocalDate> done)
    {
        List<DoneDay> completions = [];
        LocalDate? due = null;
        foreach (var day in done.Distinct().Order())
        {
            completions.Add(new(day, LocalDate.Min(due ?? day, presentDue)));

            // One that is done early takes the next occurrence, as it did when it happened, but none takes two.
            var isEarly = day < due && !track.IsFromCompletion;
            due = isEarly ? DueAfter(DueAfter(day)) : DueAfter(day, due);
        }

        return completions;
    }

    // The calendar's last day stands for "never".
    private LocalDate DueAfter(LocalDate day, LocalDate? wasDue = null)
    {
        var series = track.SeriesWhenDone(day, day.LastSecond(), wasDue);
        var afterDay = Cursor.After(day.LastSecond());
        if (track.Follow is not { } follow)
        {
            return series.Next(afterDay, graph.End)?.Day ?? WallTime.LastDay;
        }

        return series.All(afterDay).Select(deadline => follow.DayFor(deadline.Day)).FirstOrDefault(due => due > day, WallTime.LastDay);
    }

    /// <summary>A day on which the habit was done, and the day on which it was then due.</summary>
    private sealed record DoneDay(LocalDate Day, LocalDate Due);
}
