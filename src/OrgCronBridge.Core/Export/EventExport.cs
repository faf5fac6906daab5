using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Exports a timestamp as VEVENTs.</summary>
internal static class EventExport
{
    public static IEnumerable<string> Lines(Schedule schedule, Track track, ExportSettings settings)
    {
        var stamp = track.Stamp!;
        var sets = settings.Layout == ExportLayout.SingleEvents
            ? SingleEvents.Of(schedule, track, settings)
            : new TrackExport(schedule, track, settings).Sets();
        return sets.SelectMany(LinesOf);

        IEnumerable<string> LinesOf(RecurrenceSet set)
        {
            var length = set.Clock.HasTimes ? TimedLength(StampOf(set), settings.Minutes) : AllDayLength(stamp);
            return ContentLines.Of(set, new EndLine("DTEND", length));
        }

        // A rule that has ends of its own gives each occurrence its length. The first may be the timestamp itself.
        Timestamp StampOf(RecurrenceSet set)
        {
            var start = set.Clock.ToLocal(set.Start);
            return track.HasEnds && start != stamp.At ? track.StampFor(new(start, HasTime: true)) : stamp;
        }
    }

    // DTEND is the day after the last.
    private static Period AllDayLength(Timestamp stamp) => Period.FromDays(DaysToEnd(stamp) + 1);

    // As Org has it, except that a range such as 22:00-02:00 ends on the next day.
    private static Period TimedLength(Timestamp stamp, int defaultMinutes)
    {
        var end = stamp.End ?? stamp;
        var minutes = DaysToEnd(stamp) * (long)NodaConstants.MinutesPerDay;
        if (stamp.Time is { } startTime)
        {
            minutes += (end.EndTime ?? end.Time ?? startTime) - startTime;
        }

        var length = minutes switch
        {
            0 => defaultMinutes,
            < 0 => minutes + NodaConstants.MinutesPerDay,
            _ => minutes,
        };
        return Period.FromMinutes(length).Normalize();
    }

    private static int DaysToEnd(Timestamp stamp) => Math.Max(0, Period.DaysBetween(stamp.Day, (stamp.End ?? stamp).Day));
}
