using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using Sylvan.Data.Csv;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Splits lines into cells, and keeps count of the line on which each row begins.</summary>
internal static class CsvRows
{
    public const int MostColumns = 200;

    public static List<TableRow> Split(List<Line> lines, char separator, DayCollector collector)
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
        List<TableRow> rows = [];
        var index = 0;
        try
        {
            using var reader = CsvDataReader.Create(new StringReader(text), options);
            while (index < lines.Count && reader.Read())
            {
                var line = lines[index].Number;
                if (reader.RowFieldCount > MostColumns)
                {
                    throw collector.Refuse(line, $"too many columns; the limit is {MostColumns}");
                }

                var cells = Enumerable.Range(0, reader.RowFieldCount).Select(reader.GetString).ToArray();
                if (Array.Exists(cells, cell => HasSwallowedRow(cell, separator)))
                {
                    throw collector.Refuse(line, "a quote that opens here is not closed; close it or remove it");
                }

                rows.Add(new(line, Array.ConvertAll(cells, cell => cell.Trim())));
                index += 1 + cells.Sum(cell => cell.AsSpan().Count('\n'));
            }
        }
        catch (Exception error) when (error is CsvFormatException or CsvRecordTooLargeException)
        {
            throw collector.Refuse(lines[Math.Min(index, lines.Count - 1)].Number, "the row is not CSV; check its quotes");
        }

        return rows;
    }

    // A quoted cell may run over several lines, but one of those that has cells and a date was meant as a row.
    private static bool HasSwallowedRow(string cell, char separator) => cell.Split('\n').Skip(1)
        .Select(line => line.Split(separator))
        .Any(cells => cells.Length > 1 && cells.Any(LineSyntax.BeginsWithDate));
}
