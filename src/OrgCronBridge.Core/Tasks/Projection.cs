using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks;

/// <summary>The timestamps that a task will get if each is completed in its turn.</summary>
public static class Projection
{
    /// <summary>The first timestamp of each day in a stretch, as the agenda shows Org's own repeats.</summary>
    public static IEnumerable<Timestamp> Days(Schedule schedule, Track track, DateInterval stretch)
    {
        var cursor = new Reckoning(track, schedule.Situation).AfterStamp;
        var occurrences = schedule.Settings.Count is { } count
            ? track.Series.All(cursor, stretch.End).Take(count - 1).Where(next => next.Day >= stretch.Start).DistinctBy(next => next.Day)
            : FirstOfEachDay(track.Series, cursor.OrLater(Cursor.From(stretch.Start)), stretch.End);
        return occurrences.Select(track.StampFor);
    }

    /// <summary>The latest repeat that is not after today, for <c>org-agenda-prefer-last-repeat</c>.</summary>
    public static Timestamp? Latest(Schedule schedule, Track track)
    {
        if (track.Stamp is not { } stamp)
        {
            return null;
        }

        // Looks back in growing stretches, so that an old timestamp costs no more than a recent one.
        var today = schedule.Situation.Today;
        for (var daysBack = 8; ; daysBack *= 8)
        {
            var after = today.PlusDays(-Math.Min(daysBack, Period.DaysBetween(stamp.Day, today)));
            var latest = FirstOfEachDay(track.Series, Cursor.After(after.LastSecond()), today).Select(track.StampFor).LastOrDefault();
            if (latest is not null || after == stamp.Day)
            {
                return latest;
            }
        }
    }

    /// <summary>The present timestamp, or the one that aligning would give, and all that follow it.</summary>
    /// <param name="restart">Ignore the present timestamp and anchor, as setting a new rule does.</param>
    public static IEnumerable<Timestamp> Upcoming(Schedule schedule, Track track, bool restart)
    {
        var keepsStamp = track.Stamp is not null && !restart;
        var cursor = keepsStamp ? new Reckoning(track, schedule.Situation).AfterStamp : Alignment.From(track, schedule.Situation, restart)!.Value;
        var stamps = track.Series.All(cursor).Select((restart ? track with { Anchor = null } : track).StampFor);
        return (keepsStamp ? stamps.Prepend(track.Stamp!) : stamps).Take(schedule.Settings.Count ?? int.MaxValue);
    }

    /// <summary>What one completion after another would hand out, seconds included. Refuses a schedule that can never occur.</summary>
    /// <param name="includeNow">Count today's date and this minute, as a new rule does.</param>
    public static IEnumerable<Occurrence> FromNow(Schedule schedule, bool includeNow = false)
    {
        Completion.Of(schedule);
        var (track, situation) = (schedule.Tracks[0], schedule.Situation);
        var cursor = new Reckoning(track, situation).Base;
        return track.Series.All(includeNow && cursor == situation.AfterNow ? situation.FromNow : cursor);
    }

    public static IEnumerable<Occurrence> FirstOfEachDay(Series series, Cursor cursor, LocalDate last)
    {
        while (series.Next(cursor, last) is { } next)
        {
            yield return next;
            cursor = Cursor.After(next.Day.LastSecond());
        }
    }
}
