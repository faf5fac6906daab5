namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>Leaves out the events that a later revision in the same file replaces.</summary>
internal static class IcsRevisions
{
    private const int MostTitlesOfOneEvent = 2;

    public static List<IcsEvent> Latest(List<IcsEvent> sameId) => sameId is [_]
        ? sameId
        : [.. sameId.GroupBy(InstanceOf).SelectMany(revisions => IsOneEvent(revisions) ? Newest(revisions) : revisions)];

    private static long? InstanceOf(IcsEvent item) => item.Replaces is { } id ? IcsTime.Read(id.Value, id)?.Seconds ?? 0 : null;

    // Some publishers give all their events one UID, or each holiday the same one every year.
    private static bool IsOneEvent(IEnumerable<IcsEvent> revisions) =>
        revisions.Select(item => item.Words.Title).OfType<string>().Distinct().Count() <= MostTitlesOfOneEvent
        && revisions.GroupBy(item => item.Revision).All(same => same.DistinctBy(item => item["DTSTART"]?.Value).Count() == 1);

    private static IEnumerable<IcsEvent> Newest(IEnumerable<IcsEvent> revisions)
    {
        var highest = revisions.Max(item => item.Revision);
        var latest = revisions.Where(item => item.Revision == highest).ToList();
        var changed = latest.Select(Changed).Max(StringComparer.Ordinal);
        return latest.Where(item => Changed(item) == changed);
    }

    private static string Changed(IcsEvent item) => (item["LAST-MODIFIED"] ?? item["DTSTAMP"])?.Value ?? "";
}
