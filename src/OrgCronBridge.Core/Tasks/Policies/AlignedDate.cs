using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Where to search for a task's date when nothing is being completed. Today counts, unless it was done today.</summary>
internal sealed class AlignedDate(Schedule schedule, Track track)
{
    private readonly Situation situation = schedule.Situation;

    /// <summary>For a timestamp that is missing, left from a rule that was edited, called off, or on a day without an occurrence.</summary>
    /// <returns>Null if the timestamp is good where it is.</returns>
    public Cursor? SearchIfMisplaced()
    {
        if (track.IsEvent)
        {
            return null;
        }

        if (track.Stamp is not { } stamp)
        {
            return SearchForMissingStamp();
        }

        if (RuleEdits.IsStampFromEarlierRule(track, stamp))
        {
            return FromNow();
        }

        if (ForgottenExtra.Of(schedule, track) is { } extra)
        {
            return Cursor.From(extra.At);
        }

        if (track.IsCalledOff(stamp))
        {
            return SearchFrom(Cursor.From(track.Position(stamp)));
        }

        return track.OccursOn(stamp.Day) ? null : SearchFrom(Cursor.From(stamp.Day));
    }

    /// <summary>The occurrence in the anchor was given but never done, so it still counts.</summary>
    public Cursor SearchForMissingStamp() => track.Anchor is { } anchor
        ? SearchFrom(new Cursor(ForDates: anchor.Day.JustBefore(), ForTimes: anchor.At.JustBefore()))
        : FromNow();

    /// <summary>The task gets its first date under the new rule. An overdue date stays, if the new rule has it too.</summary>
    public Cursor SearchForNewRule()
    {
        var canBeOverdue = !track.IsEvent && schedule.Entry.State != TaskState.Done;
        if (canBeOverdue && track.Stamp is { } stamp && FromOverdueOccurrence(stamp) is { } overdue)
        {
            return overdue;
        }

        return FromNow();
    }

    /// <summary>For a date no earlier than a cursor. Only what stays owed may be in the past.</summary>
    public Cursor SearchFrom(Cursor earliest) => track.CatchUp ? earliest : FromNow().OrLater(earliest);

    private Cursor FromNow()
    {
        var today = situation.Today;
        if (track.Quota is { } quota && quota.IsMetBy(today))
        {
            return Cursor.After(quota.RestsThrough(today).LastSecond());
        }

        return IsDoneForToday() ? situation.FromNow.OrLater(Cursor.After(today.LastSecond())) : situation.FromNow;
    }

    private bool IsDoneForToday()
    {
        // An open task that is due today keeps today even after a completion, as after the first of two doses.
        if (track.Stamp?.Day == situation.Today)
        {
            return schedule.Entry.State == TaskState.Done;
        }

        return new TaskHistory(schedule).WasCompletedOn(situation.Today);
    }

    private Cursor? FromOverdueOccurrence(Timestamp stamp)
    {
        if (stamp.At > situation.Now)
        {
            return null;
        }

        // Today's date without a time is not overdue yet.
        var isOnPastDay = stamp.Day < situation.Today;
        if (track.OccurrenceAt(stamp) is { } occurrence && (isOnPastDay || stamp.Time is not null))
        {
            return Cursor.From(occurrence.At);
        }

        // The new rule may have that day, but at another time.
        return isOnPastDay && track.OccursOn(stamp.Day) ? Cursor.From(stamp.Day) : null;
    }
}
