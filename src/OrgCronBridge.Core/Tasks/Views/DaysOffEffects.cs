using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>Names the next occurrences that days off drop or move.</summary>
internal static class DaysOffEffects
{
    private const int MostNamed = 3;

    public static IEnumerable<string> Of(Schedule schedule, Track track)
    {
        var recurrence = track.Series.Recurrence;
        if (recurrence.WorkingDays.DaysOff is not { } daysOff)
        {
            return [];
        }

        // A rule that counts from the completion goes another way after the first day off that it meets.
        var mostNamed = track.IsFromCompletion ? 1 : MostNamed;

        // Emacs sends its holidays for this year and the next.
        var today = schedule.Situation.Today;
        return track.Series.WithoutOneOffs().WithoutDaysOff().FirstOfEachDay(Cursor.From(today), WallTime.EndOfYear(today.Year + 1))
            .Select(planned => planned.Day)
            .Where(day => recurrence.WorkingDays.IsDayOff(day) && !track.OccursOn(day))
            .Take(mostNamed)
            .Select(day => Describe(recurrence, day, daysOff.LabelOf(day)));
    }

    private static string Describe(Recurrence recurrence, LocalDate day, string? name)
    {
        var label = string.IsNullOrEmpty(name) ? "" : $" ({TypedText.Quote(name)[1..^1]})";
        if (recurrence.Shift is not { } shift)
        {
            return $"not on {DateText.Format(day)}{label}";
        }

        var oneWorkingDay = new Lead(1, Unit: null);
        var landing = new LeadOffset(oneWorkingDay, shift, recurrence.WorkingDays, new SearchBudget()).DayFor(day);
        return $"{DateText.Format(day)}{label} moves to {DateText.Format(landing)}";
    }
}
