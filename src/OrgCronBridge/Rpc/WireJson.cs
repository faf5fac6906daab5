using System.Text.Json;
using System.Text.Json.Serialization;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Tasks.Occurrences;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Context;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Rpc;

/// <summary>Every type that crosses the wire. Native AOT has no reflection to fall back on.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters = [typeof(RefusalConverter)])]

// Requests.
[JsonSerializable(typeof(NamesRequest))]
[JsonSerializable(typeof(OccurrencesRequest))]
[JsonSerializable(typeof(DaysRequest))]
[JsonSerializable(typeof(DiaryRequest))]
[JsonSerializable(typeof(CompleteRequest))]
[JsonSerializable(typeof(SkipRequest))]
[JsonSerializable(typeof(OccurrenceRequest))]
[JsonSerializable(typeof(AlignRequest))]
[JsonSerializable(typeof(SetRequest))]
[JsonSerializable(typeof(OfferRequest))]
[JsonSerializable(typeof(DescribeRequest))]
[JsonSerializable(typeof(BatchRequest))]
[JsonSerializable(typeof(ProjectRequest))]
[JsonSerializable(typeof(HabitsRequest))]
[JsonSerializable(typeof(ExportRequest))]
[JsonSerializable(typeof(ZonesRequest))]

// Results.
[JsonSerializable(typeof(ServerInfo))]
[JsonSerializable(typeof(string[]))]
[JsonSerializable(typeof(int[]))]
[JsonSerializable(typeof(DayAndTime[]))]
[JsonSerializable(typeof(Change))]
[JsonSerializable(typeof(PlanChange))]
[JsonSerializable(typeof(FoundOccurrence))]
[JsonSerializable(typeof(Description))]
[JsonSerializable(typeof(List<TaskAnswer>))]

// The data of errors.
[JsonSerializable(typeof(Fault))]
[JsonSerializable(typeof(YearNeeded))]
[JsonSerializable(typeof(Needs))]
internal sealed partial class WireJson : JsonSerializerContext
{
    /// <summary>Writes a warning as a <see cref="Answers.Fault"/>.</summary>
    internal sealed class RefusalConverter : JsonConverter<Refusal>
    {
        public override Refusal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Refusal value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, Answers.Fault.Of(value), Default.Fault);
    }
}
