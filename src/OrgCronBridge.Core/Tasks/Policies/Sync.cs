using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>What a task that was completed elsewhere would have got, had it been completed in Emacs at that time.</summary>
/// <param name="Today">Org's today at that time.</param>
/// <param name="IsLogged">Whether the app wrote a log line.</param>
public sealed record Sync(Change Change, LocalDateTime At, LocalDate Today, bool IsLogged)
{
    /// <returns>Null if the task was not completed elsewhere, or is done and its series is over.</returns>
    public static Sync? Of(Schedule schedule) => schedule.Entry.State == TaskState.Done ? OfDoneTask(schedule)
        : schedule.PhoneCompletion is { } move ? OfMovedTask(schedule, move)
        : null;

    /// <summary>
    /// When a done task that shows no time counts as completed: at its occurrence, so that none after it is skipped.
    /// </summary>
    internal static Situation AtOccurrence(Schedule schedule)
    {
        if ((schedule.Main.Stamp ?? schedule.Main.Anchor) is not { } due || due.At >= schedule.Situation.Now)
        {
            return schedule.Situation;
        }

        // What is owed may be older than the completion before, and this one cannot be.
        return new CompletionTimes(schedule).Newest is { } previous && previous > due.At
            ? schedule.Situation.At(previous)
            : schedule.Situation with { Now = due.At, Today = due.Day };
    }

    private static Sync? OfDoneTask(Schedule schedule)
    {
        var traces = new CompletionTimes(schedule);
        var foreign = traces.Newest is { } newest && IsForeign(schedule.Main, traces, newest) ? traces.Newest : null;
        var then = (traces.Closed ?? foreign) is { } time ? schedule.Situation.At(time) : AtOccurrence(schedule);
        var change = Completion.Of(new(schedule.Entry, then));
        var isLogged = (traces.Closed ?? foreign) is not null && traces.IsLogged(then.Now);
        return change.Ended is null ? new(change, then.Now, then.Today, isLogged) : null;
    }

    private static bool IsForeign(Track track, CompletionTimes traces, LocalDateTime time) =>
        (track.Anchor ?? track.Stamp) is not { } anchor
        || traces.IsTooLateFor(anchor, time)
        || traces.IsHalfRecorded(anchor, time)
        || (track.Anchor is null && traces.IsSinceLastOccurrence(anchor, time));

    private static Sync? OfMovedTask(Schedule schedule, PhoneCompletion move)
    {
        var (entry, putBack) = (schedule.Entry with { State = null }, new Change());
        foreach (var track in schedule.Tracks.Where(track => track.Follow is null))
        {
            if ((track == schedule.Main ? move.Anchor : track.Anchor) is { } anchor && track.Stamp is { Repeater: not null } stamp)
            {
                var ticked = track.OwesOnlyAfterStamp && stamp.OneStepBack() is { } last && last.At > anchor.At ? last : anchor;
                var before = new Move(stamp.MovedTo(ticked.Day, track.Series.HasTimes ? ticked.Time : stamp.Time).ToString(), null);
                (entry, putBack) = track.StampField == EntryField.Scheduled
                    ? (entry with { Scheduled = before.Timestamp }, putBack with { Scheduled = before })
                    : (entry with { Deadline = before.Timestamp }, putBack with { Deadline = before });
            }
        }

        var then = schedule.Situation.At(move.At);
        var change = Completion.Of(new(entry, then));

        // Without an anchor, the move may be Org's own from before the rule. That matters only if it led astray.
        var moved = schedule.Main.StampField == EntryField.Scheduled ? change.Scheduled : change.Deadline;
        if (schedule.Main.Anchor is null && moved?.Timestamp == schedule.Main.Stamp?.ToString())
        {
            return null;
        }

        var edits = change.Ended is null ? change : putBack with { Ended = change.Ended };
        return new(edits, then.Now, then.Today, new CompletionTimes(schedule).IsLogged(move.At));
    }
}
