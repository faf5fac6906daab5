using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>An occurrence that was completed in Emacs, and also in an app that had not heard of that.</summary>
/// <remarks>Once the two files are merged, the entry has Emacs's anchor and count beside the app's keyword or timestamp.</remarks>
internal static class DoubleTick
{
    public static bool IsIn(Schedule schedule)
    {
        var track = schedule.Main;
        if (track is not { Stamp: { } stamp, Anchor: { } anchor } || schedule.Values.CompletionTimes.Newest is not { } newest)
        {
            return false;
        }

        var isBehindAnchor = track.Position(stamp) < track.Position(anchor) && !track.IsAtAnchor;
        return schedule.Entry.State switch
        {
            TaskState.Done when isBehindAnchor => WasStampCompletedBefore(schedule, newest),
            TaskState.Done => track.IsAtAnchor && WasClosedBeforeLastRepeat(schedule.Values.CompletionTimes),
            TaskState.Open => isBehindAnchor && WasMovedFromEarlierDate(schedule, newest),
            _ => false,
        };
    }

    // The app left it done on an earlier occurrence, and a completion is on record that fits that one.
    private static bool WasStampCompletedBefore(Schedule schedule, LocalDateTime newest)
    {
        var stamp = schedule.Main.Stamp!;
        var time = schedule.Values.CompletionTimes.LastRepeat ?? newest;
        return schedule.Main.OccurrenceAt(stamp) is not null && new CompletionEvidence(schedule, time, stamp).IsAfterPreviousOccurrence();
    }

    // The app cannot have known a date that Emacs gave only later.
    private static bool WasClosedBeforeLastRepeat(CompletionTimes times) => times.Closed < times.LastRepeat;

    // Two completions on the day of the occurrence before the anchor, and the repeater has moved the task on from that one.
    private static bool WasMovedFromEarlierDate(Schedule schedule, LocalDateTime newest)
    {
        var track = schedule.Main;
        var stamp = track.Stamp!;
        if (stamp.Repeater is null || !schedule.Values.CompletionTimes.HasAnotherOnDayOf(newest))
        {
            return false;
        }

        var wasMoved = RepeaterSteps.IsOneAfterCompletion(newest, stamp)
            || (stamp.OneStepBack() is { } before && track.OccurrenceAt(before) is not null);
        return wasMoved && !new CompletionEvidence(schedule, newest, track.Anchor!).IsAfterPreviousOccurrence();
    }
}
