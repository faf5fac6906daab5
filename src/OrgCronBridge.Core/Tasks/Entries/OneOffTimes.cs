using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Settles the times of day where extra dates have one and the rule has none, or the reverse.</summary>
internal static class OneOffTimes
{
    private const int TimesSeen = 16;

    /// <summary>Under a rule that always has the same time, an extra date without one gets that.</summary>
    /// <param name="rule">The series without its one-offs.</param>
    public static OneOffs WithRulesTime(OneOffs oneOffs, Series rule, LocalDate today)
    {
        if (!rule.HasTimes || oneOffs.Extra.All(extra => extra.HasTime) || OnlyTimeOf(rule, today) is not { } time)
        {
            return oneOffs;
        }

        var timed = oneOffs.Extra.Select(extra => extra.HasTime ? extra : At(extra.Day));
        return oneOffs with { Extra = [.. timed.OrderBy(extra => extra.At)] };

        // The time is one in the rule's zone, where the date may be another.
        Occurrence At(LocalDate day)
        {
            var zones = day.Year < WallTime.LastDay.Year ? rule.Recurrence.Zones : null;
            return new(day + (zones?.ToLocal(day + time).TimeOfDay ?? time), HasTime: true);
        }
    }

    /// <summary>For a rule of dates with extra times: its dates keep the task's own time, which must outlast an extra one.</summary>
    /// <remarks>
    /// While the timestamp shows an extra time, only the anchor can hold the usual one. So such a track's anchor is written with
    /// the day of its occurrence and the usual time, and is put back on the occurrence here.
    /// </remarks>
    public static Track WithOwnTime(Track track, OneOffs oneOffs)
    {
        var anchorsExtra = ExtraOfAnchor(track, oneOffs);
        var showsExtra = anchorsExtra is not null || (!track.IsEvent && oneOffs.Extra.Contains(new(track.Stamp!.At, HasTime: true)));
        var ownTime = showsExtra ? track.Anchor?.Time : track.Stamp!.Time ?? track.Anchor?.Time;
        var timeOfDates = ownTime is null ? (LocalTime?)null : LocalTime.Midnight.PlusMinutes(ownTime.Value);
        return track with
        {
            Series = track.Series.With(track.Series.Recurrence with { OneOffs = oneOffs with { TimeOfDates = timeOfDates }, Zones = null }),
            Anchor = track.Anchor is { } anchor ? anchor with { Time = anchorsExtra?.Time ?? ownTime } : null,
            AnchorHoldsOwnTime = true,
        };
    }

    // Null if the anchor is on one of the rule's own dates.
    private static Timestamp? ExtraOfAnchor(Track track, OneOffs oneOffs)
    {
        if (track.Anchor is not { Day: var day })
        {
            return null;
        }

        Timestamp[] thatDay = [.. oneOffs.Extra.Where(extra => extra.HasTime && extra.Day == day).Select(Timestamp.Of)];
        if (Array.Find(thatDay, extra => extra.Time == track.Stamp!.Time) is { } shown)
        {
            return shown;
        }

        // The timestamp has been moved on from a day that has nothing else.
        var hasDateToo = track.Series.All(Cursor.From(day), day).Any(occurrence => !occurrence.HasTime);
        return track.Stamp!.Day == day || hasDateToo ? null : thatDay.FirstOrDefault();
    }

    private static LocalTime? OnlyTimeOf(Series rule, LocalDate today)
    {
        var plain = rule.WithoutDaysOff();
        plain = plain.With(plain.Recurrence with { Until = null, Zones = null });
        var seen = plain.All(Cursor.From(plain.Recurrence.Start?.Day ?? today)).Take(TimesSeen)
            .Select(next => next.HasTime ? next.At.TimeOfDay : (LocalTime?)null);
        return seen.Distinct().ToArray() is [var only] ? only : null;
    }
}
