namespace OrgCronBridge.Rpc.Answers;

/// <summary>The answer to <c>occurrence/find</c>.</summary>
internal sealed record FoundOccurrence(DayAndTime Date, bool IsDeadline);
