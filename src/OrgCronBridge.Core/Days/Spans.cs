namespace OrgCronBridge.Core.Days;

/// <summary>A stretch of the calendar.</summary>
internal enum CalendarSpan
{
    Day,
    Week,
    Month,
    Quarter,
    HalfYear,
    Year,
}

/// <summary>The calendar, cut into spans of one kind.</summary>
internal readonly record struct Spans(CalendarSpan Span, IsoDayOfWeek WeekStart = IsoDayOfWeek.Monday)
{
    private int Months => Span switch { CalendarSpan.Month => 1, CalendarSpan.Quarter => 3, CalendarSpan.HalfYear => 6, _ => 12 };

    /// <summary>Numbers the span that holds a day. The next span has the next number.</summary>
    public int NumberOf(LocalDate day) => Span switch
    {
        CalendarSpan.Day => day.Number(),
        CalendarSpan.Week => (day.Number() - DaysIntoWeek(day) + 6) / 7,
        _ => day.MonthIndex() / Months,
    };

    public int DaysIntoWeek(LocalDate day) => (day.DayOfWeek - WeekStart + 7) % 7;

    /// <summary>The span that holds a day.</summary>
    public DateInterval Around(LocalDate day)
    {
        if (Span <= CalendarSpan.Week)
        {
            var (passed, length) = Span == CalendarSpan.Week ? (DaysIntoWeek(day), 7) : (0, 1);
            return new(day.PlusDays(-passed), day.PlusDaysCapped(length - 1 - passed));
        }

        var first = day.Month - ((day.Month - 1) % Months);
        return new(new(day.Year, first, 1), new YearMonth(day.Year, first + Months - 1).ToDateInterval().End);
    }
}
