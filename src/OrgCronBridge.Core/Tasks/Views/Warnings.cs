using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>What is probably not meant in a schedule, although it stops nothing.</summary>
public static class Warnings
{
    /// <summary>Those that a check gives.</summary>
    public static IEnumerable<Refusal> Of(Schedule schedule)
    {
        var state = schedule.Entry.State;
        if (Sync.Of(schedule) is not null)
        {
            yield return new("this task was completed elsewhere; M-x org-repeat-by-cron-sync gives it its next date");
        }
        else if (state == TaskState.Open && schedule.Tracks.All(track => track.Stamp is null))
        {
            yield return new("this task has a rule but no date, so no agenda shows it; M-x org-repeat-by-cron-align gives it one");
        }

        foreach (var warning in state == TaskState.Done ? [] : Lasting(schedule))
        {
            yield return warning;
        }
    }

    /// <summary>Those that are about the schedule, and not about the state that its task is in.</summary>
    public static IEnumerable<Refusal> Lasting(Schedule schedule) => Lasting(schedule, schedule.Main.Stamp);

    /// <summary>The first that still holds after a change.</summary>
    public static Refusal? After(Schedule schedule, Change change) => change.Ended is null
        ? Lasting(schedule, Timestamp.Parse(change.Scheduled?.Timestamp ?? "").OrNull()).FirstOrDefault()
        : null;

    private static IEnumerable<Refusal> Lasting(Schedule schedule, Timestamp? mainStamp) =>
        Values(schedule).Concat(WithoutEffect(schedule)).Concat(StaleDeadline(schedule, mainStamp));

    private static IEnumerable<Refusal> Values(Schedule schedule)
    {
        var (entry, settings) = (schedule.Entry, schedule.Settings);
        foreach (var track in schedule.Tracks.Where(track => track is { Rule.Doubt: not null, Follow: null }))
        {
            yield return new(track.Rule!.Doubt!, track.RuleField);
        }

        if (TypedText.Flag(entry.DayAnd) is null)
        {
            yield return new(
                $"{TypedText.Quote(entry.DayAnd)} is neither a yes nor a no, and counts as no; use t or nil", EntryField.DayAnd);
        }

        if (settings.Zones?.Meant.Id is "EST" or "MST" or "HST")
        {
            yield return new(
                $"{TypedText.Quote(entry.Zone)} has no summer time; name a place, such as America/New_York", EntryField.Zone);
        }

        foreach (var warning in settings.WorkingDays.DaysOff?.Warnings(schedule.Situation.Today) ?? [])
        {
            yield return new(warning, EntryField.Skip);
        }
    }

    private static IEnumerable<Refusal> WithoutEffect(Schedule schedule)
    {
        var (entry, settings, main) = (schedule.Entry, schedule.Settings, schedule.Main);
        (bool Holds, EntryField Field, string Reason)[] cases =
        [
            (TypedText.Flag(entry.DayAnd) == true && !HasBothDayFields(entry.Cron) && !HasBothDayFields(entry.DeadlineRule),
                EntryField.DayAnd, "it is for a cron rule that gives both day fields"),
            (settings.Zones is not null && !schedule.Tracks.Any(track => track.Series.HasTimes),
                EntryField.Zone, "the rule has no time of day"),
            (settings.Lead is not null && schedule.Second?.Follow is null,
                EntryField.Lead, main.IsEvent ? "an event has no deadline" : "both timestamps have a rule of their own"),
            (settings.CatchUp && (main.IsEvent || schedule.Tracks.All(track => track.IsFromCompletion)),
                EntryField.CatchUp, main.IsEvent ? "an event is never completed" : "the rule counts from the completion"),
            (main.IsEvent && (settings.MovesDeadline || settings.DeadlineRule is not null),
                EntryField.DeadlineRule, "an event has no deadline"),
            (settings.DeadlineAnchor is not null && !schedule.Tracks.Any(track => track.AnchorField == EntryField.DeadlineAnchor),
                EntryField.DeadlineAnchor, "DEADLINE has no rule of its own"),
        ];
        return cases.Where(item => item.Holds).Select(item => new Refusal($"this has no effect: {item.Reason}", item.Field));
    }

    private static IEnumerable<Refusal> StaleDeadline(Schedule schedule, Timestamp? scheduled)
    {
        if (schedule is { Main.StampField: EntryField.Scheduled, Second: null }
            && schedule.Settings.Deadline?.OrNull() is { Repeater: null } deadline && deadline.Day < scheduled?.Day)
        {
            yield return new("it lies before SCHEDULED, and nothing moves it; remove it, or set REPEAT_LEAD", EntryField.Deadline);
        }
    }

    private static bool HasBothDayFields(string? rule) =>
        rule is not null && CronRule.Parse(rule).OrNull()?.Expressions.Any(expression => expression.MatchesEitherDay) == true;
}
