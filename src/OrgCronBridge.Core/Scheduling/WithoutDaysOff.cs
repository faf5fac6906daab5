using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>Drops what falls on a day off.</summary>
internal sealed class WithoutDaysOff(IOccurrences source, WorkingDays workingDays) : IOccurrences
{
    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        var next = source.Next(after, last);
        while (next is { Date: var day } && workingDays.IsSkipped(day))
        {
            next = source.Next(day.LastSecond(), last);
        }

        return next;
    }
}
