using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>What an entry's CLOSED, LAST_REPEAT and log say of when and where it was completed.</summary>
/// <remarks>A decision makes one and hands it on, so that the search for a completion on a phone is made once.</remarks>
internal sealed class TaskHistory(Schedule schedule)
{
    private readonly Lazy<PhoneCompletion?> phoneCompletion = new(() => PhoneCompletion.Find(schedule), LazyThreadSafetyMode.None);

    /// <summary>The completion of an open task that an app has moved by its repeater, if there was one.</summary>
    public PhoneCompletion? PhoneCompletion => phoneCompletion.Value;

    private CompletionTimes Times => schedule.Values.CompletionTimes;

    /// <summary>Whether the task was completed on a day as Org counts them, wherever that was.</summary>
    public bool WasCompletedOn(LocalDate day) => new[] { Times.Closed, Times.LastRepeat, Times.NewestLogLine }
        .OfType<LocalDateTime>()
        .Any(time => schedule.Situation.OrgDayOf(time) == day);

    /// <summary>When an app left the task done: CLOSED, else a log line or LAST_REPEAT that Emacs did not write.</summary>
    public LocalDateTime? TimeLeftDone()
    {
        var timeFromApp = Times.Newest is { } newest && IsFromApp(newest) ? Times.Newest : null;
        return Times.Closed ?? timeFromApp;
    }

    /// <summary>When a done task that shows no time counts as completed: at its own date, so that none after it is skipped.</summary>
    public Situation AtOwnDate()
    {
        var situation = schedule.Situation;
        var due = schedule.Main.Stamp ?? schedule.Main.Anchor;
        if (due is null || due.At >= situation.Now)
        {
            return situation;
        }

        // A date that stayed owed may be older than the completion before, and this completion cannot be.
        if (Times.Newest is { } previous && previous > due.At)
        {
            return situation.At(previous);
        }

        return situation with { Now = due.At, Today = due.Day };
    }

    private bool IsFromApp(LocalDateTime time)
    {
        // A completion in Emacs would have left a date.
        var track = schedule.Main;
        if ((track.Anchor ?? track.Stamp) is not { } anchor)
        {
            return true;
        }

        var evidence = new CompletionEvidence(schedule, time, anchor);
        if (evidence.IsTooLateForAnchor() || evidence.IsHalfRecorded())
        {
            return true;
        }

        // It would have left an anchor too, so without one any time that fits the task's date is the app's.
        return track.Anchor is null && evidence.IsAfterPreviousOccurrence();
    }
}
