using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Export.Sampling;

/// <summary>
/// A track's series without what an RRULE cannot say: it has no days off, one-offs or end, and its times are in its own zone.
/// </summary>
/// <remarks>It is read anew from a changed entry, so that whatever decides an entry's dates decides these too.</remarks>
internal sealed class PlainSeries
{
    private readonly Schedule schedule;
    private readonly Track track;
    private readonly UpcomingDates upcoming;

    private PlainSeries(Schedule schedule, EntryField stampField)
    {
        this.schedule = schedule;
        track = schedule.Tracks.First(track => track.StampField == stampField);
        upcoming = UpcomingDates.TwoCycles(schedule, track) ?? UpcomingDates.ForSample(schedule, track);
    }

    /// <summary>
    /// The series to look for a rule in, the closer to the actual dates first: one with weekends and REPEAT_SHIFT as they
    /// are, and one in which every day is a working day. Each is worked out only when it is reached, and only once.
    /// </summary>
    public static IEnumerable<PlainSeries> VersionsOf(Schedule schedule, Track track)
    {
        var entry = PlainEntry(schedule);
        var situation = schedule.Situation with { DaysOff = null };
        Lazy<PlainSeries?>[] versions =
        [
            new(() => TryRead(entry, situation, track.StampField)),
            new(() => TryRead(entry with { Shift = null }, situation with { Weekend = new Weekend(0) }, track.StampField)),
        ];
        return versions.Select(version => version.Value).OfType<PlainSeries>();
    }

    /// <summary>Its dates that belong in a group: all of them, and then all but the first.</summary>
    /// <remarks>The first is usually the present timestamp, which may be overdue or moved off the rule.</remarks>
    /// <param name="clockDifference">What to add to a time, to put it on the calendar's clock.</param>
    public IEnumerable<Sample> Samples(DateGroup group, Period clockDifference)
    {
        var inGroup = upcoming.Group(group.HasTimes).Dates
            .Where(time => group.TimeOfDay is null || time.TimeOfDay == group.TimeOfDay);
        ArraySegment<LocalDateTime> times = inGroup.Select(time => time + clockDifference).ToArray();

        // One date is no sign of a rule. The group's others are then extra ones.
        if (times.Count < 2)
        {
            yield break;
        }

        LocalDateTime[] laterDays = NeedsLaterDays(group)
            ? [.. FirstOfEachDayAfter(times[^1].Date, clockDifference).Take(UpcomingDates.MostSampleDates)]
            : [];
        yield return SampleOf(times, laterDays);
        yield return SampleOf(times[1..], laterDays);
    }

    /// <summary>Its last day, if a rule has an end in its own text, such as a year field or COUNT.</summary>
    public LocalDate? LastDay() => new[] { schedule.Main, track }.Distinct().Select(LastDayOf).Min();

    private static Entry PlainEntry(Schedule schedule)
    {
        var entry = schedule.Entry with
        {
            Skip = null,
            Except = null,
            Also = null,
            Count = null,
            Zone = null,

            // An end that is never reached. Org's repeater counts as a rule only beside some such property.
            Until = DateText.Format(WallTime.LastDay),
            Start = schedule.NewStart is { } start ? Timestamp.Of(start).Bare : schedule.Entry.Start,
        };
        return schedule.Tracks.Aggregate(entry, WithStampInOwnZone);
    }

    private static Entry WithStampInOwnZone(Entry entry, Track track)
    {
        var zones = track.OwnZones();
        var stamp = track.Stamp;
        if (zones is null || stamp?.Time is null || stamp.Day > InLocalTime.LastConvertible)
        {
            return entry;
        }

        var meant = Timestamp.Of(new(zones.ToMeant(stamp.At), HasTime: true));
        var text = stamp.MovedTo(meant.Day, meant.Time).ToString();
        return track.StampField switch
        {
            EntryField.Scheduled => entry with { Scheduled = text },
            EntryField.Deadline => entry with { Deadline = text },
            _ => entry with { Event = text },
        };
    }

    // Without its days off, a cron rule with a W can have no date at all, and is then refused.
    private static PlainSeries? TryRead(Entry entry, Situation situation, EntryField stampField)
    {
        try
        {
            return new(new Schedule(entry, situation), stampField);
        }
        catch (RefusalException) when (!situation.Budget.IsSpent)
        {
            return null;
        }
    }

    private Sample SampleOf(ArraySegment<LocalDateTime> times, LocalDateTime[] laterDays) =>
        new(times, FirstOfEachDay: [.. times.DistinctBy(time => time.Date), .. laterDays], upcoming.IsCycles);

    // A rule that occurs many times a day fills the sample long before it has shown all its days.
    private bool NeedsLaterDays(DateGroup group)
    {
        var isFull = upcoming.All.Length >= UpcomingDates.MostSampleDates;
        var hasAllTimesOfDay = group.HasTimes && group.TimeOfDay is null;
        if (!isFull || !hasAllTimesOfDay)
        {
            return false;
        }

        // The later days come straight from the series, which is right only if the timestamps do too.
        var followsSeries = track == schedule.Main && !track.IsFromCompletion;
        return followsSeries && track.Series.HasTimes && upcoming.All.Skip(1).All(date => date.HasTime);
    }

    private IEnumerable<LocalDateTime> FirstOfEachDayAfter(LocalDate day, Period clockDifference)
    {
        var lastDay = UpcomingDates.YearsAfter(day, UpcomingDates.SampleYears);
        while (track.Series.Next(Cursor.After(day.LastSecond() - clockDifference), lastDay) is { } next)
        {
            var time = next.At + clockDifference;
            yield return time;
            day = time.Date;
        }
    }

    // A binary search, from today on, for the first day after which the series has nothing.
    private LocalDate? LastDayOf(Track ending)
    {
        if (ending.Series.Recurrence.Pattern.End is null)
        {
            return null;
        }

        var low = schedule.Situation.Today.Number();
        var high = WallTime.LastDay.Number();
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (ending.Series.Next(Cursor.After(WallTime.FromNumber(middle).LastSecond())) is { } next)
            {
                low = Math.Min(next.Day.Number(), high);
            }
            else
            {
                high = middle;
            }
        }

        return WallTime.FromNumber(low);
    }
}
