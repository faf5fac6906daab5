using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>An extra date that is still to come, but was written by hand after the task had moved past it.</summary>
internal static class ForgottenExtra
{
    public static Occurrence? Of(Schedule schedule, Track track)
    {
        if (schedule.Settings.Also is [] || !track.KeepsAnchor || track.Stamp is not { } stamp)
        {
            return null;
        }

        // What lies between the anchor and a date that was put off, the task has not moved past.
        var reached = LocalDateTime.Min(track.OccurrenceOrPosition(stamp), track.OccurrenceOrPosition(track.Anchor ?? stamp));
        return track.ExtraBefore(reached)
            .Where(extra => extra.Day >= schedule.Situation.Today && !IsInPause(schedule, extra) && !MayBeDone(schedule, extra))
            .Cast<Occurrence?>()
            .FirstOrDefault();
    }

    private static bool IsInPause(Schedule schedule, Occurrence extra) =>
        Array.Exists(schedule.Settings.Except, item => item.IsRange && item.Holds(extra.At));

    // Any other task drops an extra date once it is done. A habit keeps it, and may have done it early if nothing lay between.
    private static bool MayBeDone(Schedule schedule, Occurrence extra)
    {
        if (schedule.Entry.IsHabit != true)
        {
            return false;
        }

        return schedule.Values.CompletionTimes.Newest is not { } done
            || schedule.Main.Series.Next(Cursor.From(done.Date))?.Day >= extra.Day;
    }
}
