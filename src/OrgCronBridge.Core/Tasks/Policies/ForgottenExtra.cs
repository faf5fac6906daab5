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
            .Where(extra => extra.Day >= schedule.Situation.Today && !schedule.Settings.IsPaused(extra.At) && !IsDone(schedule, extra))
            .Cast<Occurrence?>()
            .FirstOrDefault();
    }

    // Only today's can be, since a completion leaves none in the future that it has passed.
    private static bool IsDone(Schedule schedule, Occurrence extra) => Array.Exists(
        schedule.Settings.Also, item => item.Start.Day == extra.Day && item.First <= schedule.Values.CompletionTimes.Newest);
}
