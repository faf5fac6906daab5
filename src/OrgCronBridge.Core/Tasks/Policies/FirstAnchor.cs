using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>For a task whose repeater was written by hand and has moved it.</summary>
/// <remarks>
/// With no anchor, nothing shows whether LAST_REPEAT is from a phone or from long ago, so nothing is counted. A date that the
/// schedule does not allow is corrected, and the anchor is written, so that each later tick counts.
/// </remarks>
/// <remarks>
/// It has no anchor, so that move may be an app's, or Org's own from before the task had a schedule. Nothing is counted for it.
/// The date is mended if need be, and an anchor makes the next tick certain.
/// </remarks>
internal static class FirstAnchor
{
    public static bool IsWanted(Schedule schedule)
    {
        var main = schedule.Main;
        var hasRepeated = main.Stamp?.Repeater is not null && schedule.Values.CompletionTimes.LastRepeat is not null;
        return hasRepeated && main.Anchor is null && !main.IsEvent && schedule.Entry.State == TaskState.Open;
    }

    /// <summary>The dates that the task should have. Null if it has them already.</summary>
    public static Change? Mended(Schedule schedule, Situation then)
    {
        var main = schedule.Main;
        var stamp = main.Stamp!;
        if (UnanchoredMove.StampBefore(schedule, then.Now) is { } before)
        {
            return ReplayedFrom(before, schedule, then);
        }

        // Any other day is one that the user has put the task off to.
        var isRuledOut = !main.OccursOn(stamp.Day) && RuleEdits.RuleHasDay(main, stamp.Day);
        return isRuledOut ? Alignment.MoveMain(schedule, Cursor.From(stamp.Day)) : null;
    }

    private static Change? ReplayedFrom(Timestamp before, Schedule schedule, Situation then)
    {
        var main = schedule.Main;
        var takeBack = new Change().WithMove(main, Move.BackTo(main.Stamp!.MovedTo(before.Day, before.Time)));
        if (schedule.Second is { Stamp: { } other } second && other.OneStepBack() is { } otherBefore)
        {
            takeBack = takeBack.WithMove(second, Move.BackTo(other.MovedTo(otherBefore.Day, otherBefore.Time)));
        }

        var change = Completion.Skip(new(takeBack.AppliedTo(schedule.Entry) with { State = null }, then), through: null);
        if (change.Ended is not null)
        {
            return takeBack with { Ended = change.Ended };
        }

        var movesNothing = schedule.Tracks.All(track => change.MoveOf(track)?.Stamp?.At == track.Stamp?.At);
        return movesNothing ? null : change;
    }
}
