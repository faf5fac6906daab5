namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Gives the repeats of an event that overlap some days.</summary>
internal delegate IEnumerable<DateInterval> Repeats(DateInterval window, SearchBudget budget);

internal sealed record RepeatingEvent(Repeats Repeats, string? Label, bool IsWorked);
