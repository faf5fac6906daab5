namespace OrgCronBridge.Core.Calendars.Common;

internal static class WordSet
{
    /// <summary>The words between the bars, to be matched in any letter case.</summary>
    public static HashSet<string> Of(string words) => new(words.Split('|'), StringComparer.OrdinalIgnoreCase);
}
