using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>What is doubtful in the calendars that a schedule goes by.</summary>
internal static class CalendarWarnings
{
    /// <param name="due">The day for which they must be right.</param>
    public static IEnumerable<Refusal> Of(Schedule schedule, LocalDate due)
    {
        var settings = schedule.Settings;
        var ofRules = schedule.Tracks.SelectMany(
            track => (track.Rule?.Calendars ?? []).SelectMany(calendar => Of(calendar.Days.Value, track.RuleField)));
        return RunOut(schedule.Main, due)
            .Concat(Of(settings.GeneralDaysOff, EntryField.DaysOff))
            .Concat(Of(settings.WorkingDays.Skipped, EntryField.Skip))
            .Concat(ofRules)
            .DistinctBy(warning => warning.Message);

        IEnumerable<Refusal> Of(DaysOff? days, EntryField field) => days?.Warnings(due).Select(text => new Refusal(text, field)) ?? [];
    }

    // The task is on its last date, or goes on by the other parts of its rule.
    private static IEnumerable<Refusal> RunOut(Track track, LocalDate due)
    {
        if (!CalendarEnd.CanRunOut(track))
        {
            return [];
        }

        var isLast = track.Series.Next(Cursor.After(due.LastSecond())) is null;
        return (isLast ? CalendarEnd.After(track, due) : CalendarEnd.Before(track, due)) is { } text ? [new(text, track.RuleField)] : [];
    }
}
