using System.Reflection;
using System.Text.Json;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Calendars.Places;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Files;
using PolyType;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

/// <summary>The methods of docs/protocol.md. They take raw JSON, so that a bad parameter is refused in our words.</summary>
[GenerateShape(IncludeMethods = MethodShapeFlags.PublicInstance)]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "StreamJsonRpc calls instance methods.")]
internal sealed partial class Methods
{
    /// <summary>It stays at 1 for as long as released clients work. The package tells an older program by its version.</summary>
    internal const int Protocol = 1;

    private readonly CalendarFiles files = new();

    [JsonRpcMethod("server/info")]
    public ServerInfo Info() =>
        new(Protocol, typeof(Methods).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion);

    [JsonRpcMethod("server/names", UseSingleObjectParameterDeserialization = true)]
    public string[] Names(JsonElement parameters)
    {
        var request = Parameters.Read(parameters, WireJson.Default.NamesRequest);
        IEnumerable<string> names = Parameters.Required(request.Of, "of") switch
        {
            "zones" => DateTimeZoneProviders.Tzdb.Ids,
            "zoneData" => [NodaTime.TimeZones.TzdbDateTimeZoneSource.Default.TzdbVersion],
            "places" => KnownPlaces.All.Select(place => place.Code),
            _ => throw new BadParameterException("\"of\" must be zones, zoneData or places"),
        };
        return [.. names.Where(name => name.StartsWith(request.Prefix ?? "", StringComparison.OrdinalIgnoreCase))];
    }

    private static (T? Scheduled, T? Deadline, T? Event) ForEachStamp<T>(Schedule schedule, Func<Track, T> answer)
    {
        return (For(EntryField.Scheduled), For(EntryField.Deadline), For(EntryField.Event));

        T? For(EntryField field) => schedule.Tracks.Where(track => track.StampField == field).Select(answer).SingleOrDefault();
    }

    private T Answer<T>(JsonElement parameters, Func<TaskRequest, Situation, T> work) =>
        Answer(parameters, (request, situation, _) => work(request, situation));

    private T Answer<T>(JsonElement parameters, Func<TaskRequest, Situation, NeedsTracker?, T> work)
    {
        var request = Parameters.Read(parameters, WireJson.Default.TaskRequest);
        var (situation, needs) = new SituationReader(request, files).Read();
        return needs is null ? work(request, situation, null) : needs.AnswerOrAsk(() => work(request, situation, needs));
    }
}
