namespace OrgCronBridge.Core.Org;

/// <summary>A timestamp without a time, or a range of two, in a file of days off.</summary>
internal sealed record AllDayTimestamp(DateInterval Days, Repeater? Repeater);
