using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>A day on which a task was done, and the day on which it was then due. Null if that is not known.</summary>
/// <param name="MovedOn">Whether it took that due day, so that the next was another.</param>
internal sealed record Turn(LocalDate Done, LocalDate? Due, bool MovedOn);

/// <summary>The log does not say which occurrence a completion was for, so this plays the completions again.</summary>
internal sealed class HabitTurns(Schedule schedule, Track track, IEnumerable<LocalDate> done)
{
    /// <summary>Stands for "never".</summary>
    public static readonly LocalDate Never = WallTime.LastDay;

    // A second completion on one day was for the next due day, unless the rule has several times or no fixed days.
    private readonly LocalDate[] days = [.. (track.Series.HasTimes || track.IsFromCompletion ? done.Distinct() : done).Order()];

    /// <returns>The turns in order, and the due day that they lead to.</returns>
    public (List<Turn> Turns, LocalDate? NextDue) Replay()
    {
        if (days is [])
        {
            return ([], null);
        }

        // If that leads past the task's date, the user has put dates back, or the log is from another rule.
        var asTheyWent = Replay(days, canGetFarAhead: true);
        return IsReached(asTheyWent.NextDue) ? asTheyWent : Replay([.. days.Distinct()], canGetFarAhead: false);
    }

    /// <param name="wasDue">For a rule that counts from the completion, the day for which it was due.</param>
    public LocalDate DueAfter(LocalDate day, LocalDate? wasDue = null)
    {
        if (day == Never)
        {
            return Never;
        }

        var series = track.SeriesWhenDone(day, day.LastSecond(), wasDue);
        var afterDay = Cursor.After(day.LastSecond());
        var dueDays = track.Follow is { } follow
            ? series.All(afterDay).Select(deadline => follow.DayFor(deadline.Day))
            : series.All(afterDay).Select(next => next.Day);
        return dueDays.FirstOrDefault(due => due > day && !WasPausedOver(due), Never);
    }

    private (List<Turn> Turns, LocalDate? NextDue) Replay(LocalDate[] log, bool canGetFarAhead)
    {
        // What was done before the first due day, as under an earlier rule, was for that day only if nothing else was.
        var due = track.IsFromCompletion || log[0].Number() == 1 ? log[0] : DueAfter(log[0].PlusDays(-1));
        var wasStillDue = log.Contains(due) || (track.Anchor ?? track.Stamp)?.Day <= due;
        var passedOver = Math.Max(0, log.Count(day => day < due) - (wasStillDue ? 0 : 1));
        List<Turn> turns = [.. log.Take(passedOver).Select(day => new Turn(day, Due: null, MovedOn: false))];
        foreach (var day in log.Skip(passedOver))
        {
            var isEarly = day < due && !track.IsFromCompletion;
            var next = isEarly ? DueAfter(canGetFarAhead ? due : DueAfter(day)) : DueAfter(day, due);
            turns.Add(new(day, due, MovedOn: next != due || track.IsFromCompletion));
            due = next;
            if (canGetFarAhead && !IsReached(due))
            {
                break;
            }
        }

        return (turns, due);
    }

    private bool IsReached(LocalDate? due) => due <= track.Stamp?.Day || due <= track.Anchor?.Day;

    // A range calls off only the rule's own dates, but a task that is paused jumps over the extra ones too.
    private bool WasPausedOver(LocalDate day) =>
        schedule.Settings.Also is not [] && Array.BinarySearch(days, day) < 0 && schedule.Settings.IsPaused(day.AtMidnight());
}
