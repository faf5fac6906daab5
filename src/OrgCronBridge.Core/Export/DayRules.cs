using NodaTime.Calendars;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export;

/// <summary>Guesses at rules that could have given some days, with those that a person would write first.</summary>
/// <remarks>Each names its days, so that it leaves DTSTART nothing to say but which periods INTERVAL picks.</remarks>
/// <param name="days">In order, each once.</param>
internal sealed class DayRules(LocalDate[] days)
{
    private const int MostDaysInYear = 366;

    // How near the end of a month a day has to be, for it to be counted from there: none, all, or the last few.
    private static readonly int[] Reaches = [0, 31, 1, 2, 7, 14];

    // Monday and Sunday first.
    private static readonly int[] WeekStarts = [1, 0, 6, 5, 4, 3, 2];

    /// <summary>From Monday.</summary>
    public NthWeekday[] Weekdays { get; } =
        [.. days.Select(day => (int)day.DayOfWeek).Distinct().Order().Select(day => new NthWeekday(0, day % 7))];

    public int[] Months { get; } = [.. days.Select(day => day.Month).Distinct().Order()];

    /// <summary>The greatest number that divides every gap between the values, or 1 if there is no gap.</summary>
    public static int Step(IEnumerable<long> values)
    {
        long step = 0;
        long? first = null;
        foreach (var value in values)
        {
            for (var gap = value - (first ??= value); gap != 0;)
            {
                (step, gap) = (gap, step % gap);
            }
        }

        return (int)Math.Clamp(step, 1, int.MaxValue);
    }

    public IEnumerable<Recur> All()
    {
        Recur[] byWeeks = [.. ByDaysAndWeeks()];
        var inSomeMonths = Months.Length < 12 ? byWeeks.Select(rule => rule with { ByMonth = Months }) : [];
        var byMonths = MonthlyFrames().SelectMany(InMonth);

        // For decades, every 1461 days passes for every leap day.
        var isLong = byWeeks.Concat(inSomeMonths).ToLookup(rule => rule.Interval > MostDaysInYear);
        return isLong[false].Concat(byMonths).Concat(ByYears()).Concat(isLong[true]);
    }

    private static int DaysLeftInMonth(LocalDate day) => day.Calendar.GetDaysInMonth(day.Year, day.Month) - day.Day;

    private static int Weekday(LocalDate day) => (int)day.DayOfWeek % 7;

    private static int[] InOrder(IEnumerable<int> positions) =>
        [.. positions.Distinct().OrderBy(position => position < 0).ThenBy(position => position)];

    private int Step(Func<LocalDate, long> period) => Step(days.Select(period));

    private IEnumerable<Recur> ByDaysAndWeeks()
    {
        var daily = new Recur(IntervalUnit.Day) { Interval = Step(day => day.Number()) };
        if (daily.Interval % 7 != 0)
        {
            yield return daily;
        }

        foreach (var weekStart in WeekStarts)
        {
            var weeks = Step(day => DatedMonth.WeekOf(day.Number(), weekStart)) / 7;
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

    private IEnumerable<Recur> MonthlyFrames()
    {
        var yearly = new Recur(IntervalUnit.Year) { Interval = Step(day => day.Year), ByMonth = Months };
        if (Months.Length == 1)
        {
            // Leap days come every four years without being told to.
            return [yearly with { Interval = 1 }, yearly];
        }

        var monthly = new Recur(IntervalUnit.Month) { Interval = Step(day => DatedMonth.Of(day).Index) };
        return Months.Length == 12 && yearly.Interval == 1 ? [monthly] : [monthly, monthly with { ByMonth = Months }, yearly];
    }

    private IEnumerable<Recur> InMonth(Recur frame)
    {
        foreach (var reach in Reaches)
        {
            yield return frame with { ByMonthDay = MonthDays(reach) };
            yield return frame with { ByDay = NumberedWeekdays(reach) };
        }

        foreach (var reach in Reaches)
        {
            yield return frame with { ByDay = Weekdays, BySetPos = PositionsAmongWeekdays(reach) };
            yield return frame with { ByDay = Weekdays, ByMonthDay = MonthDays(reach) };
        }

        // A day that gives way to a short month, or to a weekend on either side.
        yield return frame with { ByMonthDay = MonthDays(0), BySetPos = [-1] };
        foreach (var reach in Reaches[..2])
        {
            yield return frame with { ByDay = Weekdays, ByMonthDay = MonthDays(reach), BySetPos = [-1] };
            yield return frame with { ByDay = Weekdays, ByMonthDay = MonthDays(reach), BySetPos = [1] };
        }
    }

    private IEnumerable<Recur> ByYears()
    {
        var yearly = new Recur(IntervalUnit.Year) { Interval = Step(day => day.Year) };
        yield return yearly with { ByWeekNo = InOrder(days.Select(WeekYearRules.Iso.GetWeekOfWeekYear)), ByDay = Weekdays };
        yield return yearly with { ByYearDay = InOrder(days.Select(day => day.DayOfYear)) };

        // From March on, a date keeps its distance from the end of the year.
        var places = days.Select(day => day.DayOfYear - (day.Month > 2 ? day.Calendar.GetDaysInYear(day.Year) + 1 : 0));
        yield return yearly with { ByYearDay = InOrder(places) };
    }

    private int[] MonthDays(int reach) =>
        InOrder(days.Select(day => DaysLeftInMonth(day) is var left && left < reach ? -left - 1 : day.Day));

    private NthWeekday[] NumberedWeekdays(int reach) =>
    [
        .. days
            .Select(day => new NthWeekday(
                DaysLeftInMonth(day) is var left && left < reach ? (-left / 7) - 1 : (day.Day + 6) / 7, Weekday(day)))
            .Distinct()
            .OrderBy(day => day.Position < 0).ThenBy(day => day.Position).ThenBy(day => (day.Weekday + 6) % 7),
    ];

    private int[] PositionsAmongWeekdays(int reach)
    {
        var weekdays = Weekdays.Aggregate(0UL, (set, day) => set | (1UL << day.Weekday));
        return InOrder(days.Select(day =>
        {
            var all = DatedMonth.Of(day).Layout.DaysOn(weekdays);
            var fromHere = System.Numerics.BitOperations.PopCount(all >> day.Day);
            return DaysLeftInMonth(day) < reach ? -fromHere : System.Numerics.BitOperations.PopCount(all) - fromHere + 1;
        }));
    }
}
