using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>
/// The iCalendar content lines that say when an entry occurs. Each DTSTART among them begins another VEVENT or VTODO.
/// </summary>
public static class IcalendarLines
{
    /// <summary>For a timestamp as an event. Null if the entry does not have that timestamp.</summary>
    public static string[]? OfEvent(Schedule schedule, Track track, ExportSettings settings) =>
        track.Stamp is null ? null : [.. EventExport.Lines(schedule, track, settings)];

    /// <summary>For the entry as a task, which starts and is due on the timestamps among <paramref name="used"/>.</summary>
    /// <returns>Null if no rule moves any of them.</returns>
    public static string[]? OfTodo(Schedule schedule, IReadOnlyCollection<EntryField> used, ExportSettings settings)
    {
        Track[] tracks = [.. schedule.Tracks.Where(track => track.Stamp is not null && used.Contains(track.StampField))];
        return tracks.Length == 0 ? null : [.. new TodoExport(schedule, tracks, used, settings).Lines()];
    }

    /// <summary>A VTIMEZONE for each of the zones, which holds from its first use on.</summary>
    public static string[] OfZones(IEnumerable<ZoneUse> uses, Situation situation) =>
    [
        .. ZoneUse.Earliest(uses)
            .SelectMany(use => new ZoneDefinition(NamedZone.Of(use.Name, situation.LocalZone), use.Year, situation).Lines()),
    ];
}
