namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>What a user is told of the formats that are read, and of those that are not.</summary>
internal static class FileFormats
{
    /// <summary>Ends the refusal of a file that may be in none of our formats.</summary>
    public const string Advice = "use an .ics file, an Org file, or a text or CSV file with dates like 2026-03-06";

    /// <summary>Where <c>:only</c>, <c>:except</c> and <c>:working</c> are written.</summary>
    public const string PlaceOfWords = "after the file's name in org-repeat-by-cron-calendars";

    /// <summary>Names the format that a file's first characters show, if it is one that we know of and do not read.</summary>
    public static string? Unsupported(string opening) => opening switch
    {
        ['P', 'K', '\u0003', ..] => "a spreadsheet or a ZIP archive",
        ['%', 'P', 'D', 'F', ..] => "a PDF document",

        // A list may also begin with a bracket: that of an Org timestamp, which has a digit next.
        ['{', ..] or ['[', '{' or '[' or ']' or '"' or '\'' or ' ' or '\t' or '\r' or '\n', ..] => "JSON or the like",
        ['<', '!' or '?' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..] => "a web page or XML",
        _ => null,
    };
}
