using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Files;

namespace OrgCronBridge.Rpc;

/// <summary>
/// Makes a request's <see cref="Situation"/>. Calendars and the local zone are read once, and only if an entry needs them.
/// </summary>
internal sealed class SituationReader(TaskRequest request, CalendarFiles files)
{
    private ReportedZone? localZone;

    /// <returns>With the situation, what notes the request's needs. It notes none for a client without <c>calendarNames</c>.</returns>
    public (Situation Situation, NeedsTracker? Needs) Read()
    {
        string[] sentNames = [.. (request.Calendars ?? []).Select(calendar => Parameters.Required(calendar?.Name, "name"))];
        var now = Parameters.Time(request.Now, "now");
        var situation = new Situation(now, request.Today is null ? now.Date : Parameters.Day(request.Today, "today"))
        {
            SearchYears = Parameters.SearchYears(request.SearchYears),
            DayStartHour = Parameters.Within(request.DayStartHour ?? 0, "dayStartHour", 0, 24),
            Weekend = Parameters.Weekend(request.Weekend),
        };
        var needs = request.CalendarNames is null ? null : new NeedsTracker(Sent(sentNames), now.Date, situation.SearchYears);
        var years = new KnownYears(request.Years ?? [], needs is null ? null : needs.NoteYear);
        var calendars = new CalendarReader(request.Calendars ?? [], years, new(files, situation.Budget));
        var unsent = needs is null ? null : new UnsentCalendars(request.CalendarNames!, years, needs);
        situation = situation with
        {
            FindCalendar = name => calendars.Find(name) ?? unsent?.Find(name),
            LocalZone = () => localZone ??= request.Offsets is null && needs is not null ? StandInZone(needs) : ReadLocalZone(years),
        };
        return (situation, needs);
    }

    private Needs Sent(string[] calendarNames) => new(
        [.. calendarNames.Distinct(StringComparer.OrdinalIgnoreCase)],
        [.. (request.Years ?? []).Distinct().Order()],
        request.Offsets is null ? null : true);

    // An entry can name a zone and never look at it, as when its rule has no time of day. That needs no offsets.
    private ReportedZone StandInZone(NeedsTracker needs) => new([(Instant.MinValue, Offset.Zero)], new KnownYears([], year =>
    {
        needs.NoteOffsets();
        if (request.Years?.Contains(year) != true)
        {
            needs.NoteYear(year);
        }
    }));

    private ReportedZone ReadLocalZone(KnownYears years)
    {
        var changes = (request.Offsets ?? []).Select(ReadChange).ToArray();
        var isInOrder = changes.Zip(changes.Skip(1)).All(pair => pair.First.From < pair.Second.From);
        return changes.Length > 0 && isInOrder ? new(changes, years) : throw BadOffsets();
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
