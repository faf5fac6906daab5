using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Reads the days of a table that has a header.</summary>
internal sealed class TableReader(CsvTable table, Columns columns, DayCollector collector)
{
    private readonly RowDays rowDays = new(columns, collector.CountsTimedEvents);
    private readonly WorkingDayCheck check = new(table.Header.Cells);

    private readonly bool looksOnlyAtTitles =
        columns.Label is { } label && collector.Judge.LooksOnlyAt(table.Rows.Select(row => row[label]));

    // For a user's word such as "country=DE".
    private readonly Dictionary<string, int> columnsByName = table.Header.Cells.Select(WordFilter.Fold).Index()
        .DistinctBy(name => name.Item)
        .ToDictionary(name => name.Item, name => name.Index);

    /// <returns>The check, which has seen every row. The caller decides what a doubt leads to.</returns>
    public static WorkingDayCheck Read(CsvTable table, DayCollector collector)
    {
        var columns = collector.OnLine(table.Header.Line, () => new Columns(table));
        var reader = new TableReader(table, columns, collector);
        foreach (var row in table.Rows.Where(row => collector.CountsTimedEvents || !columns.IsMeeting(row)))
        {
            var asWritten = reader.ListingOf(row, title: null, row.Cells);
            collector.OnLine(row.Line, asWritten, () => reader.Add(row, asWritten));
        }

        return reader.check;
    }

    private void Add(TableRow row, Listing asWritten)
    {
        var start = rowDays.Read(row);
        if (start.Doubt is { } doubt && !collector.Filter.LeavesOut(asWritten))
        {
            collector.Warn(row.Line, doubt.Message);
        }

        if (start.Ranges is not [_, ..] ranges)
        {
            return;
        }

        RefuseNumberOfDays(row);
        RefuseDaysBeyondHeader(row);

        string[] cellsWithoutDates = [.. row.Cells.Select((cell, column) => columns.WithDates.Contains(column) ? "" : cell)];
        var label = columns.Label is { } labelColumn ? row[labelColumn] : start.Label;
        var flagged = columns.MarkOf(row);
        var listing = ListingOf(row, label, looksOnlyAtTitles ? [label] : [start.Label, .. cellsWithoutDates]) with
        {
            Marked = IsWorkedByTitle(row, label, ranges[0], flagged) ? DayStatus.SaidToBeWorked : flagged,

            // A flag has told the kinds of day apart already.
            Sorts = columns.Regions.Concat(flagged is null ? columns.Kinds : []).Select(at => (table.Header[at], row[at])),
        };

        // Words that pick a region pick its worked days too.
        var isElsewhere = columns.Regions is not [] && collector.Filter.LeavesOut(listing);
        var status = collector.Add(ranges, isElsewhere ? listing with { Marked = DayStatus.Other } : listing);
        check.Add(row.Line, ranges, cellsWithoutDates, status);
    }

    private Listing ListingOf(TableRow row, string? title, string[] cells) =>
        new(title, string.Join('\n', cells)) { ValueOf = name => columnsByName.TryGetValue(name, out var column) ? row[column] : null };

    // A flag that says "off" is believed. Otherwise a label, or a column such as "Type", may say that the day is worked.
    private bool IsWorkedByTitle(TableRow row, string label, DateInterval days, DayStatus? flagged) =>
        flagged is null or DayStatus.Other && collector.Judge.ReadsTitles
        && columns.Kinds.Select(column => row[column]).Append(label)
            .Any(title => DayTitles.StatusOf(title, days) == DayStatus.SaidToBeWorked);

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
