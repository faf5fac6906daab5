using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>The timestamps that a task will get if each is completed in its turn.</summary>
public static class FutureDates
{
    /// <summary>For the agenda: the first timestamps of each day in a stretch. Org shows one a day of its own repeats.</summary>
    public static IEnumerable<Timestamp> Days(Schedule schedule, Track track, DateInterval stretch, int perDay = 1)
    {
        var repeats = new Repeats(schedule, track);
        var earlier = track is { IsEvent: true, Stamp: { } first } ? track.ExtraBefore(track.Position(first)) : [];
        return earlier.Where(extra => stretch.Contains(extra.Day))
            .Concat(repeats.Within(stretch, repeats.AfterStamp(), perDay))
            .Select(track.StampFor);
    }

    /// <summary>Whether an event does not take place at its own timestamp.</summary>
    public static bool IsFirstCalledOff(Schedule schedule) =>
        schedule.Main is { IsEvent: true, Stamp: { } first } && schedule.Main.IsCalledOff(first);

    /// <summary>The latest repeat that is not after today, for <c>org-agenda-prefer-last-repeat</c>.</summary>
    public static Timestamp? Latest(Schedule schedule, Track track)
    {
        var today = schedule.Situation.Today;
        if (track.Stamp is not { } stamp || stamp.Day >= today)
        {
            return null;
        }

        var repeats = new Repeats(schedule, track);
        var afterStamp = Cursor.After(stamp.Day.LastSecond());
        var age = Period.DaysBetween(stamp.Day, today);

        // Looks back in growing stretches, so that an old timestamp costs no more than a recent one.
        for (var daysBack = 8; ; daysBack *= 8)
        {
            var stretch = new DateInterval(today.PlusDays(-Math.Min(daysBack, age)), today);
            var latest = repeats.Within(stretch, afterStamp, perDay: 1).Select(track.StampFor).LastOrDefault();
            if (latest is not null || daysBack >= age)
            {
                return latest;
            }
        }
    }

    /// <summary>The present timestamp, or the one that aligning would give, and all that follow it.</summary>
    /// <param name="restart">Ignore the present timestamp and anchor, as setting a new rule does.</param>
    public static IEnumerable<Timestamp> Upcoming(Schedule schedule, Track track, bool restart)
    {
        var stamps = track.Stamp is { } present && !restart
            ? FromPresentStamp(schedule, track, present)
            : FromAlignedDate(schedule, track, restart);
        return stamps.Take(schedule.Main.Quota is null ? schedule.Settings.Count ?? int.MaxValue : 1);
    }

    /// <summary>The dates to tell a user of. They are the upcoming ones, but an event's timestamp may lie years back.</summary>
    /// <param name="restart">The main rule is new. A deadline that has a series of its own is not restarted by that.</param>
    public static IEnumerable<Timestamp> Ahead(Schedule schedule, Track track, bool restart)
    {
        if (track.IsEvent)
        {
            return OfEventFromToday(schedule, track);
        }

        var goesByMainRule = track == schedule.Main || track.Follow is not null;
        return Upcoming(schedule, track, restart: restart && goesByMainRule);
    }

    /// <summary>What one completion after another would give, seconds included. Refuses a schedule that can never occur.</summary>
    /// <remarks>This is for the shell. There an anchor is the caller's own word, and no timestamp corrects it.</remarks>
    /// <param name="includeNow">Count today's date and this minute, as a new rule does.</param>
    public static IEnumerable<Occurrence> FromNow(Schedule schedule, bool includeNow = false)
    {
        Completion.RefuseIfNeverOccurs(schedule);

        var track = schedule.Main;
        var situation = schedule.Situation;
        var series = includeNow ? track.Series : track.SeriesWhenDone(situation.Today, situation.Now);
        var now = includeNow ? situation.FromNow : situation.AfterNow;
        if (track.Quota is not null)
        {
            return series.All(now).Take(1);
        }

        if (track.Anchor is not { } anchor)
        {
            return series.All(now);
        }

        if (track.IsFromCompletion)
        {
            // An anchor that is still to come is taken to be done on its day.
            return anchor.Day < situation.Today
                ? series.All(now)
                : track.SeriesWhenDone(anchor.Day, LocalDateTime.Max(anchor.At, situation.Now)).All(situation.AfterNow);
        }

        var afterAnchor = Cursor.After(track.OccurrenceOrPosition(anchor));
        return series.All(track.CatchUp ? afterAnchor : now.OrLater(afterAnchor));
    }

    private static IEnumerable<Timestamp> FromPresentStamp(Schedule schedule, Track track, Timestamp present)
    {
        var repeats = new Repeats(schedule, track);
        return repeats.ThroughStamp(present).Concat(repeats.After(repeats.AfterStamp()).Select(track.StampFor));
    }

    private static IEnumerable<Timestamp> FromAlignedDate(Schedule schedule, Track track, bool restart)
    {
        if (track.Follow is { } follow)
        {
            return Upcoming(schedule, schedule.Main, restart).Select(main => track.StampFor(Occurrence.On(follow.DayFor(main.Day))));
        }

        var date = new AlignedDate(schedule, track);
        return restart
            ? track.Series.All(date.SearchForNewRule()).Select(track.WithoutAnchor().StampFor)
            : track.Series.All(date.SearchForMissingStamp()).Select(track.StampFor);
    }

    private static IEnumerable<Timestamp> OfEventFromToday(Schedule schedule, Track track)
    {
        // Only an event with a count has to be gone through from its beginning.
        var today = schedule.Situation.Today;
        if (track.Stamp!.Day < today && schedule.Settings.Count is null)
        {
            return track.Series.All(Cursor.From(today)).Select(track.StampFor);
        }

        return Upcoming(schedule, track, restart: false).SkipWhile(stamp => stamp.Day < today);
    }
}
