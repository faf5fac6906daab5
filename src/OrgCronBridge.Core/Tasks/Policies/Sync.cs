using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>What a task that was completed elsewhere would have got, had it been completed in Emacs at that time.</summary>
/// <remarks>"What sync does" in docs/phones.md. The app has either left the task done, or moved it by a repeater.</remarks>
/// <param name="Today">Org's today at that time.</param>
/// <param name="IsLogged">Whether no log line is to be written, as the app wrote one or nothing counts.</param>
/// <param name="Ticks">How many completions it stands for. With none, only the dates are put right.</param>
public sealed record Sync(Change Change, LocalDateTime At, LocalDate Today, bool IsLogged, int Ticks)
{
    /// <returns>Null if the task was not completed elsewhere, or is done and its series is over.</returns>
    public static Sync? Of(Schedule schedule)
    {
        if (DoubleTick.IsIn(schedule))
        {
            return BackToWhatEmacsGave(schedule);
        }

        var history = new TaskHistory(schedule);
        if (schedule.Entry.State == TaskState.Done)
        {
            return OfTaskLeftDone(schedule, history);
        }

        if (history.PhoneCompletion is { } completion)
        {
            return OfTaskMovedByRepeater(schedule, completion);
        }

        return FirstAnchor.IsWanted(schedule) ? OfTaskWithoutAnchor(schedule) : null;
    }

    /// <summary>For a task that needs no sync: the anchors that would make its next tick on a phone certain, if it lacks them.</summary>
    public static Change? AnchorsFor(Schedule schedule) =>
        FirstAnchor.IsWanted(schedule) ? Alignment.AnchoredInPlace(new(), schedule) : null;

    private static Sync BackToWhatEmacsGave(Schedule schedule)
    {
        var change = new Change();
        foreach (var track in schedule.Tracks)
        {
            if (track.Follow is { } follow)
            {
                change = change.WithDate(track, Occurrence.On(follow.DayFor(schedule.Main.Anchor!.Day)));
            }
            else if (track.Anchor is { } anchor)
            {
                change = change.WithDate(track, new(anchor.At, HasTime: anchor.Time is not null));
            }
        }

        return Uncounted(change, schedule.Situation.At(schedule.Values.CompletionTimes.Newest!.Value));
    }

    private static Sync? OfTaskWithoutAnchor(Schedule schedule)
    {
        var then = schedule.Situation.At(schedule.Values.CompletionTimes.Newest!.Value);
        return FirstAnchor.Mended(schedule, then) is { } change ? Uncounted(change, then) : null;
    }

    private static Sync Uncounted(Change change, Situation then) => new(change, then.Now, then.Today, IsLogged: true, Ticks: 0);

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
        return new(change, then.Now, then.Today, isLogged, Ticks: 1);
    }

    // The task is put back to where it stood before the last tick, and is then completed as Emacs would have done it.
    private static Sync OfTaskMovedByRepeater(Schedule schedule, PhoneCompletion completion)
    {
        var takeBack = BeforeLastTick(schedule, completion);
        var beforeMove = takeBack.AppliedTo(schedule.Entry) with { State = null };
        var then = schedule.Situation.At(completion.At);
        var change = Completion.Of(new Schedule(beforeMove, then));

        // After its last occurrence a task stays on the date that it had.
        var edits = change.Ended is null ? change : takeBack with { Ended = change.Ended };
        return new(edits, then.Now, then.Today, schedule.Values.CompletionTimes.IsLogged(completion.At), completion.Ticks.Count);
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
