using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>Monday's task, ticked on Sunday in an app that logs as Emacs does.</summary>
/// <remarks>
/// The entry is the same if last Monday's was completed in Emacs six days late, and then put off by a step. For someone who has
/// asked for phone repeaters the tick is far likelier. Either way the task stays on the occurrence where it now stands.
/// </remarks>
internal static class EarlyTicks
{
    /// <summary>Whether the log has a line for each step of the repeater, and the first of them was for the anchor.</summary>
    public static bool AreShownBy(CompletionEvidence evidence, int steps)
    {
        var schedule = evidence.Schedule;
        var track = schedule.Main;
        LocalDateTime[] completions = [evidence.Time, .. evidence.EarlierLogLines];
        if (!schedule.Situation.HasPhoneRepeaters || completions.Length < steps || !StepsToNextOccurrence(schedule, evidence.Anchor))
        {
            return false;
        }

        var first = completions[steps - 1];
        if (WasScheduledBy(first, schedule, evidence.Anchor, steps))
        {
            return true;
        }

        var anchor = track.Position(evidence.Anchor);

        // Nobody puts a task off, and then ticks it on the day that it first had.
        var wasTickedAhead = steps > 1 && evidence.Time.Date == anchor.Date && IsForPreviousOccurrence(first, track, anchor);
        var wasKeepingUp = completions.Skip(steps).Take(1).All(before => IsForPreviousOccurrence(before, track, anchor));
        return wasKeepingUp && (wasTickedAhead || IsNearestTo(anchor, first, schedule));
    }

    // As a phone repeater does, and one that is the rule.
    private static bool StepsToNextOccurrence(Schedule schedule, Timestamp anchor)
    {
        var track = schedule.Main;
        if (track.CatchUp || track.Series.Next(Cursor.After(track.Position(anchor))) is not { } next)
        {
            return false;
        }

        return !schedule.Values.HasOwnRule || RepeaterSteps.Between(anchor, track.StampFor(next)) == 1;
    }

    // With REPEAT_LEAD, a task is there to be done before its deadline. A tick moves both timestamps, as a putting off does not.
    private static bool WasScheduledBy(LocalDateTime time, Schedule schedule, Timestamp anchor, int steps)
    {
        if (schedule.Second is not { StampField: EntryField.Scheduled, Follow: { } follow, Stamp: { } stamp })
        {
            return false;
        }

        var scheduled = follow.DayFor(anchor.Day);
        return time.Date >= scheduled && RepeaterSteps.Between(new(scheduled, stamp.Time), stamp) == steps;
    }

    // No earlier occurrence is nearer to the completion than the anchor is.
    private static bool IsNearestTo(LocalDateTime anchor, LocalDateTime completion, Schedule schedule)
    {
        var series = schedule.Main.Series;
        var time = series.HasTimes ? completion : schedule.Situation.OrgDayOf(completion).AtMidnight();
        var asFarBefore = time.PlusMinutes(-time.MinutesFrom(anchor));
        return time < anchor && asFarBefore.Year > 0 && series.Next(Cursor.After(asFarBefore))?.At == anchor;
    }

    private static bool IsForPreviousOccurrence(LocalDateTime completion, Track track, LocalDateTime anchor)
    {
        var since = track.Series.HasTimes ? Cursor.From(completion) : Cursor.From(completion.Date);
        return !track.Series.All(since, anchor.Date).TakeWhile(occurrence => occurrence.At < anchor).Skip(1).Any();
    }
}
