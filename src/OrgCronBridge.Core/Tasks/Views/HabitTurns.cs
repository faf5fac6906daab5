using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>A day on which a task was done, and the day on which it was then due. Null if that is not known.</summary>
internal sealed record Turn(LocalDate Done, LocalDate? Due);

/// <summary>The log does not say which occurrence a completion was for, so this plays the completions again.</summary>
/// <param name="horizon">The last day to look at, if not the usual one.</param>
internal sealed class HabitTurns(Schedule schedule, Track track, IEnumerable<LocalDate> done, LocalDate? horizon = null)
{
    /// <summary>Stands for "never".</summary>
    public static readonly LocalDate Never = WallTime.LastDay;

    private readonly LocalDate[] days = [.. done.Distinct().Order()];

    /// <returns>The turns in order, and the due day that they lead to.</returns>
    public (List<Turn> Turns, LocalDate? NextDue) Replay()
    {
        if (days is [])
        {
            return ([], null);
        }

        // What was done before the first due day, as under an earlier rule, was for that day only if nothing else was.
        var firstDue = track.IsFromCompletion || days[0].Number() == 1 ? days[0] : DueAfter(days[0].PlusDays(-1));
        var wasStillDue = days.Contains(firstDue) || (track.Anchor ?? track.Stamp)?.Day <= firstDue;
        var passedOver = Math.Max(0, days.Count(day => day < firstDue) - (wasStillDue ? 0 : 1));
        List<Turn> turns = [.. days.Take(passedOver).Select(day => new Turn(day, Due: null))];
        var due = firstDue;
        foreach (var day in days.Skip(passedOver))
        {
            turns.Add(new(day, due));

            // One that is done early takes the next occurrence, as it did when it happened, but none takes two.
            var isEarly = day < due && !track.IsFromCompletion;
            due = isEarly ? DueAfter(DueAfter(day)) : DueAfter(day, due);
        }

        return (turns, due);
    }

    /// <param name="wasDue">For a rule that counts from the completion, the day for which it was due.</param>
    public LocalDate DueAfter(LocalDate day, LocalDate? wasDue = null)
    {
        var series = track.SeriesWhenDone(day, day.LastSecond(), wasDue);
        var afterDay = Cursor.After(day.LastSecond());
        var dueDays = track.Follow is { } follow
            ? series.All(afterDay).Select(deadline => follow.DayFor(deadline.Day))
            : series.All(afterDay, horizon).Select(next => next.Day);
        return dueDays.FirstOrDefault(due => due > day && !WasPausedOver(due), Never);
    }

    // A range calls off only the rule's own dates, but a task that is paused jumps over the extra ones too.
    private bool WasPausedOver(LocalDate day) =>
        schedule.Settings.Also is not []
        && Array.BinarySearch(days, day) < 0
        && Array.Exists(schedule.Settings.Except, pause => pause.IsRange && pause.Holds(day.AtMidnight()));
}
