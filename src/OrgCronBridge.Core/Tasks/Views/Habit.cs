using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>Works out when a habit was, or will be, due, as seen from each day of its graph: "The graph" in docs/habits.md.</summary>
public sealed class Habit
{
    private const int GapsSeen = 24;

    private readonly Schedule schedule;
    private readonly Track track;
    private readonly DateInterval graph;
    private readonly HabitTurns turns;

    // The day on which the habit is due now.
    private readonly LocalDate presentDue;

    private Habit(Schedule schedule, Track track, IEnumerable<LocalDate> done, DateInterval graph)
    {
        var scheduled = track.Stamp!.Day;
        turns = new(schedule, track, done);
        this.schedule = schedule;
        this.track = track;
        this.graph = graph;

        // A habit that sits on a day off is not due until after it. With REPEAT_LEAD, days off bear on the deadline instead.
        var isOnDayOff = track.Follow is null
            && (track.Series.Recurrence.WorkingDays.IsDayOff(scheduled) || track.IsCalledOff(track.Stamp!))
            && !track.OccursOn(scheduled);
        presentDue = isOnDayOff ? turns.DueAfter(scheduled) : scheduled;
    }

    /// <summary>
    /// The most days from one due day to the next, days off aside: the interval that a kept habit never exceeds.
    /// </summary>
    public static int LongestGap(Schedule schedule)
    {
        if (schedule.Main.Quota is { Quota: var quota })
        {
            return quota.PeriodOf(schedule.Situation.Today).Length - quota.Days + 1;
        }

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
        if (track?.Stamp is null)
        {
            return [];
        }

        return track.Quota is { } quota
            ? new QuotaPeriods(track, quota with { Done = done.ToHashSet() }, schedule.Situation.Today).DueDays(graph, slack)
            : new Habit(schedule, track, done, graph).DueDays(slack);
    }

    // The future is drawn as if the habit were kept: each day goes by the first due day that is not overdue by then.
    private static LocalDate DueInFuture(LocalDate day, List<LocalDate> dueDays, int slack) =>
        dueDays.FirstOrDefault(due => Period.DaysBetween(due, day) <= slack, HabitTurns.Never);

    private IEnumerable<LocalDate> DueDays(int slack)
    {
        var today = schedule.Situation.Today;
        var completions = turns.Replay().Turns;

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
    private LocalDate DueUntilDone(LocalDate day, List<Turn> completions) =>
        completions.Find(turn => turn.Done >= day) is { } next ? LocalDate.Min(next.Due ?? next.Done, presentDue) : presentDue;
}
