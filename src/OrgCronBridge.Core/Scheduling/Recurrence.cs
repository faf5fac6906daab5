using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>The settings that make up a series.</summary>
public sealed record Recurrence(Pattern Pattern)
{
    public Occurrence? Start { get; init; }

    public LocalDate? Until { get; init; }

    public WorkingDays WorkingDays { get; init; } = WorkingDays.MondayToFriday;

    public Shift? Shift { get; init; }

    public Zones? Zones { get; init; }

    public OneOffs? OneOffs { get; init; }
}
