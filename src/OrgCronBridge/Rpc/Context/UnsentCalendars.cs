using OrgCronBridge.Core.Days;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Rpc.Context;

/// <summary>Stands in for the calendars that the client has named and not yet sent.</summary>
internal sealed class UnsentCalendars
{
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly NeedsTracker needs;
    private readonly DaysOff standIn;

    public UnsentCalendars(IEnumerable<string?> names, KnownYears years, NeedsTracker needs)
    {
        this.names.UnionWith(names.Select(name => Parameters.Required(name, "calendarNames")));
        this.needs = needs;

        // The real calendar may have holidays, so the years that are looked at count as lacking too.
        standIn = DaysOff.Of(Array.Empty<DateInterval>()).KnownFor(years);
    }

    public DaysOff? Find(string name)
    {
        if (!names.TryGetValue(name, out var clientsSpelling))
        {
            return null;
        }

        needs.NoteCalendar(clientsSpelling);
        return standIn;
    }
}
