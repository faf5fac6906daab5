using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Ics;
using OrgCronBridge.Core.Calendars.Lists;
using OrgCronBridge.Core.Calendars.OrgFiles;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Makes days off of a file's bytes, in whichever of our formats they are.</summary>
public static class CalendarFile
{
    /// <param name="name">The file's name, for its extension and for refusals.</param>
    public static DaysOff Read(byte[] bytes, string name, WordFilter? filter = null) =>
        Read(bytes, name, new(filter ?? WordFilter.None), new());

    /// <inheritdoc cref="Read(byte[], string, WordFilter?)"/>
    /// <param name="budget">Pays for what takes longer than the file's size would say.</param>
    public static DaysOff Read(byte[] bytes, string name, FileReading reading, SearchBudget budget)
    {
        var collector = new DayCollector(name, reading, budget);
        var file = new FileText(bytes, collector);
        if (FileFormats.Unsupported(file.Opening) is { } format)
        {
            throw RefuseFormat(format, collector);
        }

        try
        {
            ReadByFormat(file, collector);
            return collector.ToDaysOff();
        }
        catch (RefusalException) when (collector.Budget.IsSpent)
        {
            throw new RefusalException(
                $"{name}: with this, the task's files reach the limit on work; "
                + "use fewer of them, or fewer long ranges and rare repeats");
        }
        catch (RefusalException) when (file.Opening.Contains('\0', StringComparison.Ordinal))
        {
            // A stray zero in a label does no harm, so this is said only of a file that cannot be read.
            throw RefuseFormat("a binary file", collector);
        }
    }

    // Each format has a folder with a reader, and a branch here. A list has no mark to know it by, so it comes last.
    private static void ReadByFormat(FileText file, DayCollector collector)
    {
        if (IcsReader.Recognizes(file))
        {
            IcsReader.Read(file, collector);
        }
        else if (OrgFileReader.Recognizes(file))
        {
            OrgFileReader.Read(file, collector);
        }
        else if (DiaryFileReader.Recognizes(file))
        {
            DiaryFileReader.Read(file, collector);
        }
        else
        {
            ListReader.Read(file, collector);
        }
    }

    private static RefusalException RefuseFormat(string format, DayCollector collector) =>
        collector.Refuse(1, $"this is {format}, which cannot be read; {FileFormats.Advice}");
}
