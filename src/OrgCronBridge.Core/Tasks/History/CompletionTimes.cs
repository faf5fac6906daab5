using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>The times of completion that stand in an entry, and which of them are not ours.</summary>
/// <remarks>
/// Nothing marks a time as ours. But a completion in Emacs writes LAST_REPEAT and a log line together, and leaves an anchor
/// that is later than both, whereas an app leaves the anchor alone.
/// </remarks>
internal sealed class CompletionTimes(Schedule schedule)
{
    private readonly Track track = schedule.Main;
    private readonly LocalDateTime[] log =
        [.. (schedule.Entry.Log ?? "").Split('\n').Select(Read).OfType<LocalDateTime>().OrderDescending()];

    public LocalDateTime? Closed { get; } = Read(schedule.Entry.Closed);

    public LocalDateTime? LastRepeat { get; } = Read(schedule.Entry.LastRepeat);

    public LocalDateTime? NewestLogLine => log is [var newest, ..] ? newest : null;

    public LocalDateTime? Newest => LastRepeat is null || NewestLogLine > LastRepeat ? NewestLogLine : LastRepeat;

    /// <summary>Whether the task was completed, wherever that was, on a day as Org counts them.</summary>
    public bool HasCompletionOn(LocalDate day) =>
        new[] { Closed, LastRepeat, NewestLogLine }.OfType<LocalDateTime>().Any(time => schedule.Situation.At(time).Today == day);

    public bool IsLogged(LocalDateTime time) => log.Any(line => IsSame(line, time));

    /// <summary>Whether a completion here at this time would have left a later anchor than there is.</summary>
    public bool IsTooLateFor(Timestamp anchor, LocalDateTime time)
    {
        // Until its time has come, and in the small hours, a completion may hand out today's date.
        var openUntil = Math.Max(track.Stamp?.Time ?? 0, schedule.Situation.DayStartHour * NodaConstants.MinutesPerHour);
        return !track.CatchUp && time >= (track.Series.HasTimes ? anchor.At : new Timestamp(anchor.Day, openUntil).At);
    }

    /// <summary>Whether only one of LAST_REPEAT and the log has this time, which Emacs would have put in both.</summary>
    public bool IsHalfRecorded(Timestamp anchor, LocalDateTime time)
    {
        if (LastRepeat is { } lastRepeat && IsSame(lastRepeat, time))
        {
            // With no log at all, it may have been cleared away.
            return schedule.Entry.LogsRepeats != false && !IsLogged(time) && (log.Length > 0 || IsSinceLastOccurrence(anchor, time));
        }

        return LastRepeat is not null || (schedule.Entry.LogsRepeats != false && IsSinceLastOccurrence(anchor, time));
    }

    /// <summary>
    /// Whether an earlier completion accounts for the anchor, so that the one at this time was for the anchor itself.
    /// </summary>
    public bool FollowsOurs(Timestamp anchor, LocalDateTime time) =>
        !track.CatchUp && log.Where(line => line < time && !IsSame(line, time)).Take(1).Any(line => Gives(line, anchor));

    /// <summary>Whether a time is on a later day than the occurrence before the anchor.</summary>
    public bool IsSinceLastOccurrence(Timestamp anchor, LocalDateTime time) => track.IsFromCompletion
        ? !Gives(time, anchor)
        : !(track.Series.Next(Cursor.From(time.Date), anchor.Day)?.At < track.Position(anchor));

    private static LocalDateTime? Read(string? text) => Timestamp.InProperty(text)?.At;

    // The clock may tick between the two edits of one completion.
    private static bool IsSame(LocalDateTime one, LocalDateTime other) => one.MinutesFrom(other) <= 1;

    private bool Gives(LocalDateTime time, Timestamp anchor)
    {
        var then = schedule.Situation.At(time);
        return track.SeriesWhenDone(then.Today, time).Next(then.AfterNow)?.At == track.Position(anchor);
    }
}
