using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>What was read from a file. It outlasts a request, and so do the years of repeats that were worked out.</summary>
internal sealed record FileContent(string Name, ListedDays Listed, List<RepeatingEvent> Repeating, List<string> Warnings)
{
    public Dictionary<int, ListedDays> RepeatsByYear { get; } = [];

    /// <summary>Whether it has repeats from the year on that was last asked about.</summary>
    public (int Year, bool HasRepeats)? LastLookAhead { get; set; }
}
