using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Patterns;

/// <summary>The days that a calendar lists, but for those that it gives as worked.</summary>
/// <param name="calendar">Null for the task's own days off.</param>
internal sealed class CalendarDays(string name, Lazy<DaysOff>? calendar) : DaySet
{
    protected override ulong Pick(in Month month, DaySearch search)
    {
        var days = search.IsTrial ? new StandInDays(name) : calendar?.Value ?? search.WorkingDays.DaysOff;
        return days?.OffIn(month.Year, month.Number) ?? 0;
    }
}
