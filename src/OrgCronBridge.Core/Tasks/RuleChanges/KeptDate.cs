using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>
/// The date of a task that gets only another start, end or days off. It stays, so that a pause lasts, unless those rule it out.
/// </summary>
internal sealed class KeptDate
{
    private readonly Track oldTrack;
    private readonly Timestamp stamp;

    private KeptDate(Track oldTrack, Timestamp stamp)
    {
        this.oldTrack = oldTrack;
        this.stamp = stamp;
    }

    /// <summary>Null if the task has no date to keep. One that its rule has nothing to do with is none.</summary>
    /// <param name="oldTrack">The main track as it was.</param>
    public static KeptDate? In(Track oldTrack)
    {
        if (oldTrack.IsEvent || oldTrack.Stamp is not { } stamp)
        {
            return null;
        }

        var belongsToRule = oldTrack.Anchor is null
            ? RuleEdits.RuleHasDay(oldTrack, stamp.Day)
            : !RuleEdits.IsStampFromEarlierRule(oldTrack, stamp);
        return belongsToRule ? new(oldTrack, stamp) : null;
    }

    /// <summary>An interval that has no start counts from the kept date, however far off that is.</summary>
    public static Schedule WithStartAtDate(Schedule schedule)
    {
        if (schedule.NewStart is null)
        {
            return schedule;
        }

        // Without an anchor, the date is not taken for one that an earlier rule gave.
        var withoutAnchor = new Schedule(schedule.Entry with { Anchor = null }, schedule.Situation);
        return withoutAnchor.NewStart is { } start
            ? new(schedule.Entry with { Start = Timestamp.Of(start).Bare }, schedule.Situation)
            : schedule;
    }

    /// <summary>What becomes of the date under the new schedule.</summary>
    public Change Edits(Schedule schedule)
    {
        var track = schedule.Main;
        if (IsRuledOut(track))
        {
            return Alignment.MoveMain(schedule, new AlignedDate(schedule, track).SearchFrom(Cursor.From(stamp.Day)));
        }

        // A date that was written by hand is given once more, so that it gets its anchor and the rule's time.
        if (track.Anchor is null)
        {
            return Alignment.MoveMain(schedule, Cursor.From(track.OccurrenceAt(stamp)?.At ?? stamp.Day.AtMidnight()));
        }

        return Alignment.KeepMain(schedule);
    }

    private bool IsRuledOut(Track track)
    {
        var wasPutOff = oldTrack.Anchor is not null && !oldTrack.IsAtAnchor;
        if (!wasPutOff)
        {
            return !track.OccursOn(stamp.Day);
        }

        // The user chose this day for an occurrence that is still to do. Only a later start or a new day off overrules that.
        var recurrence = track.Series.Recurrence;
        if (stamp.Day < recurrence.Start?.Day)
        {
            return true;
        }

        return recurrence.WorkingDays.IsSkipped(stamp.Day) && !oldTrack.Series.Recurrence.WorkingDays.IsSkipped(stamp.Day);
    }
}
