using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using Sylvan.Data.Csv;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <param name="Line">Where it begins in the file.</param>
internal sealed record Row(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>The cells of a file that has a header.</summary>
internal sealed record CsvTable(Row Header, List<Row> Rows)
{
    private const int MostLinesAboveData = 20;
    private const int MostColumns = 200;
    private const int MostCells = 300_000;

    private static readonly char[] Separators = ['\t', ';', ',', '|'];

    /// <summary>Null if no header stands right above the first row that has a date.</summary>
    public static CsvTable? Find(List<Line> all, DayCollector collector)
    {
        // A row may begin with a semicolon, which elsewhere begins a comment.
        var lines = all.FindAll(line => !LineSyntax.IsBlankOrComment(line.Text.TrimStart(';')));
        var top = lines[..Math.Min(lines.Count, MostLinesAboveData)];
        var (separator, header, width) = Separators.Select(separator => HeaderIn(top, separator)).MaxBy(found => found.Width);
        if (width < 2)
        {
            return null;
        }

        var rows = Split(lines[header..], separator, collector);
        if (rows[0].Cells.Length * rows.Count > MostCells)
        {
            throw collector.Refuse(rows[0].Line, $"too many cells; the limit is {MostCells:N0}, so keep fewer columns");
        }

        // Tables that were joined have their header more than once.
        return new(rows[0], rows.FindAll(row => !row.Cells.SequenceEqual(rows[0].Cells) && !IsRemark(row, separator)));
    }

    public static bool IsDate(string cell) => LineSyntax.BeginsWithDate(cell) || LeadingLabel.Of(cell) is { IsDayName: true };

    private static bool IsRemark(Row row, char separator) => separator != ';' && row[0].StartsWith(';');

    private static (char Separator, int Index, int Width) HeaderIn(List<Line> top, char separator)
    {
        var dated = top.FindIndex(line => Cells(line).Any(IsDate));
        if (dated < 1 || !top[dated].Text.Contains(separator, StringComparison.Ordinal))
        {
            return (separator, 0, 0);
        }

        // A quoted cell before the date may have begun on an earlier line.
        var opening = HasOddQuotes(top[dated]) ? top.FindLastIndex(dated - 1, HasOddQuotes) : -1;
        var header = (opening > 0 ? opening : dated) - 1;
        return (separator, header, ListReader.IsTitle(top[header].Text.Replace(separator, ' ')) ? Cells(top[header]).Length : 0);

        static bool HasOddQuotes(Line line) => line.Text.AsSpan().Count('"') % 2 == 1;

        string[] Cells(Line line) =>
            line.Text.Split(separator, MostColumns, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    private static List<Row> Split(List<Line> lines, char separator, DayCollector collector)
    {
        var text = string.Concat(lines.Select(line => line.Text + "\n"));
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = separator,
            CsvStyle = CsvStyle.Lax,
            Comment = '\0',
            MaxBufferSize = Math.Max(text.Length * 2, 1 << 15),
        };
        List<Row> rows = [];
        var index = 0;
        try
        {
            using var reader = CsvDataReader.Create(new StringReader(text), options);
            while (index < lines.Count && reader.Read())
            {
                if (reader.RowFieldCount > MostColumns)
                {
                    throw collector.Refuse(lines[index].Number, $"too many columns; the limit is {MostColumns}");
                }

                var cells = Enumerable.Range(0, reader.RowFieldCount).Select(reader.GetString).ToArray();
                rows.Add(new(lines[index].Number, Array.ConvertAll(cells, cell => cell.Trim())));
                if (Array.Exists(cells, cell => HoldsRow(cell, separator)))
                {
                    throw collector.Refuse(lines[index].Number, "a quote that opens here is not closed; close it or remove it");
                }

                index += 1 + cells.Sum(cell => cell.AsSpan().Count('\n'));
            }
        }
        catch (Exception error) when (error is CsvFormatException or CsvRecordTooLargeException)
        {
            throw collector.Refuse(lines[Math.Min(index, lines.Count - 1)].Number, "the row is not CSV; check its quotes");
        }

        return rows;
    }

    private static bool HoldsRow(string cell, char separator) =>
        cell.Split('\n').Skip(1).Any(line => line.Split(separator) is [_, _, ..] cells && cells.Any(LineSyntax.BeginsWithDate));
}
