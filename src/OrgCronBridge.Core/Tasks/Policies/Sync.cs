using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>What a task that was completed elsewhere would have got, had it been completed in Emacs at that time.</summary>
/// <remarks>The two cases are the rows of "What sync does" in docs/phones.md.</remarks>
/// <param name="Today">Org's today at that time.</param>
/// <param name="IsLogged">Whether the app wrote a log line.</param>
public sealed record Sync(Change Change, LocalDateTime At, LocalDate Today, bool IsLogged)
{
    /// <returns>Null if the task was not completed elsewhere, or is done and its series is over.</returns>
    public static Sync? Of(Schedule schedule)
    {
        var history = new TaskHistory(schedule);
        if (schedule.Entry.State == TaskState.Done)
        {
            return OfTaskLeftDone(schedule, history);
        }

        return history.PhoneCompletion is { } completion ? OfTaskMovedByRepeater(schedule, completion) : null;
    }

    private static Sync? OfTaskLeftDone(Schedule schedule, TaskHistory history)
    {
        var recorded = history.TimeLeftDone();
        var then = recorded is null ? history.AtOwnDate() : schedule.Situation.At(recorded.Value);
        var change = Completion.Of(schedule.AsOf(then));
        if (change.Ended is not null)
        {
            return null;
        }

        var isLogged = recorded is not null && schedule.Values.CompletionTimes.IsLogged(recorded.Value);
        return new(change, then.Now, then.Today, isLogged);
    }

    // The task is put back to where it stood before the last tick, and is then completed as Emacs would have done it.
    private static Sync? OfTaskMovedByRepeater(Schedule schedule, PhoneCompletion completion)
    {
        var takeBack = BeforeLastTick(schedule, completion);
        var beforeMove = takeBack.AppliedTo(schedule.Entry) with { State = null };
        var then = schedule.Situation.At(completion.At);
        var change = Completion.Of(new Schedule(beforeMove, then));

        // Without an anchor, the move may be Org's own from before the rule. That matters only if it gave the wrong date.
        var main = schedule.Main;
        if (main.Anchor is null && change.MoveOf(main)?.Timestamp == main.Stamp?.ToString())
        {
            return null;
        }

        // After its last occurrence a task stays on the date that it had.
        var edits = change.Ended is null ? change : takeBack with { Ended = change.Ended };
        return new(edits, then.Now, then.Today, schedule.Values.CompletionTimes.IsLogged(completion.At));
    }

    private static Change BeforeLastTick(Schedule schedule, PhoneCompletion completion)
    {
        var earlierTicks = completion.Ticks.Count - 1;
        var change = new Change().WithCount(earlierTicks > 0 ? schedule.Settings.Count - earlierTicks : null);
        foreach (var track in schedule.Tracks)
        {
            if ((track == schedule.Main ? completion.Anchor : track.Anchor) is not { } anchor)
            {
                continue;
            }

            if (completion.Ticks.LastAfter(track, anchor) is { } last)
            {
                change = change.WithMove(track, Move.BackTo(track.StampFor(last))).WithAnchor(track, track.AnchorFor(last));
            }
            else if (track.Stamp is { Repeater: not null } stamp)
            {
                change = change.WithMove(track, Move.BackTo(stamp.MovedTo(anchor.Day, track.Series.HasTimes ? anchor.Time : stamp.Time)));
            }
        }

        return change;
    }
}
