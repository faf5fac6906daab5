namespace OrgCronBridge.Rpc.Requests;

// The parameters of the methods that take no task. docs/protocol.md says what each means.

internal sealed record NamesRequest(string? Of, string? Prefix);

internal sealed record OccurrencesRequest(string? Rule, string? After, int? Count, bool? DayAnd, bool? ByMinute) : SituationRequest;

internal sealed record DaysRequest(string? Rule, int? First, int? Last, int[]? Weekend);

internal sealed record DiaryRequest(string? Text, int? First, int? Last) : SituationRequest;
