using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Which occurrence a completion gives a track: the first after the later of now and the anchor.</summary>
/// <remarks>
/// The user sees the timestamp and not the anchor, so where they disagree the timestamp corrects the anchor. The quoted phrases
/// below name the cases, and docs/next-date.md has examples.
/// </remarks>
internal sealed class NextDate
{
    private readonly Track track;
    private readonly Situation situation;

    // The occurrence that the timestamp stands for, if any.
    private readonly Occurrence? atStamp;

    // The anchor once it is corrected. Null if there is none, or it is ignored.
    private readonly LocalDateTime? anchor;

    private readonly bool wasCompletedOnPhone;

    public NextDate(Schedule schedule, Track asWritten, TaskHistory history)
    {
        track = schedule.Entry.State == TaskState.Repeated ? BeforeOrgMovedIt(asWritten) : asWritten;
        situation = schedule.Situation;
        atStamp = track.Stamp is { } stamp ? track.OccurrenceAt(stamp) : null;

        // A task that is not yet synced must not go back to what was done on the phone. Only the main track can tell what that
        // was without an anchor of its own.
        if (history.PhoneCompletion is { } onPhone && (asWritten == schedule.Main || asWritten.Anchor is not null))
        {
            wasCompletedOnPhone = true;
            anchor = onPhone.LastDone(asWritten);
        }
        else
        {
            anchor = ForgottenExtra.Of(schedule, track)?.At ?? CorrectedAnchor();
        }
    }

    /// <summary>The occurrence that a completion gives, or null when there is none.</summary>
    public Occurrence? Find()
    {
        var series = track.IsEvent ? track.Series : SeriesOnceDone();
        if (series.Next(SearchFrom()) is not { } first)
        {
            return null;
        }

        return IsBeingCompleted(first) ? series.Next(Cursor.After(first.At)) : first;
    }

    /// <summary>Where the search for that occurrence begins.</summary>
    public Cursor SearchFrom()
    {
        // An event is never completed, so all that follows its timestamp counts.
        if (track.IsEvent && track.Stamp is { } first)
        {
            return Cursor.After(track.Position(first));
        }

        if (track.IsFromCompletion)
        {
            return situation.AfterNow;
        }

        if (track.CatchUp && OwedAfter() is { } lastPaid)
        {
            return Cursor.After(lastPaid);
        }

        return anchor is null ? AfterNow() : AfterNow().OrLater(Cursor.After(anchor.Value));
    }

    /// <summary>Where the repeats begin that a view shows after the present timestamp.</summary>
    public Cursor AfterStamp()
    {
        if (track.Stamp is not { } stamp)
        {
            return SearchFrom();
        }

        if (track.IsEvent && track.IsCalledOff(stamp))
        {
            return SearchFrom();
        }

        var takesWholeDay = stamp.Time is null && !track.AnchorHoldsOwnTime;
        var endOfStamp = takesWholeDay ? stamp.Day.LastSecond() : ShownOccurrence()?.At ?? track.Position(stamp);
        return SearchFrom().OrLater(Cursor.After(endOfStamp));
    }

    private Series SeriesOnceDone()
    {
        // With org-todo-yesterday, a quota's log may have a later day than that of this completion.
        var (today, tomorrow) = (situation.Today, situation.Today.PlusDaysCapped(1));
        return track.Quota is { } quota && quota.Done.Contains(tomorrow)
            ? (track with { Quota = quota.With(today) }).SeriesWhenDone(tomorrow, situation.Now)
            : track.SeriesWhenDone(today, situation.Now, track.Stamp?.Day);
    }

    // Only a + repeater shows where the timestamp stood.
    private static Track BeforeOrgMovedIt(Track track) =>
        track with { Stamp = track.IsStepRepeater ? track.Stamp?.OneStepBack() : null };

    private LocalDateTime? CorrectedAnchor()
    {
        if (track.Anchor is not { } written)
        {
            return null;
        }

        // An anchor that was written before the rule gained its times stands for the timestamp on its day.
        var standsForStamp = written.Time is null && track.Stamp?.Day == written.Day;
        var occurrence = standsForStamp && atStamp is not null ? atStamp : track.OccurrenceAt(written);
        var position = occurrence?.At ?? track.Position(standsForStamp ? track.Stamp! : written);

        // "You put the date back."
        if (atStamp is not null && atStamp.Value.At < position)
        {
            return atStamp.Value.At;
        }

        if (track.Stamp is { } stamp && track.Position(stamp) < position && track.IsCalledOff(stamp))
        {
            return track.Position(stamp);
        }

        // "You edited the rule." An anchor that is past holds nothing back, whichever rule gave it.
        if (occurrence is null && written.Day >= situation.Today && RuleEdits.IsAnchorFromEarlierRule(track, written))
        {
            return null;
        }

        return position;
    }

    // With REPEAT_CATCH_UP, all that comes after the anchor is still owed, or else all after the timestamp.
    private LocalDateTime? OwedAfter()
    {
        var stampTime = track.Stamp is { } stamp ? atStamp?.At ?? track.Position(stamp) : (LocalDateTime?)null;

        // Under Org's own + repeater, a date that is moved on by hand forgives all that lay before it.
        if (track.IsStepRepeater && stampTime is not null)
        {
            return anchor > stampTime ? anchor : stampTime;
        }

        if (anchor is not null)
        {
            return anchor;
        }

        // The timestamp beside an ignored anchor is from the earlier rule too, and says nothing of what is owed.
        return track.Anchor is { } ignored ? LocalDateTime.Min(track.Position(ignored), situation.Now) : stampTime;
    }

    private Cursor AfterNow() =>
        IsTodayStillToCome() ? situation.AfterNow with { ForDates = situation.Today.JustBefore() } : situation.AfterNow;

    // "You are late, but today's time has not come." Last night's task, ticked in the morning, is not tonight's.
    private bool IsTodayStillToCome()
    {
        if (track.Series.HasTimes || track.Stamp?.Time is not { } time)
        {
            return false;
        }

        var isOverdue = track.Stamp.Day < situation.Today;
        return isOverdue && situation.Now < new Timestamp(situation.Today, time).At;
    }

    // "The timestamp shows the next occurrence already." Then that is the one being done, unless the task was put off to it.
    private bool IsBeingCompleted(Occurrence next)
    {
        if (track.IsFromCompletion)
        {
            return false;
        }

        return next == ShownOccurrence() && !IsLateForAnchor(putOffTo: next);
    }

    private Occurrence? ShownOccurrence()
    {
        if (atStamp is not null)
        {
            return atStamp;
        }

        // Today's task is today's only occurrence, whatever time was written on it before it had a rule.
        var isNewAndDueToday = anchor is null && track.Stamp?.Day == situation.Today;
        return isNewAndDueToday ? track.OccurrenceAt(new(situation.Today)) : null;
    }

    // "You put the task off to its next occurrence." The completion counts for the nearer of the two, or for the one still owed.
    private bool IsLateForAnchor(Occurrence putOffTo)
    {
        if (anchor is null || wasCompletedOnPhone)
        {
            return false;
        }

        if (track.CatchUp)
        {
            return true;
        }

        var now = track.Series.HasTimes ? situation.Now : situation.Today.AtMidnight();
        return now.MinutesFrom(anchor.Value) <= now.MinutesFrom(putOffTo.At);
    }
}
