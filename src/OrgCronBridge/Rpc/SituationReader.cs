using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Rpc;

/// <summary>
/// Makes a request's <see cref="Situation"/>. Calendars and the local zone are read once, and only if an entry needs them.
/// </summary>
internal sealed class SituationReader(TaskRequest request, CalendarFiles files)
{
    private ReportedZone? localZone;

    private KnownYears Years => field ??= new(request.Years ?? []);

    public Situation Read()
    {
        var budget = new SearchBudget();
        var calendars = new CalendarReader(request.Calendars ?? [], Years, new(files, budget));
        var now = Parameters.Time(request.Now, "now");
        return new(now, request.Today is null ? now.Date : Parameters.Day(request.Today, "today"))
        {
            SearchYears = Parameters.SearchYears(request.SearchYears),
            DayStartHour = Parameters.Within(request.DayStartHour ?? 0, "dayStartHour", 0, 24),
            Weekend = Parameters.Weekend(request.Weekend),
            Budget = budget,
            FindCalendar = calendars.Find,
            LocalZone = () => localZone ??= ReadLocalZone(),
        };
    }

    private ReportedZone ReadLocalZone()
    {
        var changes = (request.Offsets ?? []).Select(ReadChange).ToArray();
        var isInOrder = changes.Zip(changes.Skip(1)).All(pair => pair.First.From < pair.Second.From);
        return changes.Length > 0 && isInOrder ? new(changes, Years) : throw BadOffsets();
    }

    private static (Instant From, Offset Offset) ReadChange(long[]? change)
    {
        const long MostSeconds = 300_000_000_000, MostOffset = 18 * 3600;
        if (change is not [> -MostSeconds and < MostSeconds and var time, >= -MostOffset and <= MostOffset and var offset])
        {
            throw BadOffsets();
        }

        return (Instant.FromUnixTimeSeconds(Math.Min(time, Instant.MaxValue.ToUnixTimeSeconds())), Offset.FromSeconds((int)offset));
    }

    private static BadParameterException BadOffsets() =>
        new("\"offsets\" must hold pairs of Unix time and seconds east of UTC, in order of time");
}
