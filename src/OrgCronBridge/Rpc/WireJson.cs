using System.Text.Json;
using System.Text.Json.Serialization;
using OrgCronBridge.Core.Tasks.Policies;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>Every type that crosses the wire. Native AOT has no reflection to fall back on.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters = [typeof(RefusalConverter)])]
[JsonSerializable(typeof(JsonElement))]
[JsonSerializable(typeof(NamesRequest))]
[JsonSerializable(typeof(OccurrencesRequest))]
[JsonSerializable(typeof(DaysRequest))]
[JsonSerializable(typeof(TaskRequest))]
[JsonSerializable(typeof(ServerInfo))]
[JsonSerializable(typeof(string[]))]
[JsonSerializable(typeof(int[]))]
[JsonSerializable(typeof(DayAndTime[]))]
[JsonSerializable(typeof(Change))]
[JsonSerializable(typeof(Description))]
[JsonSerializable(typeof(List<BatchAnswer>))]
[JsonSerializable(typeof(YearNeeded))]
[JsonSerializable(typeof(Needs))]
[JsonSerializable(typeof(CommonErrorData))]
internal sealed partial class WireJson : JsonSerializerContext;
