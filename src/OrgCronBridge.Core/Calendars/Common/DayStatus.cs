namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>What a day of a file is.</summary>
internal enum DayStatus
{
    Off,
    Worked,

    /// <summary>Listed, but neither: a meeting, or a day that the file marks as not off.</summary>
    Other,
}
