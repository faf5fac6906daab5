namespace OrgCronBridge.Core.Days;

/// <summary>What a calendar is read for.</summary>
public enum CalendarUse
{
    /// <summary>Only whole days count, and a meeting is none.</summary>
    DaysOff,

    /// <summary>A rule repeats on its events, such as bin days. One that has a time counts by its day.</summary>
    Events,
}
