namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>What a day of a file is.</summary>
internal enum DayStatus
{
    Off,
    Worked,

    /// <summary>Worked by its title or by a table's flag. A table of all days says that of each ordinary working day too.</summary>
    SaidToBeWorked,

    /// <summary>A day of the weekend whose title most often means that it is worked.</summary>
    PerhapsWorked,

    /// <summary>Listed, but neither: a meeting, or a day that the file marks as not off.</summary>
    Other,
}
