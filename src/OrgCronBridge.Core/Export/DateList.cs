using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export;

/// <summary>The last resort, for what no RRULE can say: the dates of the next two years, as RDATE.</summary>
internal static class DateList
{
    public const int Years = 2;

    private const int FewestDates = 2;

    // ical.js leaves out a DTSTART that has RDATEs and no RRULE, and libical shows it twice if it is an RDATE too.
    private static readonly Recur JustTheStart = new(IntervalUnit.Year) { Count = 1 };

    /// <param name="dates">Local times, in order.</param>
    public static RecurrenceSet Of(LocalDateTime[] dates, CalendarClock clock, LocalDate today)
    {
        var first = RecurrenceSet.Once(clock, dates[0]);
        LocalDateTime[] later = [.. Choose(dates, today).Select(first.Clock.FromLocal).Distinct().Skip(1)];
        return later is [] ? first : first with { Rule = JustTheStart, Added = later };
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
