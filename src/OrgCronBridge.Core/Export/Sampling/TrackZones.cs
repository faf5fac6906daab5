using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export.Sampling;

internal static class TrackZones
{
    /// <summary>The zone of REPEAT_TZ beside the local one, if the track's times of day are meant in it. Else null.</summary>
    public static Zones? OwnZones(this Track track) =>
        track.Series.HasTimes && track.Follow is null ? track.Series.Recurrence.Zones : null;
}
