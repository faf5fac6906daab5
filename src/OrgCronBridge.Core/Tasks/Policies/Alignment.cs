using System.Globalization;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Puts an entry on its schedule without completing it. Today's date counts, unless it was done today.</summary>
public static class Alignment
{
    /// <summary>
    /// Moves each timestamp that is missing, on a day without an occurrence, or left from a rule that was edited.
    /// </summary>
    /// <param name="restart">The rule is new: give it its first date, wherever the timestamp and the anchor are.</param>
    public static Change Of(Schedule schedule, bool restart) => MoveTo(From(schedule, schedule.Main, restart), schedule, restart);

    /// <summary>The main timestamp goes to the first occurrence from a place, or without one it stays. The other follows.</summary>
    internal static Change MoveTo(Cursor? place, Schedule schedule, bool restart)
    {
        var (main, change) = (schedule.Main, new Change());
        var day = main.Stamp?.Day;
        if (place is { } cursor)
        {
            if (main.Series.Next(cursor) is not { } next)
            {
                return new() { Ended = SeriesEnd.Explain(schedule, main, cursor) };
            }

            (change, day) = (Change.Begin(schedule).With(Anew(main, restart), next), next.Day);
        }

        return schedule.Second switch
        {
            null => change,
            { Follow: { } follow } other => AlignFollower(change, other, follow(day!.Value)),
            var deadline => AlignDeadline(change, schedule, deadline, day!.Value),
        };
    }

    /// <summary>For a copy that was moved on past some occurrences: its anchors are where its timestamps now are.</summary>
    public static Change Adopt(Schedule schedule, int passed)
    {
        var count = schedule.Settings.Count is { } left ? Math.Max(1, left - passed).ToString(CultureInfo.InvariantCulture) : null;
        return new()
        {
            Count = count,
            Anchor = AnchorOf(EntryField.Anchor),
            DeadlineAnchor = AnchorOf(EntryField.DeadlineAnchor),
        };

        string? AnchorOf(EntryField field) =>
            schedule.Tracks.FirstOrDefault(track => track.AnchorField == field) is { Stamp: { } stamp, IsEvent: false } track
                ? new Timestamp(stamp.Day, track.Series.HasTimes ? stamp.Time : null).Bare
                : null;
    }

    /// <summary>Where to look for the track's date, or null if it has a good one.</summary>
    internal static Cursor? From(Schedule schedule, Track track, bool restart)
    {
        if (track.IsEvent && !restart)
        {
            return null;
        }

        if (restart)
        {
            var overdue = schedule.Entry.State == TaskState.Done ? null : FromOverdueStamp(track, schedule.Situation);
            return overdue ?? FromNow(schedule, track);
        }

        if (track.Stamp is not { } stamp)
        {
            // The occurrence in the anchor was handed out but never done.
            Cursor? fromAnchor = track.Anchor is { } anchor ? new(anchor.Day.JustBefore(), anchor.At.JustBefore()) : null;
            return FromPlace(schedule, track, fromAnchor);
        }

        return IsOfAnEditedRule(track, stamp) ? FromNow(schedule, track)
            : track.OccursOn(stamp.Day) ? null
            : FromPlace(schedule, track, Cursor.From(stamp.Day));
    }

    /// <summary>Where to look for a date that is no earlier than a place. Only what stays owed may be in the past.</summary>
    internal static Cursor FromPlace(Schedule schedule, Track track, Cursor? place) =>
        track.CatchUp && place is { } owed ? owed : FromNow(schedule, track).OrLater(place);

    /// <summary>The track for a new rule: the time in an old anchor belongs to the old one.</summary>
    internal static Track Anew(Track track, bool restart) => restart ? track with { Anchor = null } : track;

    private static Change AlignFollower(Change change, Track follower, LocalDate day) =>
        follower.Stamp?.Day == day ? change : change.With(follower, Occurrence.On(day));

    private static Change AlignDeadline(Change change, Schedule schedule, Track deadline, LocalDate scheduled)
    {
        var isOvertaken = change.Scheduled is not null && deadline.Stamp?.Day < scheduled;
        if ((isOvertaken ? Cursor.From(scheduled) : From(schedule, deadline, restart: false)) is not { } from)
        {
            return change;
        }

        var cursor = from.OrLater(Cursor.From(scheduled));
        if (deadline.Series.Next(cursor) is { } next)
        {
            return change.With(deadline, next) with { Start = Change.Begin(schedule).Start };
        }

        SeriesEnd.Explain(schedule, deadline, cursor);
        return change;
    }

    // The day of the last completion is not handed out again. A task that is still due on it, as after one of two doses, keeps it.
    private static Cursor FromNow(Schedule schedule, Track track)
    {
        var (today, isDone) = (schedule.Situation.Today, schedule.Entry.State == TaskState.Done);
        var isDueToday = track.Stamp?.Day == today;
        var isTodayDone = isDueToday ? isDone : new CompletionTimes(schedule).HasCompletionOn(today);
        return schedule.Situation.FromNow.OrLater(isTodayDone ? Cursor.After(today.LastSecond()) : null);
    }

    // What is overdue under the new rule too is still to do.
    private static Cursor? FromOverdueStamp(Track track, Situation situation)
    {
        if (track.Stamp is not { } stamp || stamp.At > situation.Now || track.IsEvent)
        {
            return null;
        }

        if (track.OccurrenceAt(stamp) is { } occurrence && (stamp.Time is not null || stamp.Day < situation.Today))
        {
            return Cursor.From(occurrence.At);
        }

        return stamp.Day < situation.Today && track.OccursOn(stamp.Day) ? Cursor.From(stamp.Day) : null;
    }

    /// <summary>Whether nobody has moved the timestamp, and no new setting accounts for its being wrong.</summary>
    internal static bool IsOfAnEditedRule(Track track, Timestamp stamp) => track.IsAtAnchor
        && !track.WithFewerSettings().Any(any => any.OccurrenceAt(stamp) is { } found && (stamp.Time is not null || !found.HasTime));
}
