using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English;

/// <summary>A track's schedule in English.</summary>
/// <param name="Summary">The rule and interval, on one line.</param>
/// <param name="Details">One phrase for each further setting.</param>
/// <param name="Hint">A warning about a reading that often surprises.</param>
public sealed record Meaning(string Summary, IReadOnlyList<string> Details, string? Hint)
{
    public static Meaning Of(Entry entry, Schedule schedule, Track track)
    {
        var recurrence = track.Series.Recurrence;
        var hint = recurrence.Rule?.Expressions.Any(expression => expression.MatchesEitherDay) == true
            ? "Either day field is enough. For days that match both, set REPEAT_DAY_AND to t."
            : null;
        return new(Summarize(recurrence), [.. Detail(entry, schedule, track)], hint);
    }

    private static string Summarize(Recurrence recurrence)
    {
        if (recurrence.Interval is not (var length, var unit))
        {
            return RuleWords.Of(recurrence.Rule!);
        }

        var noun = unit.ToString().ToLowerInvariant();
        return (recurrence.Rule, length) switch
        {
            (null, 1) => $"every {noun}",
            (null, _) => $"every {length} {noun}s",
            (var rule, 1) => RuleWords.Of(rule),
            (var rule, 2) => $"{RuleWords.Of(rule)}, in every other {noun}",
            (var rule, _) => $"{RuleWords.Of(rule)}, in every {Words.Ordinal(length)} {noun}",
        };
    }

    private static IEnumerable<string> Detail(Entry entry, Schedule schedule, Track track)
    {
        var recurrence = track.Series.Recurrence;
        if (recurrence.Start is { } start)
        {
            yield return $"{(recurrence.Interval is null ? "not before" : "counted from")} {Timestamp.Of(start).Bare}";
        }

        if (recurrence.Until is { } until)
        {
            yield return $"not after {DateText.Format(until)}";
        }

        if (schedule.Count is { } count)
        {
            yield return $"{Words.Counted(count, "occurrence")} left";
        }

        var daysOff = recurrence.WorkingDays.DaysOff is null ? null : $"days off ({TypedText.Quote(entry.Skip)})";
        if (recurrence.Shift is { } shift)
        {
            yield return $"moved from weekends{(daysOff is null ? "" : $" and {daysOff}")} to the working day {(shift == Shift.Before ? "before" : "after")}";
        }
        else if (daysOff is not null)
        {
            yield return $"not on {daysOff}";
        }

        if (recurrence.Zones is { } zones && track.Series.HasTimes)
        {
            yield return $"by the clock in {zones.Meant.Id}";
        }

        if (track.CatchUp)
        {
            yield return "missed occurrences stay owed";
        }
    }
}
