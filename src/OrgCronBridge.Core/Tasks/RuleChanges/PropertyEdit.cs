using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>What a <see cref="Change"/> holds for a property that goes from one text to another: null if it stays.</summary>
/// <remarks>A value that is only spelled differently stays as the user wrote it.</remarks>
internal static class PropertyEdit
{
    public static string? OfText(string? before, string? after) => before == after ? null : after ?? Change.Removed;

    public static string? OfDate(string? before, string? after) => Spelled(before) == Spelled(after) ? null : OfText(before, after);

    public static string? OfDaysOff(string? before, string? after) =>
        ScheduleLine.AreSameDaysOff(before, after) ? null : OfText(before, after);

    public static string? Removing(string? before) => OfText(before, after: null);

    // A date in our own spelling, and anything else as it is.
    private static string? Spelled(string? date) => Timestamp.InProperty(date)?.Bare ?? date;
}
