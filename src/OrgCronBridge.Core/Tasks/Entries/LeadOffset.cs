using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Where a timestamp lies that keeps REPEAT_LEAD from the main one: SCHEDULED before it, or DEADLINE after it.</summary>
internal sealed class LeadOffset(Lead lead, Shift side, WorkingDays workingDays, SearchBudget budget)
{
    public LocalDate DayFor(LocalDate mainDay) => lead.From(mainDay, side, workingDays, budget) ?? throw OutsideCalendar();

    public void RefuseIfOutsideCalendar(LocalDate mainDay)
    {
        if (lead.From(mainDay, side, workingDays, budget) is null)
        {
            throw OutsideCalendar();
        }
    }

    private static RefusalException OutsideCalendar() => new("it leads outside the years 1 to 9999", EntryField.Lead);
}
