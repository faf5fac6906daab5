using OrgCronBridge.Core;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Rpc;

/// <param name="Holidays">Days worked out for the request's years only.</param>
/// <param name="Fault">Why Emacs could not make the calendar. Only the entries that use it are refused.</param>
internal sealed record NamedCalendar(string? Name, string?[]? Dates, string?[]? Files, int[]? Holidays, string? Fault);

/// <summary>The calendars of one request. Each is read once, and only if an entry names it.</summary>
internal sealed class CalendarReader
{
    // Lazy keeps a refusal too, so a bad file is not parsed again for each task of a batch.
    private readonly Dictionary<string, Lazy<DaysOff>> calendars = new(StringComparer.OrdinalIgnoreCase);

    public CalendarReader(IEnumerable<NamedCalendar?> given, KnownYears years, CalendarFiles files)
    {
        foreach (var calendar in given)
        {
            calendars.TryAdd(Parameters.Required(calendar?.Name, "name"), new(() => Read(calendar!, years, files)));
        }
    }

    public DaysOff? Find(string name) => calendars.GetValueOrDefault(name)?.Value;

    private static DaysOff Read(NamedCalendar calendar, KnownYears years, CalendarFiles files)
    {
        var place = $"calendar {TypedText.Quote(calendar.Name)}";
        if (calendar.Fault is not null)
        {
            throw new RefusalException($"{place}: {calendar.Fault}");
        }

        List<DaysOff> parts =
        [
            DayListParser.ReadLines((calendar.Dates ?? []).Select(date => Parameters.Required(date, "dates")), _ => place),
            .. (calendar.Files ?? []).Distinct().Select(path => files.Read(Parameters.Required(path, "files"))),
        ];
        if (calendar.Holidays is { } holidays)
        {
            var days = holidays.Select(number => Parameters.Day(number, "holidays"));
            parts.Add(DaysOff.Of(days.Select(day => new DateInterval(day, day))).KnownFor(years));
        }

        return DaysOff.Union(parts);
    }
}
