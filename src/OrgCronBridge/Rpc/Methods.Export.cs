using System.Text.Json;
using System.Text.Json.Serialization;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Export;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

// The method for iCalendar export.
internal sealed partial class Methods
{
    private const int MostExportMinutes = 1_000_000;

    [JsonRpcMethod("tasks/export", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Export(JsonElement parameters)
    {
        var export = Parameters.Read(parameters, ExportJson.Default.ExportRequest);
        var minutes =
            Parameters.Within(export.ExportMinutes ?? ExportSettings.OrgsMinutes, "exportMinutes", 0, MostExportMinutes);
        var todo = export.ExportTodo?.Select(ReadPlanningField).ToArray();

        // Emacs asks once for each entry, and the dates that each rule was fitted to would pile up in the old generation.
        GC.Collect();
        return Batch(parameters, (request, _, schedule) =>
        {
            var settings = new ExportSettings(request.ExportFormat ?? "", request.ExportZone, minutes);
            if (todo is not null)
            {
                return new(ScheduledLines: IcalendarLines.OfTodo(schedule, todo, settings));
            }

            var (scheduled, deadline, @event) =
                ForEachStamp(schedule, track => IcalendarLines.OfEvent(schedule, track, settings));
            return new(ScheduledLines: scheduled, DeadlineLines: deadline, EventLines: @event);
        });
    }

    private static EntryField ReadPlanningField(string? name) => name switch
    {
        "scheduled" => EntryField.Scheduled,
        "deadline" => EntryField.Deadline,
        _ => throw new BadParameterException("\"exportTodo\" must hold scheduled, deadline or both"),
    };
}

/// <summary>What <c>tasks/export</c> takes besides a <see cref="TaskRequest"/>.</summary>
/// <param name="ExportTodo">Asks for a VTODO with these timestamps, instead of a VEVENT for each.</param>
internal sealed record ExportRequest(int? ExportMinutes, string?[]? ExportTodo);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(ExportRequest))]
internal sealed partial class ExportJson : JsonSerializerContext;
