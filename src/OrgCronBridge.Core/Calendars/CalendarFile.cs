using OrgCronBridge.Core.Calendars.Ics;
using OrgCronBridge.Core.Calendars.Lists;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Makes days off of a file's bytes, in whichever of our formats they are.</summary>
public static class CalendarFile
{
    internal const string Formats = "use an .ics file, an Org file, or a text or CSV file with dates like 2026-03-06";

    /// <param name="name">The file's name, for refusals.</param>
    /// <param name="budget">Pays for what takes longer than the file's size would say.</param>
    public static DaysOff Read(byte[] bytes, string name, WordFilter? filter = null, SearchBudget? budget = null)
    {
        var listing = new Listing(name, filter ?? WordFilter.None, budget ?? new());
        var text = new FileText(bytes, listing.Filter.NeedsUnicode, listing);
        if (ForeignFormat(text.Opening) is { } format)
        {
            throw RefuseFormat(format, listing);
        }

        try
        {
            Read(text, name, listing);
            return listing.Days();
        }
        catch (RefusalException) when (listing.Budget.IsSpent)
        {
            throw new RefusalException(
                $"{name}: with this, the task's files reach the limit on work; "
                + "use fewer of them, or fewer long ranges and rare repeats");
        }
        catch (RefusalException) when (text.Opening.Contains('\0', StringComparison.Ordinal))
        {
            // A stray zero in a label does no harm, so this is said only of a file that cannot be read.
            throw RefuseFormat("a binary file", listing);
        }
    }

    private static void Read(FileText text, string name, Listing listing)
    {
        if (HasExtension(name, ".ics") || text.HasLineThatStarts("BEGIN:VCALENDAR"))
        {
            IcsReader.Read(IcsParser.Read(text.Unfolded(), listing), listing);
            return;
        }

        var lines = text.Lines();
        if (OrgReader.IsOrg(lines, HasExtension(name, ".org")))
        {
            OrgReader.Read(lines, listing);
            return;
        }

        ListReader.Read(lines, listing);
    }

    private static RefusalException RefuseFormat(string format, Listing listing) =>
        listing.Refuse(1, $"this is {format}, which cannot be read; {Formats}");

    private static bool HasExtension(string name, string extension) =>
        name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    // A list may also begin with a bracket: that of an Org timestamp.
    private static string? ForeignFormat(string opening) => opening switch
    {
        ['P', 'K', '\u0003', ..] => "a spreadsheet or a ZIP archive",
        ['%', 'P', 'D', 'F', ..] => "a PDF document",
        ['{', ..] or ['[', '{' or '[' or ']' or '"' or '\'' or ' ' or '\t' or '\r' or '\n', ..] => "JSON or the like",
        ['<', '!' or '?' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..] => "a web page or XML",
        _ => null,
    };
}
