using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>The date of a task that gets only other bounds or days off. It moves on only if those rule it out.</summary>
internal static class KeptDate
{
    /// <summary>Whether a task has a place to keep. A date that its rule has nothing to do with is none.</summary>
    public static bool IsIn(Track track)
    {
        if (track.IsEvent || track.Stamp is not { } stamp)
        {
            return false;
        }

        return track.Anchor is null
            ? track.WithFewerSettings().Any(any => any.OccursOn(stamp.Day))
            : !Alignment.IsOfAnEditedRule(track, stamp);
    }

    /// <summary>An interval that has no start counts from the task's date, however far off that is.</summary>
    public static Schedule WithStart(Schedule schedule)
    {
        var (entry, situation) = (schedule.Entry, schedule.Situation);
        return schedule.NewStart is not null && new Schedule(entry with { Anchor = null }, situation).NewStart is { } start
            ? new(entry with { Start = Timestamp.Of(start).Bare }, situation)
            : schedule;
    }

    /// <param name="old">The main track as it was.</param>
    public static Change Edits(Schedule schedule, Track old) => Alignment.MoveTo(From(schedule, old), schedule, restart: false);

    // Null if the timestamp and the anchor stay as they are.
    private static Cursor? From(Schedule schedule, Track old)
    {
        var (track, stamp) = (schedule.Main, old.Stamp!);
        var wasPutOff = old.Anchor is not null && !old.IsAtAnchor;
        if (wasPutOff ? IsNewlyRuledOut(stamp.Day, track, old) : !track.OccursOn(stamp.Day))
        {
            return Alignment.FromPlace(schedule, track, Cursor.From(stamp.Day));
        }

        // A date that was written by hand gets its anchor, and the rule's time.
        return track.Anchor is null ? Cursor.From(track.OccurrenceAt(stamp)?.At ?? stamp.Day.AtMidnight()) : null;
    }

    // The user chose this day for an occurrence that is still to do, so an end before it does not count.
    private static bool IsNewlyRuledOut(LocalDate day, Track track, Track old)
    {
        var (now, before) = (track.Series.Recurrence, old.Series.Recurrence);
        return day < now.Start?.Day || (now.WorkingDays.IsDayOff(day) && !before.WorkingDays.IsDayOff(day));
    }
}
