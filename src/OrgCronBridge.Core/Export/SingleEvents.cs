using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Export;

/// <summary>For calendars that know few rules: each occurrence of the next two years by itself.</summary>
internal static class SingleEvents
{
    /// <summary>There is always one, even if that is further off, or the first of an event that is over.</summary>
    public static IEnumerable<RecurrenceSet> Of(Schedule schedule, Track track, ExportSettings settings)
    {
        var clocks = new TrackClocks(track, schedule.Situation, settings);
        var lastDay = UpcomingDates.YearsAfter(schedule.Situation.Today, DateList.Years);
        return FutureDates.Ahead(schedule, track, restart: false)
            .TakeWhile((stamp, index) => index == 0 || stamp.Day <= lastDay)
            .Take(RecurrenceSet.MostListed)
            .DefaultIfEmpty(track.Stamp!)
            .Select(stamp => RecurrenceSet.Once(clocks.ForDates(hasTimes: stamp.Time is not null), stamp.At))
            .DistinctBy(set => (set.Start, set.Clock.HasTimes));
    }
}
