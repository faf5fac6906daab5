using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>The cells of a file that has a header.</summary>
internal sealed record CsvTable(TableRow Header, List<TableRow> Rows)
{
    private const int MostLinesAboveData = 20;
    private const int MostCells = 300_000;

    private static readonly char[] Separators = ['\t', ';', ',', '|'];

    /// <summary>Null if no header stands right above the first row that has a date.</summary>
    public static CsvTable? Find(List<Line> all, DayCollector collector)
    {
        // A row may begin with a semicolon, which elsewhere begins a comment.
        var lines = all.FindAll(line => !LineSyntax.IsBlankOrComment(line.Text.TrimStart(';')));
        var top = lines[..Math.Min(lines.Count, MostLinesAboveData)];

        // The file's separator is the one that gives the widest header.
        var layout = Separators.Select(separator => LayoutBy(separator, top)).OfType<Layout>().MaxBy(found => found.Width);
        if (layout is null || layout.Width < 2)
        {
            return null;
        }

        var rows = CsvRows.Split(lines[layout.HeaderIndex..], layout.Separator, collector);
        var header = rows[0];
        if (header.Cells.Length * rows.Count > MostCells)
        {
            throw collector.Refuse(header.Line, $"too many cells; the limit is {MostCells:N0}, so keep fewer columns");
        }

        // Tables that were joined have their header more than once.
        rows.RemoveAll(row => row.Cells.SequenceEqual(header.Cells) || IsComment(row, layout.Separator));
        return new(header, rows);
    }

    /// <summary>Whether a cell begins with a date, or with the name of a day and then a date.</summary>
    public static bool IsDate(string cell) =>
        LineSyntax.BeginsWithDate(cell)
        || (cell.Contains(':', StringComparison.Ordinal) && LineSyntax.BeginsWithDate(TimedCell.Of(cell).Date))
        || LeadingLabel.Of(cell) is { IsDayName: true };

    private static bool IsComment(TableRow row, char separator) => separator != ';' && row[0].StartsWith(';');

    private static Layout? LayoutBy(char separator, List<Line> top)
    {
        var firstWithDate = top.FindIndex(line => CellsOf(line).Any(IsDate));
        if (firstWithDate < 1 || !top[firstWithDate].Text.Contains(separator, StringComparison.Ordinal))
        {
            return null;
        }

        var header = StartOfRow(top, firstWithDate) - 1;
        return Titles.IsTitle(top[header].Text.Replace(separator, ' ')) ? new(separator, header, CellsOf(top[header]).Length) : null;

        string[] CellsOf(Line line) =>
            line.Text.Split(separator, CsvRows.MostColumns, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    // A quoted cell before the date may have begun on an earlier line, though not on the first, which must be the header.
    private static int StartOfRow(List<Line> lines, int index)
    {
        var opening = HasOddQuotes(lines[index]) ? lines.FindLastIndex(index - 1, HasOddQuotes) : -1;
        return opening > 0 ? opening : index;

        static bool HasOddQuotes(Line line) => line.Text.AsSpan().Count('"') % 2 == 1;
    }

    /// <param name="Width">How many cells of the header are filled.</param>
    private sealed record Layout(char Separator, int HeaderIndex, int Width);
}
