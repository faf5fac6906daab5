using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Reads a text or CSV file. It tells how the file is laid out, and hands it to the reader of lines or of tables.</summary>
internal static class ListReader
{
    private const int MostLines = 40_000;
    private const int MostTitleLines = 5;

    public static void Read(FileText file, DayCollector collector)
    {
        PrintedList.ReadWorkedDays(file.Lines, collector);
        var content = LineSyntax.Content(file.Lines);
        if (content.TrueForAll(line => DayLineReader.FindsDate(line.Text)))
        {
            ReadBareList(content, collector);
            return;
        }

        if (content.Count > MostLines)
        {
            throw collector.Refuse(content[MostLines].Number, $"too many lines; the limit is {MostLines:N0}, so keep fewer years");
        }

        ReadLaidOut(DateSpellings.YearFirst(file.Lines), collector);
    }

    // Every line begins with a date. Release 2.0.0 took every day of such a file for a day off, and its files must keep opening,
    // so marks of working days get only a warning.
    private static void ReadBareList(List<Line> content, DayCollector collector)
    {
        if (TextListReader.Read(content, TwoDates.AreTwoDays, collector).FindDoubt() is { } doubt)
        {
            collector.Warn(doubt.Line, $"every line is read as a day off, but {doubt.Message}");
        }
    }

    // The file has a title, a header, labels before its dates, or dates that were spelled another way.
    private static void ReadLaidOut(List<Line> lines, DayCollector collector)
    {
        var content = LineSyntax.Content(lines);
        var mayHaveHeader = content.Exists(line => !LineSyntax.BeginsWithDate(line.Text));
        var table = mayHaveHeader ? CsvTable.Find(lines, collector) : null;
        var check = table is null ? ReadBelowTitle(content, collector) : TableReader.Read(table, collector);
        if (check.FindDoubt() is { } doubt)
        {
            throw collector.Refuse(doubt.Line, doubt.Message);
        }
    }

    private static WorkingDayCheck ReadBelowTitle(List<Line> content, DayCollector collector)
    {
        if (content is [var first, ..] && content.TrueForAll(line => Titles.IsTitle(line.Text)))
        {
            throw collector.Refuse(first.Number, $"the file has no dates; {FileFormats.Advice}");
        }

        // The title's last line may be a header whose columns are set apart by nothing but spaces: "From  To  Name".
        var title = content.Take(MostTitleLines).TakeWhile(line => Titles.IsTitle(line.Text)).ToList();
        var namesRanges = title is [.., var header] && new ColumnName(header.Text).HasStartThenEnd;
        return TextListReader.Read(content[title.Count..], namesRanges ? TwoDates.AreRange : TwoDates.AreTwoDays, collector);
    }
}
