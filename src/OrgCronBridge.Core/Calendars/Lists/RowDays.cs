using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Reads the days of a table's row from its start and its end.</summary>
internal sealed class RowDays(Columns columns, bool countsTimedEvents)
{
    private const int Hour = 60;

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
        return opening with { Ranges = days is null ? [] : [days], Doubt = Doubt(days, start, end) is { } doubt ? new(doubt) : null };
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

    // Europe's midnights, in winter or in summer.
    private static bool IsMidnightElsewhere(TimedCell time) => time is { IsUtc: true, Minute: 21 * Hour or 22 * Hour or 23 * Hour };

    private static string? Doubt(DateInterval? days, TimedCell start, TimedCell end)
    {
        if (days is null)
        {
            return "a row whose times hold no whole day is a meeting, and is left out; for a day off, remove its times";
        }

        if (end is { Minute: 0, HasZone: false, IsInDatesCell: true } && start.Date != end.Date)
        {
            // That is also how a spreadsheet writes a plain date.
            return "a range that ends at midnight holds none of that day; if the day is off too, remove the times";
        }

        var mayBeMidnights = start is { HasZone: true, Minute: > 0 and var first } && end.Minute is { } last
            && Math.Abs(first - last) is 0 or Hour && !IsMidnightElsewhere(start);
        return mayBeMidnights ? "only the whole days between two times count; if those are midnights elsewhere, write plain dates" : null;
    }

    // The end is a day off too, unless the table says that the range ends as that day begins.
    private DateInterval WithoutMidnightEnd(DateInterval written, TimedCell end) =>
        (columns.EndIsExclusive || end.Minute == 0) && written.Length > 1 ? new(written.Start, written.End.PlusDays(-1)) : written;

    private DateInterval? BetweenTimes(DateInterval written, TimedCell start, TimedCell end)
    {
        if (start.Minute is null or 0 && end.Minute is null or 0)
        {
            return WithoutMidnightEnd(written, end);
        }

        if (IsMidnightElsewhere(start) && IsMidnightElsewhere(end) && written.Length > 1)
        {
            return new(written.Start.PlusDays(1), written.End);
        }

        var from = written.Start.PlusDaysCapped(start.Minute is null || countsTimedEvents ? 0 : start.DaysToMidnight ?? 1);
        var through = written.End.PlusDays(end.Minute is null ? 0 : (end.DaysToMidnight ?? 0) - 1);
        return from <= through ? new(from, through) : countsTimedEvents ? new(from, from) : null;
    }
}
