namespace OrgCronBridge.Core.Calendars.Common;

internal static class FileFormats
{
    /// <summary>Ends the refusal of a file that may be in none of our formats.</summary>
    public const string Advice = "use an .ics file, an Org file, or a text or CSV file with dates like 2026-03-06";
}
