using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Reads the days of a table that has a header.</summary>
internal sealed class TableReader(CsvTable table, Columns columns, DayCollector collector)
{
    private static readonly HashSet<string> Midnights = WordSet.Of("0:00|00:00|0:00:00|00:00:00|12:00 AM|12:00:00 AM");

    private readonly WorkingDayCheck check = new(table.Header.Cells);

    // For a user's word such as "country=DE".
    private readonly Dictionary<string, int> columnsByName = table.Header.Cells.Select(WordFilter.Fold).Index()
        .DistinctBy(name => name.Item)
        .ToDictionary(name => name.Item, name => name.Index);

    /// <returns>The check, which has seen every row. The caller decides what a doubt leads to.</returns>
    public static WorkingDayCheck Read(CsvTable table, DayCollector collector)
    {
        var columns = collector.OnLine(table.Header.Line, () => new Columns(table));
        var reader = new TableReader(table, columns, collector);
        foreach (var row in table.Rows)
        {
            collector.OnLine(row.Line, () => reader.Add(row));
        }

        return reader.check;
    }

    private static DayLine ReadCell(string cell)
    {
        if (cell == "")
        {
            throw new RefusalException("the row has no date; give it one, or put # before it");
        }

        return DayLineReader.ReadStrictly(cell)
            ?? LeadingLabel.Read(cell, delimiter: null)
            ?? throw new RefusalException(DayLineReader.NotADate(cell));
    }

    private static LocalDate OneDay(DayLine days, string cell) => days.Ranges is [{ Length: 1 } only]
        ? only.Start
        : throw new RefusalException($"{TypedText.Quote(cell)} is more than one date; give one start and one end");

    private void Add(TableRow row)
    {
        var start = ReadCell(row[columns.Start]);
        var ranges = RangesOf(row, start);
        RefuseNumberOfDays(row);
        RefuseDaysBeyondHeader(row);

        string[] cellsWithoutDates = [.. row.Cells.Select((cell, column) => columns.WithDates.Contains(column) ? "" : cell)];
        var label = columns.Label is { } labelColumn ? row[labelColumn] : start.Label;
        Listing listing = new(label, string.Join('\n', [start.Label, .. cellsWithoutDates]))
        {
            Marked = MarkOf(row, label, ranges[0]),
            ValueOf = name => columnsByName.TryGetValue(name, out var column) ? row[column] : null,
        };
        var status = collector.StatusOf(row.Line, listing, ranges[0]);

        // Words that pick a region pick its worked days too.
        status = status != DayStatus.Off && columns.Regions is not [] && collector.Filter.LeavesOut(listing) ? DayStatus.Other : status;
        foreach (var range in ranges)
        {
            collector.Add(range, status, label);
        }

        check.Add(row.Line, ranges, cellsWithoutDates, status);
    }

    // A flag that says "off" is believed. Otherwise a label, or a column such as "Type", may say that the day is worked.
    private DayStatus? MarkOf(TableRow row, string label, DateInterval days)
    {
        var mark = columns.MarkOf(row);
        if (mark is null or DayStatus.Other && !collector.Filter.NamesWorkedDays)
        {
            var titles = columns.Kinds.Select(column => row[column]).Append(label);
            mark = titles.Any(title => DayTitles.StatusOf(title, days) == DayStatus.SaidToBeWorked) ? DayStatus.SaidToBeWorked : mark;
        }

        // On a weekday, a flag says no more than that the day is not off.
        return mark == DayStatus.SaidToBeWorked && columns.MarkOf(row) is not null && !DayTitles.IsOnWeekend(days) ? DayStatus.Other : mark;
    }

    // The end is a day off too, unless the table says that the range ends as that day begins.
    private List<DateInterval> RangesOf(TableRow row, DayLine start)
    {
        if (columns.End is not { } end || row[end] == "")
        {
            return start.Ranges;
        }

        var first = OneDay(start, row[columns.Start]);
        var last = OneDay(ReadCell(row[end]), row[end]);
        var endsAtMidnight = columns.EndIsExclusive || (columns.EndTime is { } time && Midnights.Contains(row[time]));
        if (endsAtMidnight && last > first)
        {
            last = last.PlusDays(-1);
        }

        return [DateText.Range(first, last).OrRefuse()];
    }

    private void RefuseNumberOfDays(TableRow row)
    {
        if (columns.Length is { } length && int.TryParse(row[length], out var count) && count > 1)
        {
            throw new RefusalException($"{count} days may or may not count the weekend; give the last day in a column named End");
        }
    }

    // As in "2026-04-14,15,16" under "Date,Name".
    private void RefuseDaysBeyondHeader(TableRow row)
    {
        var beyondHeader = row.Cells.Skip(table.Header.Cells.Length);
        if (beyondHeader.FirstOrDefault(cell => CsvTable.IsDate(cell) || int.TryParse(cell, out _)) is { } extra)
        {
            throw new RefusalException($"{TypedText.Quote(extra)} is in no column of the header; give each day a row of its own");
        }
    }
}
