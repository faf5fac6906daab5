using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Which column of a table holds what, as told by its header and its values.</summary>
internal sealed class Columns
{
    private const int MostColumnsQuoted = 4;

    private readonly CsvTable table;
    private readonly ColumnName[] names;
    private readonly int[] flags;
    private readonly int? allDay;

    public Columns(CsvTable table)
    {
        this.table = table;
        names = Array.ConvertAll(table.Header.Cells, cell => new ColumnName(cell));
        WithDates = [.. All.Where(HoldsDates)];
        flags = [.. All.Where(column => names[column].IsFlag && HoldsYesAndNo(column))];
        (Start, End) = FindStartAndEnd();
        allDay = First(All, column => names[column].IsAllDay && HoldsYesAndNo(column));
        StartTime = First(All, column => column != Start && names[column].IsStartTime);
        EndTime = First(All, column => column != End && names[column].IsEndTime);
        Length = End is null ? First(All, column => names[column].IsLength) : null;
        Label = FindLabel();
        Kinds = [.. All.Where(column => names[column].IsKind ? HoldsWords(column) : column != allDay && HoldsYesAndNo(column))];
        Regions = [.. All.Where(column => names[column].IsRegion && table.Rows.Exists(row => row[column] != table.Rows[0][column]))];
    }

    public int[] WithDates { get; }

    public int Start { get; }

    public int? End { get; }

    public int? StartTime { get; }

    public int? EndTime { get; }

    /// <summary>A number of days, in a table that has no end.</summary>
    public int? Length { get; }

    public int? Label { get; }

    /// <summary>Whether the end is the day after the last, as in iCalendar.</summary>
    public bool EndIsExclusive => End is { } end && names[end].IsExclusive;

    private IEnumerable<int> All => Enumerable.Range(0, names.Length);

    /// <summary>Those that say what sort of day a row is, or may do so with a yes or no that is not understood.</summary>
    public int[] Kinds { get; }

    /// <summary>Those that say where a row holds, if that is not the same for all.</summary>
    public int[] Regions { get; }

    /// <summary>Whether the table says that a row's times mean nothing.</summary>
    public bool IsAllDay(TableRow row) => allDay is { } column && YesOrNo.Of(row[column]) == true;

    /// <summary>Whether it says that a row is a meeting, and the row is over on the day that it begins.</summary>
    public bool IsMeeting(TableRow row) =>
        allDay is not null && !IsAllDay(row) && (End is not { } end || row[end] == "" || row[end] == row[Start]);

    /// <summary>What the columns of yes and no say of a row. Null in a table that has none.</summary>
    public DayStatus? MarkOf(TableRow row)
    {
        var notOff = Array.FindAll(flags, column => YesOrNo.Of(row[column]) != names[column].YesMeansOff);
        if (notOff is [])
        {
            return flags is [] ? null : DayStatus.Off;
        }

        return Array.Exists(notOff, column => names[column].TellsWorkedDays && row[column] != "")
            ? DayStatus.SaidToBeWorked
            : DayStatus.Other;
    }

    private static int? First(IEnumerable<int> columns, Func<int, bool> test) => columns.Where(test).Cast<int?>().FirstOrDefault();

    // The date may be in any one column. For ranges, the header names an end. Other pairs of columns with dates are refused.
    private (int Start, int? End) FindStartAndEnd()
    {
        var withDays = WithDates.Length > 1 ? Array.FindAll(WithDates, column => !names[column].IsBookkeeping) : WithDates;
        var ends = All.Where(column => names[column].IsEnd && (withDays.Contains(column) || MustHoldDates(column))).ToArray();
        var starts = withDays.Except(ends).ToArray();
        return (starts, ends) switch
        {
            ([var day], []) => (day, null),
            ([var start], [var end]) => (start, end),

            // An end with no start, such as "Last day", is just a date.
            ([], [var day]) when !names.Any(name => name.IsStart) => (day, null),
            _ => throw UnclearDates(),
        };
    }

    private RefusalException UnclearDates()
    {
        var quoted = WithDates.Take(MostColumnsQuoted).Select(column => TypedText.Quote(table.Header[column]));
        return new($"it is not clear which dates are the days off in the columns {string.Join(", ", quoted)}; "
            + "keep one column of dates, or name two Start and End");
    }

    // The first column of words that is named like a label, or else the first of any name.
    private int? FindLabel()
    {
        var withWords = All.Except([.. WithDates, .. flags])
            .Where(column => names[column] is { IsId: false, IsAllDay: false } && HoldsWords(column)).ToArray();
        return First(withWords, column => names[column].IsLabel) ?? First(withWords, _ => true);
    }

    // A column that is named just "End" must hold dates, even if none of its values can be read as one, unless it holds times.
    private bool MustHoldDates(int column) =>
        names[column].IsOneWord && !table.Rows.Exists(row => row[column].Contains(':', StringComparison.Ordinal));

    private bool HoldsDates(int column) => table.Rows.Exists(row => CsvTable.IsDate(row[column]));

    private bool HoldsYesAndNo(int column) =>
        table.Rows.TrueForAll(row => YesOrNo.Of(row[column]) is not null) && table.Rows.Exists(row => row[column] != "");

    private bool HoldsWords(int column) =>
        table.Rows.Exists(row => row[column].Any(char.IsLetter) && !DateWords.IsDayName(row[column]));
}
