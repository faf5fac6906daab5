namespace OrgCronBridge.Core;

/// <summary>The sizes past which input is refused.</summary>
public static class Limits
{
    public const int RuleLength = 1024;
    public const int Occurrences = 10_000;
    public const int TimesPerDay = 8;
    public const int DaysOff = 20_000;

    /// <summary>A longer event with times is a project or a contract, and gives no days off.</summary>
    public const int DaysOfTimedEvent = 400;

    public const int Warnings = 20;
    public const int MessageBytes = 1 << 20;
    public const int CalendarFileBytes = 1 << 20;
}
