namespace OrgCronBridge.Core;

/// <summary>The parts of an Org entry that bear on its schedule.</summary>
public enum EntryField
{
    Cron,
    DayAnd,
    DeadlineRule,
    Anchor,
    DeadlineAnchor,
    Interval,
    Start,
    Until,
    Count,
    Skip,
    Shift,
    Zone,
    CatchUp,
    Lead,
    Except,
    Also,
    Scheduled,
    Deadline,
    Event,

    /// <summary>The days off that are set for all tasks.</summary>
    DaysOff,
}
