namespace OrgCronBridge.Core.Scheduling;

/// <summary>A day, and its time if it has one. One without is at midnight.</summary>
public readonly record struct Occurrence(LocalDateTime At, bool HasTime)
{
    public LocalDate Day => At.Date;

    public static Occurrence On(LocalDate day) => new(day.AtMidnight(), HasTime: false);
}
