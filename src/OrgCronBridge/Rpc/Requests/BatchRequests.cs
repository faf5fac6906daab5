using OrgCronBridge.Core.Export;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Rpc.Requests;

// The parameters of the methods for many tasks. docs/protocol.md says what each means.

internal record BatchTask(Entry? Entry);

/// <param name="Done">The days on which the habit was completed.</param>
internal sealed record HabitTask(Entry? Entry, int[]? Done, int? Slack) : BatchTask(Entry);

/// <summary>For the methods that take nothing but the tasks.</summary>
internal sealed record BatchRequest(BatchTask?[]? Tasks) : SituationRequest;

internal sealed record ProjectRequest(BatchTask?[]? Tasks, int? First, int? Last, int? Count, int? PerDay, bool? Latest)
    : SituationRequest;

internal sealed record HabitsRequest(HabitTask?[]? Tasks, int? First, int? Last) : SituationRequest;

internal sealed record ExportRequest(
    BatchTask?[]? Tasks, string? ExportZone, string? ExportFormat, int? ExportMinutes, string?[]? ExportTodo, string? ExportAs)
    : SituationRequest;

internal sealed record ZonesRequest(ZoneUse?[]? Zones) : SituationRequest;
