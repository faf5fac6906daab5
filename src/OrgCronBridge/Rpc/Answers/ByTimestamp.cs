using OrgCronBridge.Core;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Rpc.Answers;

internal static class ByTimestamp
{
    /// <summary>An answer for each timestamp that a schedule moves, and null for the others.</summary>
    public static (T? Scheduled, T? Deadline, T? Event) Of<T>(Schedule schedule, Func<Track, T> answer)
    {
        return (For(EntryField.Scheduled), For(EntryField.Deadline), For(EntryField.Event));

        T? For(EntryField field) => schedule.Tracks.Where(track => track.StampField == field).Select(answer).SingleOrDefault();
    }
}
