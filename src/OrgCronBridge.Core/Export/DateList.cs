using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;

namespace OrgCronBridge.Core.Export;

/// <summary>The last resort, for what no RRULE can say: the dates of the next two years, as RDATE.</summary>
internal static class DateList
{
    public const int Years = 2;

    private const int FewestDates = 2;

    /// <param name="dates">Local times, in order.</param>
    public static RecurrenceSet Of(LocalDateTime[] dates, CalendarClock clock, LocalDate today)
    {
        // The first is listed although it is DTSTART, since some calendars count DTSTART only beside an RRULE.
        var first = RecurrenceSet.Once(clock, dates[0]);
        return first with { Added = [.. Choose(dates, today).Select(first.Clock.FromLocal)] };
    }

    private static IEnumerable<LocalDateTime> Choose(LocalDateTime[] dates, LocalDate today)
    {
        var lastDay = UpcomingDates.YearsAfter(LocalDate.Max(today, dates[0].Date), Years);
        LocalDateTime[] wanted = [.. dates.TakeWhile((date, index) => index < FewestDates || date.Date <= lastDay)];

        // An event can have begun long ago. If the list is too long, its past gives way first, all but the first date.
        var surplus = wanted.Length - RecurrenceSet.MostListed;
        var pastAfterFirst = wanted.Skip(1).Count(date => date.Date < today);
        var dropped = Math.Clamp(surplus, 0, pastAfterFirst);
        return wanted.Skip(1 + dropped).Prepend(wanted[0]).Take(RecurrenceSet.MostListed);
    }
}
