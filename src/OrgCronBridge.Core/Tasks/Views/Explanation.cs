using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>A track's schedule in English.</summary>
/// <param name="Summary">The rule and interval, on one line.</param>
/// <param name="Details">One phrase for each further setting.</param>
/// <param name="Hint">A warning about a reading that often surprises.</param>
public sealed record Explanation(string Summary, IReadOnlyList<string> Details, string? Hint)
{
    public static Explanation Of(Schedule schedule, Track track)
    {
        if (track.Follow is not null && schedule.Settings.Lead is { } lead)
        {
            var side = track.StampField == EntryField.Scheduled ? "before DEADLINE" : "after SCHEDULED";
            return new($"{Words.Counted(lead.Length, lead.Noun)} {side}", Details: [], Hint: null);
        }

        return new(Summarize(schedule, track), [.. Detail(schedule, track), .. DaysOffEffects.Of(schedule, track)], HintFor(track));
    }

    public static string Summarize(Schedule schedule, Track track)
    {
        var words = track.Rule is null ? null : RruleInEnglish.Of(track.Rule, track.Series.Recurrence.Start, schedule.Situation.Today);
        if (track.Interval is not { } interval)
        {
            return words!;
        }

        var noun = interval.Noun;
        var length = interval.Length;
        return (words, length) switch
        {
            (null, _) => Words.Every(length, noun),
            (var rule, 1) => rule,
            (var rule, 2) => $"{rule}, in every other {noun}",
            (var rule, _) => $"{rule}, in every {Words.Ordinal(length)} {noun}",
        };
    }

    private static string? HintFor(Track track) =>
        track.Rule is { MovesForHolidays: true } && track.Series.Recurrence.WorkingDays.DaysOff is null
            ? "No holidays are known, so nothing moves for one; name your country in org-repeat-by-cron-days-off."
            : track.Rule?.Hint;

    // Says why a task that starts today does not have today's date.
    private static string? TimeThatHasPassed(Schedule schedule, Track track)
    {
        var today = schedule.Situation.Today;
        var isNew = track.Series.Recurrence.Start?.Day == today && schedule.Entry.LastRepeat is null;
        var first = isNew && track.Stamp?.Day > today ? track.Series.Next(Cursor.From(today), today) : null;
        return first is { HasTime: true } missed && missed.At < schedule.Situation.Now ? Timestamp.Of(missed).TimeText : null;
    }

    private static IEnumerable<string> OneOffsToCome(Schedule schedule)
    {
        const int MostNamed = 3;
        foreach (var (label, items) in new[] { ("called off:", schedule.Settings.Except), ("also on", schedule.Settings.Also) })
        {
            string[] dates = [.. items.Where(item => item.Last.Date >= schedule.Situation.Today).Select(item => item.Spelled)];
            string[] more = dates.Length > MostNamed ? [$"{dates.Length - MostNamed} more"] : [];
            if (dates is not [])
            {
                yield return $"{label} {Words.List([.. dates.Take(MostNamed), .. more])}";
            }
        }
    }

    private static IEnumerable<string> DaysOffInForce(Schedule schedule, WorkingDays workingDays)
    {
        var own = schedule.Settings.WorkingDays.Skipped is null ? null : $"days off ({InQuotes(schedule.Entry.Skip)})";
        if (schedule.Settings.Shift is { } shift)
        {
            var side = shift == Shift.Before ? "before" : "after";
            yield return $"moved from weekends{(own is null ? "" : $" and {own}")} to the working day {side}";
        }
        else if (own is not null)
        {
            yield return workingDays.Skipped is null ? $"with the {own}" : $"not on {own}";
        }

        if (schedule.Settings.GeneralDaysOff is not null)
        {
            yield return $"going by your days off ({InQuotes(schedule.Situation.DaysOff)})";
        }

        static string InQuotes(string? list) => TypedText.Quote(list?.Replace("\"", "", StringComparison.Ordinal));
    }

    private static IEnumerable<string> Detail(Schedule schedule, Track track)
    {
        var recurrence = track.Series.Recurrence;
        if (track.Quota is { } quota)
        {
            var progress = schedule.Entry.Log is null ? "" : $"; {Remarks.Progress(quota, schedule.Situation.Today)}";
            yield return $"on days that you choose{progress}";
        }

        if (recurrence.Start is { } start)
        {
            yield return $"{(recurrence.Pattern.NeedsStart ? "counted from" : "not before")} {Timestamp.Of(start).Bare}";
        }

        if (TimeThatHasPassed(schedule, track) is { } time)
        {
            yield return $"not today, since {time} has passed";
        }

        if (recurrence.Until is { } until)
        {
            yield return $"not after {DateText.Format(until)}";
        }

        // The last completion leaves the count at 1.
        if (schedule.Settings.Count is { } count && schedule.Entry.State != TaskState.Done)
        {
            yield return $"{Words.Counted(count, "time")} left";
        }

        foreach (var daysOff in DaysOffInForce(schedule, recurrence.WorkingDays))
        {
            yield return daysOff;
        }

        if (recurrence.Zones is { } zones && track.Series.HasTimes)
        {
            yield return $"by the clock in {zones.Meant.Id}";
        }

        foreach (var oneOffs in track == schedule.Main ? OneOffsToCome(schedule) : [])
        {
            yield return oneOffs;
        }

        if (track.CatchUp)
        {
            yield return "missed occurrences stay owed";
        }
    }
}
