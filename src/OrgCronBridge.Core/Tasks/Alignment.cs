using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks;

/// <summary>Puts an entry on its schedule without completing it. Today's date counts, since nothing has been done.</summary>
public static class Alignment
{
    /// <summary>Moves each timestamp that is missing, or on a day without an occurrence.</summary>
    /// <param name="restart">The rule is new: give it its first date, wherever the timestamp and the anchor are.</param>
    public static Change Of(Schedule schedule, bool restart)
    {
        Change? change = null;
        foreach (var track in schedule.Tracks)
        {
            var isFirst = track == schedule.Tracks[0];
            if (From(track, schedule.Situation, restart && isFirst) is not { } cursor)
            {
                continue;
            }

            if (track.Series.Next(cursor) is { } next)
            {
                // The time in an old anchor belongs to the old rule.
                change = (change ?? Change.Begin(schedule)).With(restart && isFirst ? track with { Anchor = null } : track, next);
            }
            else if (Ending.Explain(schedule, track, cursor) is var reason && isFirst)
            {
                return new() { Ended = reason };
            }
        }

        return change ?? new();
    }

    /// <summary>Where to look for the track's date, or null if it has a good one.</summary>
    internal static Cursor? From(Track track, Situation situation, bool restart)
    {
        if (restart)
        {
            return situation.FromNow;
        }

        if (track.Stamp is { } stamp && track.OccursOn(stamp.Day))
        {
            return null;
        }

        // With no timestamp, the occurrence in the anchor was handed out but never done.
        Cursor? place = track.Stamp is not null ? Cursor.From(track.Stamp.Day)
            : track.Anchor is { } anchor ? new(anchor.Day.JustBefore(), anchor.At.JustBefore())
            : null;
        return track.CatchUp && place is not null ? place : situation.FromNow.OrLater(place);
    }
}
