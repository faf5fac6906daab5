using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks;

namespace OrgCronBridge.Rpc;

/// <summary>Makes a request's <see cref="Situation"/>. Calendars and the local zone are read once, and only if an entry needs them.</summary>
internal sealed class SituationReader(TaskRequest request, CalendarFiles files)
{
    private ReportedZone? localZone;

    private KnownYears Years => field ??= new(request.Years ?? []);

    public Situation Read()
    {
        var calendars = new CalendarReader(request.Calendars ?? [], Years, files);
        var now = Parameters.Time(request.Now, "now");
        return new(now, request.Today is null ? now.Date : Parameters.Day(request.Today, "today"))
        {
            SearchYears = Parameters.SearchYears(request.SearchYears),
            DayStartHour = Parameters.Within(request.DayStartHour ?? 0, "dayStartHour", 0, 24),
            Weekend = Parameters.Weekend(request.Weekend),
            FindCalendar = calendars.Find,
            LocalZone = () => localZone ??= ReadLocalZone(),
        };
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
