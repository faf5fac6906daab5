using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>A task that was never completed under its schedule has no anchor, but its repeater tells where it stood.</summary>
internal static class UnanchoredMove
{
    /// <summary>Where the main timestamp was before a completion at some time. Null if its repeater cannot have moved it then.</summary>
    public static Timestamp? StampBefore(Schedule schedule, LocalDateTime time)
    {
        var track = schedule.Main;
        if (track.Stamp is not { Repeater: { } repeater } stamp)
        {
            return null;
        }

        if (repeater.Kind == RepeaterKind.FromCompletion)
        {
            var hasFittingTime = RepeaterSteps.IsOneAfterCompletion(time, stamp);
            return hasFittingTime ? FittingOrNull(stamp.MovedTo(time.Date, stamp.Time)) : null;
        }

        // No step of a month leads to 31 March.
        if (stamp.OneStepBack() is not { } before || RepeaterSteps.Between(before, stamp) is null)
        {
            return null;
        }

        // A repeater that is the rule counts from the timestamp, so one step back is an occurrence too.
        var isRepeaterWithoutStart = schedule.Values.RepeaterRule is not null && schedule.NewStart is not null;
        if (isRepeaterWithoutStart || track.OccurrenceAt(before) is not null)
        {
            return FittingOrNull(before);
        }

        // Earlier ticks have led the task off its rule, and this one was made when it showed as due.
        return before.Day <= time.Date && !track.OccursOn(stamp.Day) ? before : null;

        Timestamp? FittingOrNull(Timestamp due) => new CompletionEvidence(schedule, time, due).IsAfterPreviousOccurrence() ? due : null;
    }
}
