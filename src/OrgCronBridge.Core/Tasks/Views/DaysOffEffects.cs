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
        var (recurrence, today) = (track.Series.Recurrence, schedule.Situation.Today);
        if (recurrence.WorkingDays.DaysOff is not { } daysOff)
        {
            return [];
        }

        // Emacs sends its holidays for this year and the next. A chain goes another way after the first day off that it meets.
        return track.Series.WithoutDaysOff().FirstOfEachDay(Cursor.From(today), WallTime.EndOfYear(today.Year + 1))
            .Select(planned => planned.Day)
            .Where(day => recurrence.WorkingDays.IsDayOff(day) && !track.OccursOn(day))
            .Take(track.IsFromCompletion ? 1 : MostNamed)
            .Select(day => Describe(track.Series.Recurrence, day, daysOff.LabelOf(day)));
    }

    private static string Describe(Recurrence recurrence, LocalDate day, string? name)
    {
        var label = string.IsNullOrEmpty(name) ? "" : $" ({TypedText.Quote(name)[1..^1]})";
        if (recurrence.Shift is not { } shift)
        {
            return $"not on {DateText.Format(day)}{label}";
        }

        var landing = new Lead(1, null).From(day, (int)shift, recurrence.WorkingDays, new());
        return $"{DateText.Format(day)}{label} moves to {DateText.Format(landing)}";
    }
}
