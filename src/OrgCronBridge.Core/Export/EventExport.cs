using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Exports a timestamp as VEVENTs, which all last as long as it does.</summary>
internal static class EventExport
{
    public static IEnumerable<string> Lines(Schedule schedule, Track track, ExportSettings settings)
    {
        var stamp = track.Stamp!;
        return new TrackExport(schedule, track, settings).Sets().SelectMany(LinesOf);

        IEnumerable<string> LinesOf(RecurrenceSet set)
        {
            var length = set.Clock.HasTimes ? TimedLength(stamp, settings.Minutes) : AllDayLength(stamp);
            return ContentLines.Of(set, new EndLine("DTEND", length));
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
