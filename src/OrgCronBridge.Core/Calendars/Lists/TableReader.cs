using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Reads the days of a table that has a header.</summary>
internal sealed class TableReader(CsvTable table, Columns columns, DayCollector collector)
{
    private static readonly HashSet<string> Midnights = WordSet.Of("0:00|00:00|0:00:00|00:00:00|12:00 AM|12:00:00 AM");

    private readonly WorkingDayCheck everyDay = new(table.Header.Cells);

    private readonly Dictionary<string, int> columnsByName = table.Header.Cells.Select(WordFilter.Fold).Index()
        .DistinctBy(name => name.Item)
        .ToDictionary(name => name.Item, name => name.Index);

    public static void Read(CsvTable table, DayCollector collector)
    {
        var reader = new TableReader(table, collector.OnLine(table.Header.Line, () => new Columns(table)), collector);
        foreach (var row in table.Rows)
        {
            collector.OnLine(row.Line, () => reader.Add(row));
        }

        reader.everyDay.RefuseIfFlagged(collector);
    }

    private static DayLine ReadCell(string cell) => DayLineReader.ReadStrictly(cell) ?? LeadingLabel.Read(cell, delimiter: null)
        ?? throw new RefusalException(
            cell == "" ? "the row has no date; give it one, or put # before it" : ListReader.NotADate(cell));

    private static LocalDate OneDay(DayLine cell, string text) => cell.Ranges is [{ Length: 1 } only]
        ? only.Start
        : throw new RefusalException($"{TypedText.Quote(text)} is more than one date; give one start and one end");

    private void Add(Row row)
    {
        var days = ReadCell(row[columns.Start]);
        var ranges = columns.End is { } end && row[end] != ""
            ? [Range(row, OneDay(days, row[columns.Start]), row[end])]
            : days.Ranges;
        RefuseUnreadDays(row);
        var cells = Array.ConvertAll([.. row.Cells.Index()], cell => columns.Dated.Contains(cell.Index) ? "" : cell.Item);
        var isOff = Array.TrueForAll(columns.Flags, flag => YesOrNo.Of(row[flag.Column]) == flag.Off);
        var status = collector.Filter.StatusOf(
            string.Join('\n', [days.Label, .. cells]),
            isOff ? DayStatus.Off : DayStatus.Other,
            name => columnsByName.TryGetValue(name, out var column) ? row[column] : null);
        ranges.ForEach(range => collector.Add(range, status, columns.Label is { } label ? row[label] : days.Label));
        everyDay.Add(row.Line, ranges, cells, status);
    }

    private DateInterval Range(Row row, LocalDate first, string end)
    {
        var last = OneDay(ReadCell(end), end);
        var endsAtMidnight = columns.EndIsExclusive || (columns.EndTime is { } time && Midnights.Contains(row[time]));
        return DateText.Range(first, endsAtMidnight && last > first ? last.PlusDays(-1) : last).OrRefuse();
    }

    private void RefuseUnreadDays(Row row)
    {
        if (columns.Length is { } length && int.TryParse(row[length], out var count) && count > 1)
        {
            throw new RefusalException(
                $"{count} days may or may not count the weekend; give the last day in a column named End");
        }

        var beyondHeader = row.Cells.Skip(table.Header.Cells.Length);
        if (beyondHeader.FirstOrDefault(cell => CsvTable.IsDate(cell) || int.TryParse(cell, out _)) is { } extra)
        {
            throw new RefusalException($"{TypedText.Quote(extra)} is in no column of the header; give each day a row of its own");
        }
    }
}
