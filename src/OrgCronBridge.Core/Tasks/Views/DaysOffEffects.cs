using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>Names the next occurrences that days off drop or move.</summary>
internal static class DaysOffEffects
{
    private const int MostNamed = 3;

    // Enough to get past a summer's school holidays.
    private const int LongestMoveInDays = 92;

    public static IEnumerable<string> Of(Schedule schedule, Track track)
    {
        var recurrence = track.Series.Recurrence;
        if (recurrence.WorkingDays.DaysOff is not { } daysOff)
        {
            return [];
        }

        // A rule that counts from the completion goes another way after the first day off that it meets.
        var mostNamed = track.IsFromCompletion ? 1 : MostNamed;

        var today = schedule.Situation.Today;
        return track.Series.WithoutOneOffs().WithoutDaysOff().FirstOfEachDay(Cursor.From(today), WallTime.EndOfYear(today.Year + 1))
            .Select(planned => planned.Day)
            .Where(day => recurrence.WorkingDays.IsDayOff(day) && !track.OccursOn(day))
            .Take(mostNamed)
            .Select(day => Describe(track, day, daysOff.LabelOf(day)));
    }

    private static string Describe(Track track, LocalDate day, string? name)
    {
        var label = string.IsNullOrEmpty(name) ? "" : $" ({TypedText.Quote(name)[1..^1]})";
        var landing = ShiftedDay(track.Series.Recurrence, day) ?? DayMovedByRule(track, day);
        return landing is { } moved && track.OccursOn(moved)
            ? $"{DateText.Format(day)}{label} moves to {DateText.Format(moved)}"
            : $"not on {DateText.Format(day)}{label}";
    }

    private static LocalDate? ShiftedDay(Recurrence recurrence, LocalDate day)
    {
        var oneWorkingDay = new Lead(1, Unit: null);
        return recurrence.Shift is { } shift ? oneWorkingDay.From(day, shift, recurrence.WorkingDays, new SearchBudget()) : null;
    }

    // A rule such as "the 25th or the previous working day" has moved the day to a neighbour that it has only because of days off.
    private static LocalDate? DayMovedByRule(Track track, LocalDate day)
    {
        var canMoveOneDay = track.IsFromCompletion || track.Rule is { DependsOnWorkingDays: true, StepsByWorkingDays: false };
        if (!canMoveOneDay)
        {
            return null;
        }

        var series = track.Series.WithoutOneOffs().WithoutUntil();
        var planned = DaysAround(series.WithoutDaysOff(), day).ToHashSet();
        var real = DaysAround(series, day).ToList();
        var neighbours = real.Where(other => other < day).TakeLast(1).Concat(real.Where(other => other > day).Take(1));
        return neighbours.Where(other => !planned.Contains(other))
            .Select(other => (LocalDate?)other)
            .MinBy(other => Math.Abs(Period.DaysBetween(day, other!.Value)));
    }

    private static IEnumerable<LocalDate> DaysAround(Series series, LocalDate day)
    {
        var first = WallTime.FromNumber(Math.Max(day.Number() - LongestMoveInDays, 1));
        return series.FirstOfEachDay(Cursor.From(first), day.PlusDaysCapped(LongestMoveInDays)).Select(other => other.Day);
    }
}
