using OrgCronBridge.Core.English;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>Says as a rule what a call of one of the diary's functions means.</summary>
internal static class DiaryWords
{
    /// <param name="dateStyle">Emacs's <c>calendar-date-style</c>. Org's own functions take the year first whatever that is.</param>
    /// <returns>Null for a function that we do not know, or arguments that no rule can say.</returns>
    public static string? Of(DiarySexp sexp, string? dateStyle) => (sexp.Function, sexp.Arguments) switch
    {
        ("diary-cron-date" or "org-repeat-by-cron-diary", [var rule, ..]) => rule.Quoted,
        ("diary-float", [var months, var weekday, var nth]) => NthWeekday(Months(months), weekday.Number, nth.Number),
        ("diary-cyclic", [var days, .. var start]) => EverySoManyDays(days, DiaryDate.Read(start, dateStyle)),
        ("org-cyclic", [var days, .. var start]) => EverySoManyDays(days, DiaryDate.Read(start, DiaryDate.Iso)),
        ("diary-anniversary", var date) => DayOfMonths(DiaryDate.Read(date, dateStyle)),
        ("org-anniversary", var date) => DayOfMonths(DiaryDate.Read(date, DiaryDate.Iso)),
        ("diary-date", var date) => DayOfAnyYear(DiaryDate.Read(date, dateStyle)),
        ("org-date", [_, _, _] date) => DayOfAnyYear(DiaryDate.Read(date, DiaryDate.Iso)),
        _ => null,
    };

    private static string? NthWeekday(string? months, int? weekday, int? nth)
    {
        if (months is null || weekday is null or < 0 or > 6 || nth is null or 0 or < -5 or > 5)
        {
            return null;
        }

        return $"the {DayWords.Position(nth.Value)} {CalendarNames.Weekdays[weekday.Value]} of {months}";
    }

    private static string? EverySoManyDays(DiaryArgument days, DiaryDate? start) => start is null
        ? null
        : $"every {days.Text} days starting {start.Year.Number:0000}-{start.Month.Number:00}-{start.Day.Number:00}";

    // With a year of its own, a date does not repeat.
    private static string? DayOfAnyYear(DiaryDate? date) => date?.Year == DiaryArgument.Any ? DayOfMonths(date) : null;

    private static string? DayOfMonths(DiaryDate? date)
    {
        if (date?.Day.Number is not { } day || Months(date.Month) is not { } months)
        {
            return null;
        }

        // A diary has no 31st in a short month, whereas the words would take its last day.
        var isOneMonthButFebruary = date.Month.Number is not (null or 2);
        return day <= 28 || isOneMonthButFebruary ? $"the {Words.Ordinal(day)} of {months}" : null;
    }

    private static string? Months(DiaryArgument months)
    {
        if (months == DiaryArgument.Any)
        {
            return "every month";
        }

        var numbers = months.Members.Select(month => month.Number).ToList();
        return numbers.Count > 0 && numbers.TrueForAll(month => month is >= 1 and <= 12)
            ? Words.List(numbers.Select(month => CalendarNames.Months[month!.Value - 1]))
            : null;
    }
}
