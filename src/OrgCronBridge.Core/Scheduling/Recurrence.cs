using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>A day, and its time if it has one. One without is at midnight.</summary>
public readonly record struct Occurrence(LocalDateTime At, bool HasTime)
{
    public LocalDate Day => At.Date;

    public static Occurrence On(LocalDate day) => new(day.AtMidnight(), HasTime: false);
}

/// <summary>The settings that make up a series.</summary>
public sealed record Recurrence(Pattern Pattern)
{
    public Occurrence? Start { get; init; }

    public LocalDate? Until { get; init; }

    public WorkingDays WorkingDays { get; init; } = WorkingDays.MondayToFriday;

    public Shift? Shift { get; init; }

    public Zones? Zones { get; init; }
}
