using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>What is probably not meant in a schedule, although it stops nothing.</summary>
public static class Warnings
{
    /// <summary>Those that a check gives.</summary>
    /// <param name="lastShown">The latest date that the user is shown, if that is not the task's own.</param>
    public static IEnumerable<Refusal> Of(Schedule schedule, LocalDate? lastShown = null)
    {
        var state = schedule.Entry.State;
        if (Sync.Of(schedule) is not null)
        {
            yield return new("this task was completed elsewhere; M-x org-repeat-by-cron-sync gives it its next date");
        }
        else if (state == TaskState.Open && schedule.Tracks.All(track => track.Stamp is null))
        {
            yield return new(schedule.Entry.HasPlainTimestamp == true
                ? "a rule does not move a task's plain timestamp; M-x org-repeat-by-cron-set turns it into SCHEDULED"
                : "this task has a rule but no date, so no agenda shows it; M-x org-repeat-by-cron-align gives it one");
        }

        foreach (var warning in state == TaskState.Done ? [] : Lasting(schedule, lastShown).Concat(OneOffWarnings.Of(schedule)))
        {
            yield return warning;
        }
    }

    /// <summary>Those that are about the schedule, and not about the state that its task is in.</summary>
    public static IEnumerable<Refusal> Lasting(Schedule schedule, LocalDate? lastShown = null) =>
        Lasting(schedule, schedule.Main.Stamp?.Day, lastShown ?? schedule.Main.Stamp?.Day);

    /// <summary>The first that still holds after a change.</summary>
    public static Refusal? After(Schedule schedule, Change change)
    {
        var main = schedule.Main.StampField == EntryField.Deadline ? change.Deadline : change.Scheduled;
        return change.Ended is null ? Lasting(schedule, change.Scheduled?.Stamp?.Day, main?.Stamp?.Day).FirstOrDefault() : null;
    }

    private static IEnumerable<Refusal> Lasting(Schedule schedule, LocalDate? scheduled, LocalDate? due)
    {
        var today = schedule.Situation.Today;
        return DoubtfulValues(schedule).Concat(CalendarWarnings.Of(schedule, LocalDate.Max(today, due ?? today)))
            .Concat(WithoutEffect(schedule)).Concat(StaleDeadline(schedule, scheduled));
    }

    private static IEnumerable<Refusal> DoubtfulValues(Schedule schedule)
    {
        var entry = schedule.Entry;
        foreach (var track in schedule.Tracks)
        {
            // A follower has the main track's rule, which is warned of once.
            if (track.Follow is null && track.Rule?.Doubt is { } doubt)
            {
                yield return new(doubt, track.RuleField);
            }
        }

        if (schedule.Main.Quota is not null && entry.LogsRepeats == false)
        {
            yield return new("a quota is counted in the task's log, and Org writes none; set org-log-repeat to time", EntryField.Cron);
        }

        if (schedule.Values.DayAnd is null)
        {
            yield return new(
                $"{TypedText.Quote(entry.DayAnd)} is neither a yes nor a no, and counts as no; use t or nil", EntryField.DayAnd);
        }

        if (schedule.Settings.Zones?.Meant.Id is "EST" or "MST" or "HST")
        {
            yield return new(
                $"{TypedText.Quote(entry.Zone)} has no summer time; name a place, such as America/New_York", EntryField.Zone);
        }
    }

    private static IEnumerable<Refusal> WithoutEffect(Schedule schedule)
    {
        var values = schedule.Values;
        var settings = schedule.Settings;
        var isEvent = schedule.Main.IsEvent;
        if (values.DayAnd == true && !new[] { schedule.Entry.Cron, values.DeadlineRuleText }.Any(HasBothDayFields))
        {
            yield return NoEffect(EntryField.DayAnd, "it is for a cron rule that gives both day fields");
        }

        if (settings.Zones is not null && !schedule.Tracks.Any(track => track.Series.HasTimes))
        {
            yield return NoEffect(EntryField.Zone, "the rule has no time of day");
        }

        if (settings.Lead is not null && schedule.Second?.Follow is null)
        {
            yield return NoEffect(EntryField.Lead, isEvent ? "an event has no deadline" : "both timestamps have a rule of their own");
        }

        if (settings.CatchUp && (isEvent || schedule.Tracks.All(track => track.IsFromCompletion)))
        {
            yield return NoEffect(EntryField.CatchUp, isEvent ? "an event is never completed" : "the rule counts from the completion");
        }

        if (isEvent && (schedule.Values.MovesDeadline || settings.DeadlineRule is not null))
        {
            yield return NoEffect(EntryField.DeadlineRule, "an event has no deadline");
        }

        if (values.DeadlineAnchor is not null && !schedule.Tracks.Any(track => track.AnchorField == EntryField.DeadlineAnchor))
        {
            yield return NoEffect(EntryField.DeadlineAnchor, "DEADLINE has no rule of its own");
        }
    }

    private static Refusal NoEffect(EntryField field, string reason) => new($"this has no effect: {reason}", field);

    private static IEnumerable<Refusal> StaleDeadline(Schedule schedule, LocalDate? scheduled)
    {
        var movesOnlyScheduled = schedule.Main.StampField == EntryField.Scheduled && schedule.Second is null;
        var deadline = schedule.Values.Deadline?.OrNull();
        if (movesOnlyScheduled && deadline?.Day < scheduled && deadline.Repeater is null)
        {
            yield return new("it lies before SCHEDULED, and nothing moves it; remove it, or set REPEAT_LEAD", EntryField.Deadline);
        }
    }

    private static bool HasBothDayFields(string? rule) =>
        rule is not null && CronRule.Parse(rule).OrNull()?.Expressions.Any(expression => expression.MatchesEitherDay) == true;
}
