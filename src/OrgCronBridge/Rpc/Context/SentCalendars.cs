using OrgCronBridge.Core;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;
using OrgCronBridge.Files;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Rpc.Context;

/// <summary>The calendars that came with one request. Each is read once, and only if an entry names it.</summary>
internal sealed class SentCalendars
{
    // Lazy keeps a refusal too, so a bad file is not parsed again for each task of a batch.
    private readonly Dictionary<string, Lazy<DaysOff>> calendars = new(StringComparer.OrdinalIgnoreCase);

    public SentCalendars(IEnumerable<NamedCalendar?> given, KnownYears years, RequestFiles files, CalendarUse use)
    {
        foreach (var calendar in given)
        {
            calendars.TryAdd(Parameters.Required(calendar?.Name, "name"), new(() => Read(calendar!, years, files, use)));
        }
    }

    public string[] Names() => [.. calendars.Keys];

    public DaysOff? Find(string name) => calendars.GetValueOrDefault(name)?.Value;

    private static DaysOff Read(NamedCalendar calendar, KnownYears years, RequestFiles files, CalendarUse use)
    {
        var (dates, filtered) = ReadDefinition(calendar);
        var unfiltered = Strings(calendar.Files, "files").Select(path => new ChosenFile(path, new(WordFilter.None)));
        var chosen = unfiltered.Concat(filtered)
            .Select(file => file with { Reading = file.Reading with { Use = use, DateStyle = calendar.DateStyle } });
        List<DaysOff> parts = [dates, .. files.Read(chosen)];
        if (calendar.Holidays is { } holidays)
        {
            var days = holidays.Select(number => Parameters.Day(number, "holidays"));
            var labelled = days.Select((day, index) => (new DateInterval(day, day), calendar.Labels?.ElementAtOrDefault(index)));
            parts.Add(DaysOff.Of(labelled).KnownFor(years).CheckingEachYear(year => RefuseIfFaulty(calendar, year)));
        }

        return DaysOff.Union(parts).WithWarnings(calendar.Warning is { } warning ? [warning] : []);
    }

    // A fault here is in the user's settings, so it is named by the calendar and not by a file.
    private static (DaysOff Dates, ChosenFile[] Filtered) ReadDefinition(NamedCalendar calendar)
    {
        try
        {
            if (calendar.Fault is not null)
            {
                throw new RefusalException(calendar.Fault);
            }

            return (DayListParser.ReadItems(Strings(calendar.Dates, "dates")), [.. (calendar.FilteredFiles ?? []).Select(ReadWords)]);
        }
        catch (RefusalException refused)
        {
            throw Refuse(calendar, refused.Message);
        }
    }

    // A request has spare years, and those of other tasks. A holiday form that fails in them must do no harm.
    private static void RefuseIfFaulty(NamedCalendar calendar, int year)
    {
        foreach (var fault in calendar.YearFaults ?? [])
        {
            if (fault?.Year == year)
            {
                throw Refuse(calendar, Parameters.Required(fault.Message, "message"));
            }
        }
    }

    private static RefusalException Refuse(NamedCalendar calendar, string message) =>
        new($"calendar {TypedText.Quote(calendar.Name)}: {message}", EntryField.Skip);

    private static ChosenFile ReadWords(FilteredFile? file) => new(
        Parameters.Required(file?.Path, "path"),
        new(new(Strings(file!.Only, "only"), Strings(file.Except, "except"), Strings(file.Working, "working"))));

    private static IEnumerable<string> Strings(string?[]? values, string name) =>
        (values ?? []).Select(value => Parameters.Required(value, name));
}
