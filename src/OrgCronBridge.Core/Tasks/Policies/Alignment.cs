using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Puts an entry on its schedule without completing it. <see cref="AlignedDate"/> says where each date is sought.</summary>
public static class Alignment
{
    /// <summary>Moves each timestamp that is missing, on a day without an occurrence, or left from a rule that was edited.</summary>
    /// <param name="restart">The rule is new: give it its first date, wherever the timestamp and the anchor are.</param>
    public static Change Of(Schedule schedule, bool restart)
    {
        var date = new AlignedDate(schedule, schedule.Main);
        if (restart)
        {
            return MoveMain(schedule, schedule.Main.WithoutAnchor(), date.SearchForNewRule());
        }

        return date.SearchIfMisplaced() is { } cursor ? MoveMain(schedule, cursor) : KeepMain(schedule);
    }

    /// <summary>Refuses what a restart would: a timestamp that can get no first date, although its series has not ended.</summary>
    public static void RefuseIfNeverOccurs(Schedule schedule)
    {
        var cursor = new AlignedDate(schedule, schedule.Main).SearchForNewRule();
        if (schedule.Main.Series.Next(cursor) is not { } first)
        {
            SeriesEnd.Of(schedule, schedule.Main, cursor).RefuseIfBroken();
        }
        else if (schedule.Second?.Follow is { } follow)
        {
            follow.RefuseIfOutsideCalendar(first.Day);
        }
        else if (schedule.Second is { } deadline)
        {
            var search = SearchForDeadline(schedule, deadline, first.Day, hasScheduledMoved: true);
            if (search is { } from && deadline.Series.Next(from) is null)
            {
                SeriesEnd.Of(schedule, deadline, from).RefuseIfBroken();
            }
        }
    }

    /// <summary>For a copy that was moved on past some occurrences: its anchors are where its timestamps now are.</summary>
    public static Change Adopt(Schedule schedule, int passed) =>
        WithAnchorsInPlace(new Change().WithCount(schedule.Settings.Count is { } left ? Math.Max(1, left - passed) : null), schedule);

    /// <summary>Adds anchors where the timestamps are, and the start that an interval gets with its first anchor.</summary>
    internal static Change AnchoredInPlace(Change change, Schedule schedule) =>
        WithAnchorsInPlace(schedule.NewStart is null ? change : change.WithNewStart(schedule), schedule);

    /// <summary>The main timestamp goes to the first occurrence after a cursor, and the other is aligned with it.</summary>
    internal static Change MoveMain(Schedule schedule, Cursor cursor) => MoveMain(schedule, schedule.Main, cursor);

    /// <summary>The main timestamp goes to a date, and the other is aligned with it.</summary>
    internal static Change PutMain(Schedule schedule, Timestamp date) =>
        PutMain(schedule, schedule.Main, schedule.Main.Series.HasTimes ? new(date.At, date.Time is not null) : Occurrence.On(date.Day));

    /// <summary>The main timestamp stays, and the other is aligned with it.</summary>
    internal static Change KeepMain(Schedule schedule) =>
        schedule.Second is { } second ? AlignSecond(new Change(), schedule, second, schedule.Main.Stamp!.Day) : new();

    private static Change WithAnchorsInPlace(Change change, Schedule schedule)
    {
        foreach (var track in schedule.Tracks)
        {
            if (track.KeepsAnchor && track.Stamp is { } stamp)
            {
                change = change.WithAnchor(track, new Timestamp(stamp.Day, track.Series.HasTimes ? stamp.Time : null));
            }
        }

        return change;
    }

    private static Change MoveMain(Schedule schedule, Track main, Cursor cursor)
    {
        if (main.Series.Next(cursor) is not { } next)
        {
            return new() { Ended = SeriesEnd.Of(schedule, schedule.Main, cursor).ReasonOrRefuse() };
        }

        return PutMain(schedule, main, next);
    }

    private static Change PutMain(Schedule schedule, Track main, Occurrence next)
    {
        var change = new Change().WithNewStart(schedule).WithDate(main, next);
        return schedule.Second is { } second ? AlignSecond(change, schedule, second, next.Day) : change;
    }

    private static Change AlignSecond(Change change, Schedule schedule, Track second, LocalDate mainDay)
    {
        if (second.Follow is not { } follow)
        {
            return AlignDeadline(change, schedule, second, mainDay);
        }

        var day = follow.DayFor(mainDay);
        return second.Stamp?.Day == day ? change : change.WithDate(second, Occurrence.On(day));
    }

    private static Change AlignDeadline(Change change, Schedule schedule, Track deadline, LocalDate scheduled)
    {
        if (SearchForDeadline(schedule, deadline, scheduled, hasScheduledMoved: change.Scheduled is not null) is not { } cursor)
        {
            return change;
        }

        if (deadline.Series.Next(cursor) is { } next)
        {
            return change.WithNewStart(schedule).WithDate(deadline, next);
        }

        // The task goes on although its deadlines have run out.
        SeriesEnd.Of(schedule, deadline, cursor).RefuseIfBroken();
        return change;
    }

    // DEADLINE is put on no day before SCHEDULED. Null if it stays, as one does that the user has put there.
    private static Cursor? SearchForDeadline(Schedule schedule, Track deadline, LocalDate scheduled, bool hasScheduledMoved)
    {
        var fromScheduled = Cursor.From(scheduled);
        if (hasScheduledMoved && deadline.Stamp?.Day < scheduled)
        {
            return fromScheduled;
        }

        return new AlignedDate(schedule, deadline).SearchIfMisplaced()?.OrLater(fromScheduled);
    }
}
