using OrgCronBridge.Core;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Rpc;

/// <summary>Makes a request's <see cref="Situation"/>. Calendars and the local zone are read once, and only if an entry needs them.</summary>
internal sealed class SituationReader(TaskRequest request, CalendarFiles files)
{
    // Lazy keeps a refusal too, so a bad file is not parsed again for each task of a batch.
    private readonly Dictionary<string, Lazy<DaysOff>> calendars = new(StringComparer.OrdinalIgnoreCase);
    private ReportedZone? localZone;

    private KnownYears Years => field ??= new(request.Years ?? []);

    public Situation Read()
    {
        foreach (var calendar in request.Calendars ?? [])
        {
            calendars.TryAdd(Parameters.Required(calendar?.Name, "name"), new(() => ReadCalendar(calendar!)));
        }

        var now = Parameters.Time(request.Now, "now");
        return new(now, request.Today is null ? now.Date : Parameters.Day(request.Today, "today"))
        {
            SearchYears = Parameters.SearchYears(request.SearchYears),
            FindCalendar = name => calendars.GetValueOrDefault(name)?.Value,
            LocalZone = () => localZone ??= ReadLocalZone(),
        };
    }

    private DaysOff ReadCalendar(NamedCalendar calendar)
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
            parts.Add(DaysOff.Of(holidays.Select(number => Parameters.Day(number, "holidays")).Select(day => new DateInterval(day, day))).KnownFor(Years));
        }

        return DaysOff.Union(parts);
    }

    private ReportedZone ReadLocalZone()
    {
        const long mostSeconds = 300_000_000_000, mostOffset = 18 * 3600;
        var bad = new BadParameterException("\"offsets\" must hold pairs of Unix time and seconds east of UTC, in order of time");
        (Instant From, Offset)[] changes = [.. (request.Offsets ?? []).Select(change => change is [> -mostSeconds and < mostSeconds, >= -mostOffset and <= mostOffset]
            ? (Instant.FromUnixTimeSeconds(Math.Min(change[0], Instant.MaxValue.ToUnixTimeSeconds())), Offset.FromSeconds((int)change[1]))
            : throw bad)];
        return changes.Length > 0 && changes.Zip(changes.Skip(1)).All(pair => pair.First.From < pair.Second.From) ? new(changes, Years) : throw bad;
    }
}
