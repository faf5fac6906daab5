using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;

namespace OrgCronBridge.Core.Export;

/// <summary>For a two-way sync such as org-caldav's: all the dates of a timestamp in one component, which starts at it.</summary>
/// <remarks>Such a sync has one UID for a timestamp. After any edit on the server, it puts DTSTART in the timestamp's place.</remarks>
internal static class OneComponent
{
    /// <summary>Whether the usual export is such a component already.</summary>
    public static bool Is(RecurrenceSet[] sets, LocalDateTime present) => sets is [var only] && only.Start == only.Clock.FromLocal(present);

    /// <summary>A component is all-day or timed as a whole, so the present timestamp says which the dates are.</summary>
    public static RecurrenceSet AsList(UpcomingDates dates, TrackClocks clocks, LocalDate today)
    {
        var present = dates.All[0];
        var later = dates.All.Select(date => present.HasTime ? date.At : date.Day.AtMidnight()).Where(time => time > present.At);
        return DateList.Of([present.At, .. later.Distinct().Order()], clocks.ForDates(present.HasTime), today);
    }
}
