using System.Numerics;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export.Guessing;

/// <summary>Guesses RRULEs that could have given some days, with those that a person would write first.</summary>
/// <remarks>Each names its days, so that it leaves DTSTART nothing to say but which periods INTERVAL picks.</remarks>
/// <param name="days">In order, each once.</param>
internal sealed class DayGuesses(LocalDate[] days)
{
    /// <summary>How many days to guess from: four years of a daily rule, and so a leap day.</summary>
    public const int MostDays = 1500;

    private const int MostDaysInYear = 366;
    private const int NoDays = 0;
    private const int AllDays = 31;

    // How many of a month's last days to count from its end. With 1, "the 15th and the 31st" is tried as BYMONTHDAY=15,-1.
    private static readonly int[] DaysCountedFromEnd = [NoDays, AllDays, 1, 2, 7, 14];

    // Monday and Sunday first.
    private static readonly int[] WeekStarts = [1, 0, 6, 5, 4, 3, 2];

    /// <summary>The weekdays that occur, from Monday.</summary>
    public NthWeekday[] Weekdays { get; } =
        [.. days.Select(day => (int)day.DayOfWeek).Distinct().Order().Select(day => new NthWeekday(0, day % 7))];

    /// <summary>The months that occur.</summary>
    public int[] Months { get; } = [.. days.Select(day => day.Month).Distinct().Order()];

    public IEnumerable<Recur> All()
    {
        Recur[] allYear = [.. DailyAndWeekly()];
        var inSomeMonths = Months.Length < 12 ? allYear.Select(rule => rule with { ByMonth = Months }) : [];
        Recur[] dailyAndWeekly = [.. allYear, .. inSomeMonths];

        // A very long interval comes last, since for decades "every 1461 days" passes for "every 29 February".
        return dailyAndWeekly.Where(rule => rule.Interval <= MostDaysInYear)
            .Concat(ChoicesOfMonths().SelectMany(ChoicesOfDaysInMonth))
            .Concat(ByDayOfYear())
            .Concat(dailyAndWeekly.Where(rule => rule.Interval > MostDaysInYear));
    }

    public IEnumerable<Recur> DailyAndWeekly()
    {
        var daily = new Recur(IntervalUnit.Day) { Interval = IntervalOf(day => day.Number()) };
        if (daily.Interval % 7 != 0)
        {
            yield return daily;
        }

        foreach (var weekStart in WeekStarts)
        {
            // WKST matters only to a rule that leaves out weeks.
            var weeks = IntervalOf(day => DatedMonth.WeekOf(day.Number(), weekStart)) / 7;
            if (weeks > 1 || weekStart == Recur.Monday)
            {
                yield return new(IntervalUnit.Week) { Interval = Math.Max(1, weeks), WeekStart = weekStart, ByDay = Weekdays };
            }
        }

        if (daily.Interval > 1)
        {
            yield return daily with { ByDay = Weekdays };
        }
    }

    private static int DaysLeftInMonth(LocalDate day) => day.Calendar.GetDaysInMonth(day.Year, day.Month) - day.Day;

    private static bool IsAmongLast(int count, LocalDate day) => DaysLeftInMonth(day) < count;

    // As a person would list them: 1, 15, -2, -1.
    private static int[] InOrder(IEnumerable<int> positions) =>
        [.. positions.Distinct().OrderBy(position => position < 0).ThenBy(position => position)];

    // From March on, a date keeps its distance from the end of the year, and not from its start.
    private static int DayOfYearDespiteLeapDay(LocalDate day) =>
        day.Month > 2 ? day.DayOfYear - day.Calendar.GetDaysInYear(day.Year) - 1 : day.DayOfYear;

    private int IntervalOf(Func<LocalDate, long> periodNumber) => Gaps.CommonDivisor(days.Select(periodNumber));

    // Rules that say which months, but not yet which days in them.
    private IEnumerable<Recur> ChoicesOfMonths()
    {
        var yearly = new Recur(IntervalUnit.Year) { Interval = IntervalOf(day => day.Year), ByMonth = Months };
        if (Months.Length == 1)
        {
            return [yearly];
        }

        var monthly = new Recur(IntervalUnit.Month) { Interval = IntervalOf(day => DatedMonth.Of(day).Index) };
        return Months.Length == 12 && yearly.Interval == 1 ? [monthly] : [monthly, monthly with { ByMonth = Months }, yearly];
    }

    private IEnumerable<Recur> ChoicesOfDaysInMonth(Recur months)
    {
        foreach (var fromEnd in DaysCountedFromEnd)
        {
            // "The 15th", and "the last Friday".
            yield return months with { ByMonthDay = MonthDays(fromEnd) };
            yield return months with { ByDay = NumberedWeekdays(fromEnd) };
        }

        foreach (var fromEnd in DaysCountedFromEnd)
        {
            // "The third weekday", and "Friday the 13th".
            yield return months with { ByDay = Weekdays, BySetPos = PositionsAmongWeekdays(fromEnd) };
            yield return months with { ByDay = Weekdays, ByMonthDay = MonthDays(fromEnd) };
        }

        // "The 30th, or the last day of a shorter month".
        yield return months with { ByMonthDay = MonthDays(NoDays), BySetPos = [-1] };
        foreach (var fromEnd in new[] { NoDays, AllDays })
        {
            // "The 15th, or the weekday before", and "the 15th, or the weekday after".
            yield return months with { ByDay = Weekdays, ByMonthDay = MonthDays(fromEnd), BySetPos = [-1] };
            yield return months with { ByDay = Weekdays, ByMonthDay = MonthDays(fromEnd), BySetPos = [1] };
        }
    }

    private IEnumerable<Recur> ByDayOfYear()
    {
        var yearly = new Recur(IntervalUnit.Year) { Interval = IntervalOf(day => day.Year) };
        yield return yearly with { ByYearDay = InOrder(days.Select(day => day.DayOfYear)) };
        yield return yearly with { ByYearDay = InOrder(days.Select(DayOfYearDespiteLeapDay)) };
    }

    private int[] MonthDays(int fromEnd) =>
        InOrder(days.Select(day => IsAmongLast(fromEnd, day) ? -DaysLeftInMonth(day) - 1 : day.Day));

    private NthWeekday[] NumberedWeekdays(int fromEnd)
    {
        var weekdays = days.Select(day => new NthWeekday(Position(day), (int)day.DayOfWeek % 7)).Distinct();
        return [.. weekdays.OrderBy(day => day.Position < 0).ThenBy(day => day.Position).ThenBy(DaysSinceMonday)];

        int Position(LocalDate day) => IsAmongLast(fromEnd, day) ? -(DaysLeftInMonth(day) / 7) - 1 : (day.Day + 6) / 7;

        static int DaysSinceMonday(NthWeekday day) => (day.Weekday + 6) % 7;
    }

    // Where each day stands among all those days of its month that are on one of the weekdays.
    private int[] PositionsAmongWeekdays(int fromEnd)
    {
        var weekdays = Bits.Of(Weekdays.Select(day => day.Weekday));
        return InOrder(days.Select(Position));

        int Position(LocalDate day)
        {
            var candidates = DatedMonth.Of(day).Layout.DaysOn(weekdays);
            var onOrAfter = BitOperations.PopCount(candidates >> day.Day);
            return IsAmongLast(fromEnd, day) ? -onOrAfter : BitOperations.PopCount(candidates) - onOrAfter + 1;
        }
    }
}
