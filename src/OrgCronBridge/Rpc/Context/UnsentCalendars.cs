using OrgCronBridge.Core.Days;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Rpc.Context;

/// <summary>Stands in for the calendars that the client has named and not yet sent.</summary>
internal sealed class UnsentCalendars(string?[] given, KnownYears years, NeedsTracker needs)
{
    private readonly string[] names = Array.ConvertAll(given, name => Parameters.Required(name, "calendarNames"));

    // Most requests look up no calendar, and so make neither of these.
    private HashSet<string> Names => field ??= new(names, StringComparer.OrdinalIgnoreCase);

    // The real calendar may have holidays, so the years that are looked at count as lacking too.
    private DaysOff StandIn => field ??= DaysOff.Of(Array.Empty<DateInterval>()).KnownFor(years);

    public DaysOff? Find(string name)
    {
        if (!Names.TryGetValue(name, out var clientsSpelling))
        {
            return null;
        }

        needs.NoteCalendar(clientsSpelling);
        return StandIn;
    }
}
