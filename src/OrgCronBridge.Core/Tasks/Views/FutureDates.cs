using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>The timestamps that a task will get if each is completed in its turn.</summary>
public static class FutureDates
{
    /// <summary>The first timestamps of each day in a stretch. Org shows one a day of its own repeats.</summary>
    public static IEnumerable<Timestamp> Days(Schedule schedule, Track track, DateInterval stretch, int perDay = 1) =>
        Within(schedule, track, new NextDate(schedule, track).AfterStamp, stretch, perDay).Select(track.StampFor);

    /// <summary>The latest repeat that is not after today, for <c>org-agenda-prefer-last-repeat</c>.</summary>
    public static Timestamp? Latest(Schedule schedule, Track track)
    {
        var today = schedule.Situation.Today;
        if (track.Stamp is not { } stamp || stamp.Day >= today)
        {
            return null;
        }

        // Looks back in growing stretches, so that an old timestamp costs no more than a recent one.
        var (cursor, age) = (Cursor.After(stamp.Day.LastSecond()), Period.DaysBetween(stamp.Day, today));
        for (var daysBack = 8; ; daysBack *= 8)
        {
            var stretch = new DateInterval(today.PlusDays(-Math.Min(daysBack, age)), today);
            var latest = Within(schedule, track, cursor, stretch, perDay: 1).Select(track.StampFor).LastOrDefault();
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
        return Stamps().Take(schedule.Settings.Count ?? int.MaxValue);

        IEnumerable<Timestamp> Stamps()
        {
            if (track.Stamp is { } present && !restart)
            {
                return Following(schedule, track, new NextDate(schedule, track).AfterStamp).Select(track.StampFor).Prepend(present);
            }

            if (track.Follow is { } follow)
            {
                return Upcoming(schedule, schedule.Main, restart).Select(main => track.StampFor(Occurrence.On(follow(main.Day))));
            }

            var cursor = Alignment.From(schedule, track, restart)!.Value;
            return track.Series.All(cursor).Select(Alignment.Anew(track, restart).StampFor);
        }
    }

    /// <summary>The dates to tell a user of. They are the upcoming ones, but an event's timestamp may lie years back.</summary>
    public static IEnumerable<Timestamp> Ahead(Schedule schedule, Track track, bool restart)
    {
        var today = schedule.Situation.Today;
        if (!track.IsEvent)
        {
            return Upcoming(schedule, track, restart && (track == schedule.Main || track.Follow is not null));
        }

        return track.Stamp!.Day < today && schedule.Settings.Count is null
            ? track.Series.All(Cursor.From(today)).Select(track.StampFor)
            : Upcoming(schedule, track, restart: false).SkipWhile(stamp => stamp.Day < today);
    }

    /// <summary>
    /// What one completion after another would hand out, seconds included. Refuses a schedule that can never occur.
    /// </summary>
    /// <remarks>This is for the shell. There an anchor is the caller's own word, and no timestamp corrects it.</remarks>
    /// <param name="includeNow">Count today's date and this minute, as a new rule does.</param>
    public static IEnumerable<Occurrence> FromNow(Schedule schedule, bool includeNow = false)
    {
        Completion.Of(schedule);
        var (track, situation) = (schedule.Main, schedule.Situation);
        var (series, present) = includeNow
            ? (track.Series, situation.FromNow)
            : (track.SeriesWhenDone(situation.Today, situation.Now), situation.AfterNow);
        if (track.Anchor is not { } anchor)
        {
            return series.All(present);
        }

        if (track.IsFromCompletion)
        {
            return anchor.Day < situation.Today
                ? series.All(present)
                : track.SeriesWhenDone(anchor.Day, LocalDateTime.Max(anchor.At, situation.Now)).All(situation.AfterNow);
        }

        var afterAnchor = Cursor.After(track.OccurrenceAt(anchor)?.At ?? track.Position(anchor));
        return series.All(track.CatchUp ? afterAnchor : present.OrLater(afterAnchor));
    }

    // Where each occurrence depends on those before it, they are all gone through. Else the search jumps to the stretch.
    private static IEnumerable<Occurrence> Within(Schedule schedule, Track track, Cursor cursor, DateInterval stretch, int perDay)
    {
        var count = schedule.Settings.Count;
        if (count is null && track == schedule.Main)
        {
            return track.Series.FirstOfEachDay(cursor.OrLater(Cursor.From(stretch.Start)), stretch.End, perDay);
        }

        return Following(schedule, track, cursor, stretch.End).Take(count - 1 ?? int.MaxValue)
            .Where(next => next.Day >= stretch.Start).GroupBy(next => next.Day).SelectMany(day => day.Take(perDay));
    }

    private static IEnumerable<Occurrence> Following(Schedule schedule, Track track, Cursor cursor, LocalDate? last = null)
    {
        if (track == schedule.Main)
        {
            return track.Series.All(cursor, last);
        }

        var mainCursor = new NextDate(schedule, schedule.Main).AfterStamp;
        return track.Follow is { } follow
            ? schedule.Main.Series.All(mainCursor).Select(main => Occurrence.On(follow(main.Day))).TakeWhile(next => !(next.Day > last))
            : Deadlines(schedule.Main.Series.All(mainCursor, last), track, cursor, last);
    }

    // Each completion moves both timestamps, and puts DEADLINE on no day before SCHEDULED.
    private static IEnumerable<Occurrence> Deadlines(IEnumerable<Occurrence> starts, Track track, Cursor cursor, LocalDate? last)
    {
        foreach (var scheduled in starts)
        {
            if (track.Series.Next(cursor.OrLater(Cursor.From(scheduled.Day)), last) is not { } deadline)
            {
                break;
            }

            yield return deadline;
            cursor = Cursor.After(deadline.At);
        }
    }
}
