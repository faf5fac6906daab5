using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Finds out whether a rule has no more dates only because a calendar that it goes by has run out.</summary>
/// <remarks>That is no end which the user set: the publisher's next file will go on. So it never finishes a task.</remarks>
internal static class CalendarEnd
{
    // An offset reaches a year, so a calendar may have days for that long after its rule's last date.
    private const int YearsToSpare = 2;

    /// <summary>What to say, for a track that has nothing after a day. Null if its calendars go on, or need not.</summary>
    public static string? After(Track track, LocalDate day)
    {
        var end = EndOf(track.Series.Recurrence);
        var spare = WallTime.EndOfYear(day.Year + YearsToSpare);
        return end <= day ? null : Before(track, LocalDate.Min(end ?? spare, spare));
    }

    /// <summary>What to say of a calendar that has nothing from a day on. Null if there is none such.</summary>
    public static string? Before(Track track, LocalDate day)
    {
        var series = track.Series;
        var (name, days) = CalendarsOf(track).FirstOrDefault(one => FirstOf(one.Days, day, series.Horizon(day.AtMidnight())) is null);
        if (days is null)
        {
            return null;
        }

        return FirstOf(days, day, new(Math.Max(1, day.Year - series.SearchYears), 1, 1)) is { } last
            ? $"{name} has run out of days after {DateText.Format(last)}; get a newer file, or add more days"
            : $"{name} has no days; {days.Warnings(day).FirstOrDefault() ?? "check its file, and the words that pick from that"}";
    }

    public static bool CanRunOut(Track track) => CalendarsOf(track).Any();

    private static IEnumerable<(string Name, DaysOff Days)> CalendarsOf(Track track)
    {
        foreach (var calendar in track.Rule?.Calendars ?? [])
        {
            yield return ($"the calendar {TypedText.Quote(calendar.Name)}", calendar.Days.Value);
        }

        if (track.Rule?.NeedsDaysOff == true && track.Series.Recurrence.WorkingDays.DaysOff is { } daysOff)
        {
            yield return ("your list of days off", daysOff);
        }
    }

    private static LocalDate? EndOf(Recurrence recurrence)
    {
        LocalDate? lastYear = recurrence.Pattern is { End: not null, LastNamedYear: { } year } ? WallTime.EndOfYear(year) : null;
        return new[] { recurrence.Until, lastYear }.Min();
    }

    // The first day that is met on the way from one day to another, which may be earlier.
    private static LocalDate? FirstOf(DaysOff days, LocalDate from, LocalDate to) =>
        new Patterns.CalendarDays("", new(days)).Find(
            from, from <= to ? 1 : -1, inclusive: true, to, new(new(null, WorkingDays.MondayToFriday, new())));
}
