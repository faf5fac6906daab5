using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Reads the days of a table's row from its start and its end.</summary>
internal sealed class RowDays(Columns columns, DayCollector collector)
{
    private const int Noon = TimedCell.MinutesPerDay / 2;

    /// <summary>A meeting has no ranges.</summary>
    public DayLine Read(TableRow row)
    {
        var start = CellAt(row, columns.Start, columns.StartTime);
        if (columns.End is not { } endColumn || row[endColumn] == "")
        {
            // A time in UTC may be on another day where it is meant, so it stays and is refused.
            return ReadCell(start.IsUtc ? row[columns.Start] : start.Date);
        }

        var end = CellAt(row, endColumn, columns.EndTime);
        var opening = ReadCell(start.Date);
        var (first, last) = (OneDay(opening, start.Date), OneDay(ReadCell(end.Date), end.Date));
        var written = DateText.Range(first, last).OrRefuse();
        var days = columns.IsAllDay(row) ? WithoutMidnightEnd(written, end) : BetweenTimes(written, start, end);
        if (days is null)
        {
            collector.Warn(row.Line, "a row whose times hold no whole day is a meeting, and is left out; for a day off, remove its times");
        }

        if (end.MayBePlainDate && written.Length > 1 && !columns.EndIsExclusive)
        {
            collector.Warn(row.Line, "a range that ends at midnight holds none of that day; if the day is off too, remove the times");
        }

        return opening with { Ranges = days is null ? [] : [days] };
    }

    private static TimedCell CellAt(TableRow row, int column, int? timeColumn) =>
        TimedCell.Of(row[column], timeColumn is { } time ? row[time] : "");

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

    // Two times in UTC that are the same, but for summer time, are the publisher's midnights.
    private static bool AreMidnightsElsewhere(TimedCell start, TimedCell end) =>
        start is { IsUtc: true, Minute: { } first } && end is { IsUtc: true, Minute: { } last }
        && Math.Abs(first - last) is 0 or 60 or TimedCell.MinutesPerDay - 60;

    // The end is a day off too, unless the table says that the range ends as that day begins.
    private DateInterval WithoutMidnightEnd(DateInterval written, TimedCell end) =>
        (columns.EndIsExclusive || end.Minute == 0) && written.Length > 1 ? new(written.Start, written.End.PlusDays(-1)) : written;

    private DateInterval? BetweenTimes(DateInterval written, TimedCell start, TimedCell end)
    {
        if (start.Minute is null or 0 && end.Minute is null or 0)
        {
            return WithoutMidnightEnd(written, end);
        }

        if (AreMidnightsElsewhere(start, end))
        {
            var first = written.Start.PlusDaysCapped(start.Minute >= Noon ? 1 : 0);
            return new(first, LocalDate.Max(first, written.End.PlusDays(end.Minute >= Noon ? 0 : -1)));
        }

        var from = written.Start.PlusDaysCapped(start.Minute is null || collector.CountsTimedEvents ? 0 : start.DaysToMidnight ?? 1);
        var through = written.End.PlusDays(end.Minute is null ? 0 : (end.DaysToMidnight ?? 0) - 1);
        return from <= through ? new(from, through) : collector.CountsTimedEvents ? new(from, from) : null;
    }
}
