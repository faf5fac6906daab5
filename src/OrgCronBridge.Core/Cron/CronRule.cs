using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Cron;

/// <summary>A parsed rule: one or more expressions, of which the earliest match wins.</summary>
public sealed class CronRule
{
    // Each of the fourteen layouts that a year can have turns up in these 28 years.
    private static readonly LocalDateTime BeforeFirstYear = new LocalDate(1970, 1, 1).JustBefore();
    private const int EndOfFirstCycle = 1997;

    private readonly CronExpression[] expressions;

    internal CronRule(CronExpression[] expressions) => this.expressions = expressions;

    /// <summary>The last year that any year field names.</summary>
    public int? LastNamedYear => expressions.Max(expression => expression.Years?.Length - 1);

    /// <summary>Whether year fields bring all of the rule to an end.</summary>
    public bool IsFinite => expressions.All(expression => expression.Years is not null);

    /// <summary>Whether it has a <c>W</c>, which days off can move onto a day that it would never match without them.</summary>
    internal bool DependsOnDaysOff =>
        expressions.Any(expression => expression.DaysOfMonth is { NearDays: not 0 } or { NearFromEnd: not 0 });

    internal IReadOnlyList<CronExpression> Expressions => expressions;

    /// <param name="dayAnd">Whether both day fields must match when both are given.</param>
    public static Parsed<CronRule> Parse(string text, bool dayAnd = false) => new CronParser(text, dayAnd).Parse();

    /// <summary>The rule as Org needs it: each minute that has a match, at second 0.</summary>
    public CronRule ByTheMinute() =>
        new([.. expressions.Select(expression => expression with { Times = expression.Times with { Seconds = 1 } })]);

    /// <summary>False for such as <c>30 FEB *</c>.</summary>
    public bool EverMatches() =>
        Next(BeforeFirstYear, WallTime.EndOfYear(Math.Max(EndOfFirstCycle, LastNamedYear ?? 0))) is not null;

    /// <summary>The first match later than <paramref name="after"/>, up to the day <paramref name="last"/>.</summary>
    /// <param name="workingDays">Where <c>W</c> may land.</param>
    public LocalDateTime? Next(LocalDateTime after, LocalDate last, WorkingDays? workingDays = null)
    {
        workingDays ??= WorkingDays.MondayToFriday;
        var (startYear, startMonth, startDay) = after.Date;
        var time = (int)(after.NanosecondOfDay / NodaConstants.NanosecondsPerSecond);
        var (lastYear, lastMonth, lastDay) = last;
        var monthsLeft = Bits.Span(startMonth, 12);
        for (var year = startYear; year <= lastYear; year++, monthsLeft = ulong.MaxValue)
        {
            var months = MonthsIn(year) & monthsLeft;
            if (year == lastYear)
            {
                months &= Bits.Span(1, lastMonth);
            }

            for (; months != 0; months &= months - 1)
            {
                var month = new Month(year, months.FirstFrom(0));
                var match = FirstIn(month, year == startYear && month.Number == startMonth ? startDay : 0, time, workingDays);
                if (match != CronExpression.None)
                {
                    var (day, second) = Math.DivRem(match, CronExpression.SecondsPerDay);
                    return year == lastYear && month.Number == lastMonth && day > lastDay
                        ? null
                        : new LocalDate(year, month.Number, day) + LocalTime.FromSecondsSinceMidnight(second);
                }
            }
        }

        return null;
    }

    /// <summary>The expressions that have a time, or those that have none.</summary>
    internal CronRule? Part(bool timed) =>
        Array.FindAll(expressions, expression => expression.HasTime == timed) is { Length: > 0 } part ? new(part) : null;

    private ulong MonthsIn(int year)
    {
        ulong months = 0;
        foreach (var expression in expressions)
        {
            months |= expression.MonthsIn(year);
        }

        return months;
    }

    private int FirstIn(in Month month, int day, int time, WorkingDays workingDays)
    {
        if (expressions is [var only])
        {
            return only.FirstIn(month, day, time, workingDays);
        }

        var first = CronExpression.None;
        foreach (var expression in expressions)
        {
            if (expression.MonthsIn(month.Year).Has(month.Number))
            {
                first = Math.Min(first, expression.FirstIn(month, day, time, workingDays));
            }
        }

        return first;
    }
}
