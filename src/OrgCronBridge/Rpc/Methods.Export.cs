using System.Text.Json;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Export;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

// The method for iCalendar export.
internal sealed partial class Methods
{
    private const int MostExportMinutes = 1_000_000;

    [JsonRpcMethod("tasks/export", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Export(JsonElement parameters) => Batch(parameters, (request, _, schedule) =>
    {
        var minutes = Parameters.Within(request.ExportMinutes ?? ExportSettings.OrgsMinutes, "exportMinutes", 0, MostExportMinutes);
        var settings = new ExportSettings(request.ExportFormat ?? "", request.ExportZone, minutes);
        if (request.ExportTodo is { } todo)
        {
            return new(ScheduledLines: IcalendarLines.OfTodo(schedule, [.. todo.Select(ReadPlanningField)], settings));
        }

        var (scheduled, deadline, @event) = ForEachStamp(schedule, track => IcalendarLines.OfEvent(schedule, track, settings));
        return new(ScheduledLines: scheduled, DeadlineLines: deadline, EventLines: @event);
    });

    private static EntryField ReadPlanningField(string? name) => name switch
    {
        "scheduled" => EntryField.Scheduled,
        "deadline" => EntryField.Deadline,
        _ => throw new BadParameterException("\"exportTodo\" must hold scheduled, deadline or both"),
    };
}
