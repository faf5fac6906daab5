using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>A completion in an app that kept the task open, and moved it by its repeater.</summary>
/// <remarks>
/// Putting a task off by hand moves it too, and to take that for a completion would lose an occurrence. So where the two
/// cannot be told apart, there is no move.
/// </remarks>
/// <param name="Anchor">The occurrence that it was for.</param>
internal sealed record PhoneCompletion(LocalDateTime At, Timestamp Anchor)
{
    public static PhoneCompletion? In(Schedule schedule)
    {
        var (entry, track) = (schedule.Entry, schedule.Main);
        if (entry.State != TaskState.Open || track.IsEvent || (Repeater.In(entry.Scheduled) ?? Repeater.In(entry.Deadline)) is null)
        {
            return null;
        }

        var traces = new CompletionTimes(schedule);
        if (traces.Newest is not { } time || (track.Anchor ?? StampBefore(track, time)) is not { } anchor)
        {
            return null;
        }

        var isMove = track switch
        {
            { Stamp.Repeater: null } or { Stamp: null } => IsLeftBehind(track, traces, anchor, time),
            { Anchor: null } => traces.IsSinceLastOccurrence(anchor, time),
            _ => !track.IsAtAnchor && IsMoved(track, traces, anchor, time),
        };
        return isMove ? new(time, anchor) : null;
    }

    /// <summary>
    /// The last occurrence that was done there. Several completions leave one trace, but each adds a step of the repeater.
    /// </summary>
    public LocalDateTime DoneThrough(Track track)
    {
        var anchor = track.Anchor ?? Anchor;
        var (first, steps) = (track.OccurrenceAt(anchor)?.At ?? track.Position(anchor), Steps(anchor, track.Stamp) ?? 1);
        return steps == 1 ? first : track.Series.All(Cursor.After(first), track.Stamp!.Day).Take(steps - 1).Select(done => done.At)
            .Where(done => done < track.Position(track.Stamp)).LastOrDefault(first);
    }

    private static bool IsMoved(Track track, CompletionTimes traces, Timestamp anchor, LocalDateTime time)
    {
        var isFromThen = IsOneStepFrom(time, track.Stamp!);
        if (!isFromThen && Steps(anchor, track.Stamp) is null)
        {
            // It may have been put off first. But a date before the completion, or an edit on its day, is a person's.
            return track.Stamp!.At > time && time.Date > anchor.Day && traces.IsTooLateFor(anchor, time);
        }

        return traces.IsTooLateFor(anchor, time) || traces.IsHalfRecorded(anchor, time) || traces.FollowsOurs(anchor, time)
            || (isFromThen && track.Stamp!.Day < anchor.Day && traces.IsSinceLastOccurrence(anchor, time));
    }

    // The repeater is on the other timestamp. One app then deletes this one, and another leaves it as it was.
    private static bool IsLeftBehind(Track track, CompletionTimes traces, Timestamp anchor, LocalDateTime time) =>
        (track.Stamp is null || track.IsAtAnchor) && (traces.IsTooLateFor(anchor, time) || traces.IsHalfRecorded(anchor, time));

    // A task that was never completed here has no anchor, but its repeater tells where it stood.
    private static Timestamp? StampBefore(Track track, LocalDateTime time)
    {
        if (track.Stamp is not { Repeater.Kind: var kind } stamp)
        {
            return null;
        }

        if (kind == RepeaterKind.FromCompletion)
        {
            return IsOneStepFrom(time, stamp) ? stamp.MovedTo(time.Date, stamp.Time) : null;
        }

        return stamp.OneStepBack() is { } before && track.OccurrenceAt(before) is not null ? before : null;
    }

    private static bool IsOneStepFrom(LocalDateTime time, Timestamp stamp) =>
        stamp.Repeater is (RepeaterKind.FromCompletion, var interval)
        && interval.Add(time, interval.Length, WallTime.LastDay) is { } next
        && (interval.IsWithinDay ? next.MinutesFrom(stamp.At) < NodaConstants.MinutesPerHour : next.Date == stamp.Day);

    // How many steps of a + or ++ repeater lead from the anchor to the timestamp, if a whole number does.
    private static int? Steps(Timestamp anchor, Timestamp? stamp)
    {
        if (stamp?.Repeater is not (not RepeaterKind.FromCompletion, var interval))
        {
            return null;
        }

        var from = (anchor with { Time = anchor.Time ?? stamp.Time }).At;
        var (steps, rest) = Math.DivRem(interval.PeriodOf(stamp.At) - interval.PeriodOf(from), interval.Length);
        var reached = steps > 0 && rest == 0 ? interval.Add(from, steps * interval.Length, WallTime.LastDay) : null;
        return reached?.Date == stamp.At.Date ? (int)steps : null;
    }
}
