using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Patterns;

/// <summary>One series' use of a <see cref="DaySet"/>: its frame, and what has been worked out from that.</summary>
internal sealed class DaySearch(Frame frame)
{
    private const int StepsPerSet = 4;

    private Dictionary<DaySet, DaySet>? resolved;

    public static LocalDate FirstDay => new(1, 1, 1);

    public Frame Frame => frame;

    public WorkingDays WorkingDays => frame.WorkingDays;

    public LocalDate Start => frame.Start!.Value.Day;

    /// <summary>Whether it only compares two readings of a text. No calendar is at hand for that, and nothing may be refused.</summary>
    public bool IsTrial { get; init; }

    /// <summary>How much work has been done, where one set in one month is 1.</summary>
    public long Work { get; private set; }

    public void Spend(int work = 1)
    {
        Work += work;
        frame.Budget.Spend(work * StepsPerSet);
    }

    /// <summary>What a set that depends on the start comes to. It is worked out once.</summary>
    public DaySet Resolved(EveryNthSpan set)
    {
        resolved ??= [];
        return resolved.TryGetValue(set, out var known) ? known : resolved[set] = set.Resolve(this);
    }
}
