using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>A file that lists every free day, weekends included, gives a worked Saturday by leaving it out.</summary>
internal static class MissingWeekends
{
    private const int FewestWeekendDays = 16;
    private const double LeastShareOfWeekends = 0.8;
    private const double MostShareOfWeekdays = 0.5;

    /// <summary>For each year on its own, between its first day off and its last.</summary>
    public static List<LocalDate> In(ListedDays days) =>
        [.. days.YearsWithAtLeast(FewestWeekendDays).SelectMany(year => In(days, year))];

    private static List<LocalDate> In(ListedDays days, int year)
    {
        var all = new DateInterval(new(year, 1, 1), WallTime.EndOfYear(year)).ToList();
        var byWeekend = all[all.FindIndex(days.Contains)..(all.FindLastIndex(days.Contains) + 1)]
            .ToLookup(day => day.DayOfWeek >= IsoDayOfWeek.Saturday);
        var (weekends, weekdays) = (byWeekend[true].ToList(), byWeekend[false].ToList());
        var listsWeekends = weekends.Count >= FewestWeekendDays
            && weekends.Count(days.Contains) >= weekends.Count * LeastShareOfWeekends
            && weekdays.Count(days.Contains) < weekdays.Count * MostShareOfWeekdays;
        return listsWeekends ? weekends.FindAll(day => !days.Contains(day) && !days.IsWorked(day)) : [];
    }
}
