using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using static OrgCronBridge.Core.Tasks.Entries.EntryValues;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Reads a task's days off, and those that are set for all tasks: "Name your country" in docs/days-off.md.</summary>
internal sealed class DaysOffReader(Situation situation)
{
    private DaysOff? general;

    /// <summary>The days off of all tasks. They are read only for a task that needs them, so their faults stop no other.</summary>
    public DaysOff? General() => IsGiven(situation.DaysOff)
        ? general ??= new BlamedDays(Read(situation.DaysOff, EntryField.DaysOff, publicHolidays: () => null), EntryField.DaysOff)
        : null;

    /// <summary>The same, unless a task's REPEAT_SKIP names a country in their place.</summary>
    public DaysOff? GeneralBeside(string? skip) =>
        IsGiven(situation.DaysOff) && !DayListParser.NamesPlace(skip ?? "", situation.FindCalendar) ? General() : null;

    public DaysOff? Own(string? skip) => IsGiven(skip) ? Read(skip, EntryField.Skip, General) : null;

    /// <summary>Finds the calendars that a rule names.</summary>
    public CalendarFinder ForRule(EntryField field) =>
        (name, use) => new BlamedDays(Read($"\"{name}\"", field, General, use), field);

    private DaysOff Read(string list, EntryField field, Func<DaysOff?> publicHolidays, CalendarUse use = CalendarUse.DaysOff)
    {
        try
        {
            var findCalendar = use == CalendarUse.Events ? situation.FindEvents : situation.FindCalendar;
            return DayListParser.ReadList(list, findCalendar, situation.Budget, publicHolidays);
        }
        catch (RefusalException refused) when (refused.Refusal.Field != EntryField.DaysOff)
        {
            throw new RefusalException(refused.Message, field);
        }
    }
}
