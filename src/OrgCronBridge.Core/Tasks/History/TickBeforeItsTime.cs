using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>Tonight's task, ticked in an app this afternoon.</summary>
/// <remarks>
/// Its times are the same as when the occurrence before is completed late in Emacs, and tonight's is then put off by a step.
/// The completion before tells the two apart.
/// </remarks>
internal static class TickBeforeItsTime
{
    public static bool IsShownBy(CompletionEvidence evidence)
    {
        var track = evidence.Schedule.Main;
        if (track.CatchUp || !IsShortlyBeforeAnchor(evidence, track))
        {
            return false;
        }

        var anchor = track.Position(evidence.Anchor);
        if (evidence.EarlierLogLines is [var earlier, ..])
        {
            return WasOnDayOfPreviousOccurrence(earlier, track, anchor);
        }

        // With no completion to go by, it is a tick only where that passes no occurrence.
        return track.Series.Next(Cursor.After(anchor))?.At == track.Position(track.Stamp!);
    }

    // On the same day, and by less than half the way to where the task now stands.
    private static bool IsShortlyBeforeAnchor(CompletionEvidence evidence, Track track)
    {
        var due = evidence.Anchor.WithOwnTimeOrThatOf(track.Stamp!).At;
        return evidence.Time.Date == due.Date && 2 * evidence.Time.MinutesFrom(due) < due.MinutesFrom(track.Stamp!.At);
    }

    private static bool WasOnDayOfPreviousOccurrence(LocalDateTime completion, Track track, LocalDateTime anchor) =>
        track.Series.All(Cursor.From(completion.Date), completion.Date)
            .TakeWhile(occurrence => occurrence.At < anchor)
            .TakeLast(1)
            .Any(previous => track.Series.Next(Cursor.After(previous.At))?.At == anchor);
}
