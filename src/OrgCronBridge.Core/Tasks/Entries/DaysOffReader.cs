using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Days;
using static OrgCronBridge.Core.Tasks.Entries.EntryValues;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Reads a task's days off, and those that are set for all tasks: "Name your country" in docs/days-off.md.</summary>
internal sealed class DaysOffReader(Situation situation)
{
    /// <summary>The days off of all tasks. They are read only for a task that needs them, so their faults stop no other.</summary>
    public DaysOff? General() => IsGiven(situation.DaysOff)
        ? new BlamedDays(Read(situation.DaysOff, EntryField.DaysOff, publicHolidays: () => null), EntryField.DaysOff)
        : null;

    /// <summary>The same, unless a task's REPEAT_SKIP names a country in their place.</summary>
    public DaysOff? GeneralBeside(string? skip) =>
        IsGiven(situation.DaysOff) && !DayListParser.NamesPlace(skip ?? "", situation.FindCalendar) ? General() : null;

    public DaysOff? Own(string? skip) => IsGiven(skip) ? Read(skip, EntryField.Skip, General) : null;

    private DaysOff Read(string list, EntryField field, Func<DaysOff?> publicHolidays)
    {
        try
        {
            return DayListParser.ReadList(list, situation.FindCalendar, situation.Budget, publicHolidays);
        }
        catch (RefusalException refused) when (refused.Refusal.Field != EntryField.DaysOff)
        {
            throw new RefusalException(refused.Message, field);
        }
    }
}
