using OrgCronBridge.Core;
using OrgCronBridge.Core.Export;
using OrgCronBridge.Files;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Context;
using OrgCronBridge.Rpc.Requests;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

/// <summary>The methods that give iCalendar's lines.</summary>
internal sealed class ExportMethods(CalendarFiles files)
{
    private const int MostMinutes = 1_000_000;
    private const int LongestZoneName = 200;

    [JsonRpcMethod("tasks/export")]
    public List<TaskAnswer> Export(ExportRequest request) => new Batch(new(request, files)).Answer(request.Tasks, (_, schedule) =>
    {
        var minutes = Parameters.Within(request.ExportMinutes ?? ExportSettings.OrgsMinutes, "exportMinutes", 0, MostMinutes);
        var layout = ReadLayout(request.ExportAs);
        var settings = new ExportSettings(request.ExportFormat ?? "", request.ExportZone, minutes) { Layout = layout };
        if (request.ExportTodo is { } todo)
        {
            return new ExportAnswer(IcalendarLines.OfTodo(schedule, [.. todo.Select(ReadPlanningField)], settings));
        }

        var (scheduled, deadline, @event) = ByTimestamp.Of(schedule, track => IcalendarLines.OfEvent(schedule, track, settings));
        return new ExportAnswer(scheduled, deadline, @event);
    });

    [JsonRpcMethod("zones/export")]
    public string[] ExportZones(ZonesRequest request) => RequestContext.Answer(request, files, situation =>
        IcalendarLines.OfZones(Parameters.Required(request.Zones, "zones").Select(ReadZone), situation));

    private static ZoneUse ReadZone(ZoneUse? zone) => zone is { Name.Length: > 0 and <= LongestZoneName } && !zone.Name.Any(char.IsControl)
        ? zone
        : throw new BadParameterException("\"zones\" must hold what the answers of tasks/export do");

    private static ExportLayout ReadLayout(string? name) => name switch
    {
        null => ExportLayout.Rules,
        "events" => ExportLayout.SingleEvents,
        "one" => ExportLayout.OneComponent,
        _ => throw new BadParameterException("\"exportAs\" must be events or one"),
    };

    private static EntryField ReadPlanningField(string? name) => name switch
    {
        "scheduled" => EntryField.Scheduled,
        "deadline" => EntryField.Deadline,
        _ => throw new BadParameterException("\"exportTodo\" must hold scheduled, deadline or both"),
    };
}
