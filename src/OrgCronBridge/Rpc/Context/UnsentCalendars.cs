using OrgCronBridge.Core.Days;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Rpc.Context;

/// <summary>Stands in for the calendars that the client has named and not yet sent.</summary>
internal sealed class UnsentCalendars(string?[] given, KnownYears years, NeedsTracker needs)
{
    private readonly string[] names = Array.ConvertAll(given, name => Parameters.Required(name, "calendarNames"));

    // Most requests look up no calendar, and so do not make this.
    private HashSet<string> Names => field ??= new(names, StringComparer.OrdinalIgnoreCase);

    public DaysOff? Find(string name)
    {
        if (!Names.TryGetValue(name, out var clientsSpelling))
        {
            return null;
        }

        needs.NoteCalendar(clientsSpelling);

        // The real calendar may have holidays, so the years that are looked at count as lacking too.
        // With one day in a year, a rule that goes by it looks as far ahead as a yearly feast would take it.
        return new StandInDays(name, isYearly: true).KnownFor(years);
    }
}
