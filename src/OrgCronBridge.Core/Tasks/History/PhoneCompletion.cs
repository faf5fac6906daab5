using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>A completion in an app that kept the task open, and moved it by its repeater.</summary>
/// <remarks>
/// It shows in that the date has left the anchor, and LAST_REPEAT is not from Emacs.
/// Putting a task off by hand moves it too, and to take that for a completion would lose an occurrence. So where the two
/// cannot be told apart, there was no completion.
/// </remarks>
/// <param name="At">The time of the last tick.</param>
/// <param name="Anchor">The occurrence that the first tick was for.</param>
internal sealed record PhoneCompletion(LocalDateTime At, Timestamp Anchor, PhoneTicks Ticks)
{
    /// <summary>The completion, if the entry shows one. <see cref="TaskHistory"/> remembers the answer.</summary>
    public static PhoneCompletion? Find(Schedule schedule)
    {
        if (!IsOpenTaskWithRepeater(schedule) || schedule.Values.CompletionTimes.Newest is not { } time)
        {
            return null;
        }

        if (DoubleTick.IsIn(schedule))
        {
            return null;
        }

        var track = schedule.Main;
        var anchor = track.Anchor ?? UnanchoredMove.StampBefore(schedule, time);
        if (anchor is null)
        {
            return null;
        }

        var evidence = new CompletionEvidence(schedule, time, anchor);
        return WasCompletedInApp(track, evidence) ? new(time, anchor, new(evidence)) : null;
    }

    /// <summary>The last occurrence of a track that was done in the app.</summary>
    public LocalDateTime LastDone(Track track)
    {
        var anchor = track.Anchor ?? Anchor;
        return Ticks.LastAfter(track, anchor)?.At ?? track.OccurrenceOrPosition(anchor);
    }

    private static bool IsOpenTaskWithRepeater(Schedule schedule)
    {
        var hasRepeater = schedule.Values.ScheduledRepeater is not null || schedule.Values.DeadlineRepeater is not null;
        return hasRepeater && schedule.Entry.State == TaskState.Open && !schedule.Main.IsEvent;
    }

    private static bool WasCompletedInApp(Track track, CompletionEvidence evidence)
    {
        if (track.Stamp?.Repeater is null)
        {
            return WasCompletedByOtherStamp(track, evidence);
        }

        // Without an anchor, it takes a log that Emacs has kept, and that lacks this completion.
        if (track.Anchor is null)
        {
            return evidence.IsMissingFromLog();
        }

        if (track.IsAtAnchor)
        {
            return false;
        }

        if (RepeaterSteps.IsOneAfterCompletion(evidence.Time, track.Stamp))
        {
            return IsTimeFromApp(evidence) || WasCompletedEarly(track, evidence);
        }

        if (RepeaterSteps.Between(track.Anchor, track.Stamp) is { } steps)
        {
            var isOwedAndPaid = track.CatchUp && evidence.LogKeepsPaceWith(steps);
            return IsTimeFromApp(evidence)
                || isOwedAndPaid
                || (steps == 1 && TickBeforeItsTime.IsShownBy(evidence))
                || EarlyTicks.AreShownBy(evidence, steps);
        }

        return WasPutOffAndThenCompleted(track.Stamp, evidence);
    }

    // The repeater is on the other timestamp. One app then deletes the main one, and another leaves it as it was.
    private static bool WasCompletedByOtherStamp(Track track, CompletionEvidence evidence)
    {
        var isDeletedOrUnmoved = track.Stamp is null || track.IsAtAnchor;
        return isDeletedOrUnmoved && (evidence.IsTooLateForAnchor() || evidence.IsHalfRecorded());
    }

    private static bool IsTimeFromApp(CompletionEvidence evidence) =>
        evidence.IsTooLateForAnchor() || evidence.IsHalfRecorded() || evidence.FollowsCompletionInEmacs();

    // Friday's task with .+1d is ticked on Wednesday, and lands on Thursday. Putting it off would have made it later.
    // And where the rule counts from the completion, one in Emacs would have given this date as the anchor.
    private static bool WasCompletedEarly(Track track, CompletionEvidence evidence) =>
        (track.Stamp!.Day < evidence.Anchor.Day || track.IsFromCompletion) && evidence.IsAfterPreviousOccurrence();

    // The repeater does not lead from the anchor to this date, but it may have from a date that the task was put off to.
    private static bool WasPutOffAndThenCompleted(Timestamp stamp, CompletionEvidence evidence)
    {
        var isStepAfterPutOff = stamp.OneStepBack()?.At > evidence.Anchor.At;
        var isTimeFromAppByLog = evidence.IsHalfRecorded() || evidence.FollowsCompletionInEmacs();
        if (!evidence.IsTooLateForAnchor())
        {
            return isStepAfterPutOff && isTimeFromAppByLog;
        }

        // A completion on the anchor's own day points to a person's edit, unless the log differs.
        var datesFit = (isStepAfterPutOff || stamp.At > evidence.Time) && evidence.Time.Date > evidence.Anchor.Day;
        return datesFit || (stamp.At > evidence.Anchor.At && isTimeFromAppByLog);
    }
}
