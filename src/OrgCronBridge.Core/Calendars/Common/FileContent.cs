using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>What was read from a file. It outlasts a request, and so do the years of repeats that were worked out.</summary>
internal sealed record FileContent(string Name, ListedDays Listed, List<RepeatingEvent> Repeating, List<string> Warnings, CalendarUse Use)
{
    public Dictionary<int, ListedDays> RepeatsByYear { get; } = [];

    /// <summary>Whether any repeats were still to come, when that was last asked.</summary>
    public (LocalDate Today, bool HasRepeats)? LastLookAhead { get; set; }
}
