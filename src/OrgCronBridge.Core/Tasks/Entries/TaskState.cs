using System.Text.Json.Serialization;

namespace OrgCronBridge.Core.Tasks.Entries;

[JsonConverter(typeof(JsonStringEnumConverter<TaskState>))]
public enum TaskState
{
    Open,
    Done,

    /// <summary>Org has just moved it by its repeater, so the timestamp is not the one that was completed.</summary>
    Repeated,
}
