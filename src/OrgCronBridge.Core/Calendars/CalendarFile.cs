using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Ics;
using OrgCronBridge.Core.Calendars.Lists;
using OrgCronBridge.Core.Calendars.OrgFiles;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Makes days off of a file's bytes, in whichever of our formats they are.</summary>
public static class CalendarFile
{
    /// <param name="name">The file's name, for refusals.</param>
    /// <param name="budget">Pays for what takes longer than the file's size would say.</param>
    public static DaysOff Read(byte[] bytes, string name, WordFilter? filter = null, SearchBudget? budget = null)
    {
        var collector = new DayCollector(name, filter ?? WordFilter.None, budget ?? new());
        var text = new FileText(bytes, collector.Filter.NeedsUnicode, collector);
        if (ForeignFormat(text.Opening) is { } format)
        {
            throw RefuseFormat(format, collector);
        }

        try
        {
            Read(text, name, collector);
            return collector.Days();
        }
        catch (RefusalException) when (collector.Budget.IsSpent)
        {
            throw new RefusalException(
                $"{name}: with this, the task's files reach the limit on work; "
                + "use fewer of them, or fewer long ranges and rare repeats");
        }
        catch (RefusalException) when (text.Opening.Contains('\0', StringComparison.Ordinal))
        {
            // A stray zero in a label does no harm, so this is said only of a file that cannot be read.
            throw RefuseFormat("a binary file", collector);
        }
    }

    private static void Read(FileText text, string name, DayCollector collector)
    {
        if (HasExtension(name, ".ics") || text.HasLineThatStarts("BEGIN:VCALENDAR"))
        {
            IcsReader.Read(IcsParser.Read(text.Unfolded(), collector), collector);
            return;
        }

        var lines = text.Lines();
        if (OrgFileReader.IsOrg(lines, HasExtension(name, ".org")))
        {
            OrgFileReader.Read(lines, collector);
            return;
        }

        ListReader.Read(lines, collector);
    }

    private static RefusalException RefuseFormat(string format, DayCollector collector) =>
        collector.Refuse(1, $"this is {format}, which cannot be read; {FileFormats.Advice}");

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
