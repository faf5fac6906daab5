using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>The signs that a time of completion was written by a phone app, and not by Emacs.</summary>
/// <remarks>
/// Nothing marks a time as Emacs's. But a completion in Emacs writes LAST_REPEAT and a log line together, and leaves an anchor
/// that is later than both, whereas an app leaves the anchor alone.
/// </remarks>
/// <param name="Time">The newest of LAST_REPEAT and the log lines.</param>
/// <param name="Anchor">The main track's anchor, or what stands in for it.</param>
internal sealed record CompletionEvidence(Schedule Schedule, LocalDateTime Time, Timestamp Anchor)
{
    /// <summary>Those of the completions before this one, newest first.</summary>
    public LocalDateTime[] EarlierLogLines => field ??= [.. Times.LogLinesBefore(Time)];

    private Track Track => Schedule.Main;

    private CompletionTimes Times => Schedule.Values.CompletionTimes;

    /// <summary>Whether a completion in Emacs at that time would have left a later anchor than there is.</summary>
    public bool IsTooLateForAnchor() => IsTooLateForAnchor(Time);

    /// <summary>Whether only one of LAST_REPEAT and the log has the time, which Emacs would have put in both.</summary>
    public bool IsHalfRecorded() => Times.IsLastRepeat(Time) ? LacksLogLine() : LacksLastRepeat();

    /// <summary>Whether there is a log, and it lacks the line that Emacs would have written.</summary>
    public bool IsMissingFromLog() => Times.NewestLogLine is not null && LacksLogLine();

    /// <summary>Whether an earlier completion gave the anchor. Then this one came after that, and has not moved it.</summary>
    public bool FollowsCompletionInEmacs() => LinesSinceAnchorWasGiven() is not null;

    /// <summary>How many completions, this one among them, are sure to have come after the anchor was given.</summary>
    /// <param name="steps">Those of the repeater. An early line needs one to bear it out, as it may have been synced already.</param>
    public int CompletionsSinceAnchor(int steps)
    {
        var tooLate = EarlierLogLines.Count(IsTooLateForAnchor);
        var withEarlyOnes = Math.Min(LinesSinceAnchorWasGiven() ?? 0, steps - 1);
        return 1 + Math.Max(tooLate, withEarlyOnes);
    }

    /// <summary>Whether the log has a completion for each step of a <c>+</c> repeater, and the one before those was on time.</summary>
    /// <remarks>
    /// This is all that tells an app's ticks from Emacs's if the task stays owed, since then any completion can give any anchor.
    /// Someone who is a whole step behind, and puts the task off by just one step, looks the same.
    /// </remarks>
    public bool LogKeepsPaceWith(int steps)
    {
        if (Track.Stamp is not { Repeater: { Kind: RepeaterKind.Step } repeater } stamp || EarlierLogLines.Length < steps - 1)
        {
            return false;
        }

        var anchor = Anchor.WithOwnTimeOrThatOf(stamp).At;
        if (repeater.StepsFrom(anchor, -1) is not { } previous)
        {
            return false;
        }

        var halfStep = previous.MinutesFrom(anchor) / 2;
        var firstTick = steps == 1 ? Time : EarlierLogLines[steps - 2];
        var beforeThose = EarlierLogLines.Skip(steps - 1).Take(1);
        return firstTick > anchor.PlusMinutes(-halfStep) && beforeThose.All(WasOnTime);

        // The step before the anchor may have been a day off.
        bool WasOnTime(LocalDateTime time) => time.MinutesFrom(previous) < halfStep || IsNearPreviousOccurrence(time, halfStep);
    }

    /// <summary>Whether the time is on a later day than the occurrence before the anchor, and so may be for the anchor.</summary>
    public bool IsAfterPreviousOccurrence()
    {
        // Such a rule has no previous occurrence but the completion that gave the anchor.
        if (Track.IsFromCompletion)
        {
            return !WouldGiveAnchor(Time, Track);
        }

        var next = Track.Series.Next(Cursor.From(Time.Date), Anchor.Day);
        return next is null || next.Value.At >= Track.Position(Anchor);
    }

    private bool IsNearPreviousOccurrence(LocalDateTime time, long minutes) =>
        Track.Series.Next(Cursor.After(time.PlusMinutes(-minutes)), Anchor.Day) is { } near
        && near.At.MinutesFrom(time) < minutes
        && Track.Series.Next(Cursor.After(near.At))?.At == Track.Position(Anchor);

    private bool IsTooLateForAnchor(LocalDateTime time)
    {
        // The anchor of a task that stays owed can be older than any completion.
        if (Track.CatchUp)
        {
            return false;
        }

        if (Track.Series.HasTimes)
        {
            return time >= Anchor.At;
        }

        // Until the task's own time has come, and in the small hours, a completion may give that very day.
        var dayStart = Schedule.Situation.DayStartHour * NodaConstants.MinutesPerHour;
        return time >= new Timestamp(Anchor.Day, Math.Max(Track.Stamp?.Time ?? 0, dayStart)).At;
    }

    // The earlier lines that follow the one which gave the anchor. Of several that would have given it, that is the oldest.
    private int? LinesSinceAnchorWasGiven()
    {
        if (Track.CatchUp)
        {
            return null;
        }

        var tooLate = EarlierLogLines.TakeWhile(IsTooLateForAnchor).Count();
        var wouldGiveIt = EarlierLogLines.Skip(tooLate).TakeWhile(SurelyGaveAnchor).Count();
        return wouldGiveIt == 0 ? null : tooLate + wouldGiveIt - 1;
    }

    private bool LacksLogLine()
    {
        if (!Times.EmacsLogsRepeats || Times.IsLogged(Time))
        {
            return false;
        }

        // With no log at all, the user may have cleared it away, so the time must also fit.
        return Times.NewestLogLine is not null || IsAfterPreviousOccurrence();
    }

    private bool LacksLastRepeat()
    {
        if (Times.LastRepeat is not null)
        {
            return true;
        }

        // With no LAST_REPEAT at all, Emacs may be set not to write it, or the user may have removed it.
        return Times.EmacsLogsRepeats && IsAfterPreviousOccurrence();
    }

    // After a pause, any completion from before it seems to lead to the anchor. And the next may have been for an extra date.
    private bool SurelyGaveAnchor(LocalDateTime completion)
    {
        if (!Schedule.Settings.HasOneOffs)
        {
            return WouldGiveAnchor(completion, Track);
        }

        return !Array.Exists(Schedule.Settings.Also, extra => extra.Start.Day == completion.Date)
            && WouldGiveAnchor(completion, Track)
            && WouldGiveAnchor(completion, Track with { Series = Track.Series.WithoutOneOffs() });
    }

    private bool WouldGiveAnchor(LocalDateTime completion, Track track)
    {
        var then = Schedule.Situation.At(completion);

        // For which day it was due is not known. That matters only if the rule has several days in a week, so each case is tried.
        LocalDate?[] dueDays = Track.IsFromCompletion ? [null, Anchor.Day.PlusDays(-1), then.Today.PlusDays(-366)] : [null];
        return dueDays.Any(due => track.SeriesWhenDone(then.Today, then.Now, due).Next(then.AfterNow)?.At == track.Position(Anchor));
    }
}
