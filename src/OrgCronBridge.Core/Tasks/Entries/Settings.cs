using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>
/// The properties of an <see cref="Entry"/>, each known to be valid. What they mean together is for <see cref="Schedule"/> to say.
/// </summary>
public sealed record Settings
{
    public Rule? Rule { get; init; }

    /// <summary>REPEAT_DEADLINE as a rule.</summary>
    public Rule? DeadlineRule { get; init; }

    public RepeatInterval? Interval { get; init; }

    public Occurrence? Start { get; init; }

    public LocalDate? Until { get; init; }

    /// <summary>Occurrences left, the current one included.</summary>
    public int? Count { get; init; }

    public required WorkingDays WorkingDays { get; init; }

    /// <summary>The days off of all tasks, if they are among <see cref="WorkingDays"/>.</summary>
    public DaysOff? GeneralDaysOff { get; init; }

    public Shift? Shift { get; init; }

    public Zones? Zones { get; init; }

    public bool CatchUp { get; init; }

    public Lead? Lead { get; init; }

    /// <summary>In the order of time, as <see cref="Also"/> is.</summary>
    internal ListedDate[] Except { get; init; } = [];

    internal ListedDate[] Also { get; init; } = [];

    internal bool HasOneOffs => Except.Length + Also.Length > 0;

    /// <summary>Whether a range in <see cref="Except"/> holds a time.</summary>
    internal bool IsPaused(LocalDateTime time) => Array.Exists(Except, item => item.IsRange && item.Holds(time));
}
