using CsCheck;

namespace OrgCronBridge.Core.Tests;

/// <summary>A random RRULE, with an expansion that tries every day and minute of one period after another.</summary>
internal sealed record NaiveRecur(string Frequency, int Interval, int WeekStart, LocalDateTime Start)
{
    private static readonly string[] Codes = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];

    public static Gen<NaiveRecur> Any { get; } =
        from frequency in Given.Pick("YEARLY", "YEARLY", "MONTHLY", "MONTHLY", "WEEKLY", "DAILY", "HOURLY", "MINUTELY")
        from interval in Gen.OneOf(Gen.Const(1), Gen.Int[1, 4], Gen.Int[1, frequency is "HOURLY" or "MINUTELY" ? 200 : 9])
        from weekStart in Gen.OneOf(Gen.Const(1), Gen.Int[0, 6])
        from start in Gen.Int[0, 130 * 365 * 1440].Select(minutes => Given.Time("1990-01-01").PlusMinutes(minutes))
        from months in Sometimes(Gen.Int[1, 12], 4)
        from weeks in Sometimes(Gen.OneOf(Signed(53), Signed(1), Gen.Int[52, 53], Gen.Const(-53)), frequency is "YEARLY" ? 4 : 0)
        from yearDays in Sometimes(Signed(366), frequency is "YEARLY" or "HOURLY" or "MINUTELY" ? 6 : 0)
        from monthDays in Sometimes(Signed(31), frequency is "WEEKLY" ? 0 : 4)
        let positions = frequency is "YEARLY" or "MONTHLY" && weeks is []
            ? Gen.OneOf(Gen.Const(0), Signed(frequency is "YEARLY" && months is [] ? 53 : 5))
            : Gen.Const(0)
        from days in Sometimes(Gen.Select(positions, Gen.Int[0, 6]), 2)
        from hours in Sometimes(Gen.Int[0, 23], 3)
        from minutes in Sometimes(Gen.Int[0, 59], 4)
        from seconds in Sometimes(Gen.Int[0, 59], 8)
        let hasParts =
            days.Length + new[] { months, weeks, yearDays, monthDays, hours, minutes, seconds }.Sum(part => part.Length) > 0
        from picks in Sometimes(Signed(4), hasParts ? 4 : 0)
        from end in Gen.Select(Gen.Int[0, 3], Gen.Int[1, 40], Gen.Int[0, 900 * 1440])
        select new NaiveRecur(frequency, interval, weekStart, start)
        {
            Months = months,
            Weeks = weeks,
            YearDays = yearDays,
            MonthDays = monthDays,
            Days = days,
            Hours = hours,
            Minutes = minutes,
            Seconds = seconds,
            Picks = picks,
            Count = end.Item1 == 0 ? end.Item2 : null,
            Until = end.Item1 == 1 ? start.PlusMinutes(end.Item3) : null,
        };

    public int[] Months { get; init; } = [];

    public int[] Weeks { get; init; } = [];

    public int[] YearDays { get; init; } = [];

    public int[] MonthDays { get; init; } = [];

    public (int Position, int Weekday)[] Days { get; init; } = [];

    public int[] Hours { get; init; } = [];

    public int[] Minutes { get; init; } = [];

    public int[] Seconds { get; init; } = [];

    public int[] Picks { get; init; } = [];

    public int? Count { get; init; }

    public LocalDateTime? Until { get; init; }

    public string Text => $"FREQ={Frequency};INTERVAL={Interval};WKST={Codes[WeekStart]}"
        + Part("BYMONTH", Months) + Part("BYWEEKNO", Weeks) + Part("BYYEARDAY", YearDays) + Part("BYMONTHDAY", MonthDays)
        + Part("BYDAY", [.. Days.Select(day => $"{day.Position:+#;-#;''}{Codes[day.Weekday]}")])
        + Part("BYHOUR", Hours) + Part("BYMINUTE", Minutes) + Part("BYSECOND", Seconds) + Part("BYSETPOS", Picks)
        + (Count is null ? "" : $";COUNT={Count}") + (Until is null ? "" : $";UNTIL={Until:uuuuMMdd'T'HHmmss}");

    /// <summary>Far enough for several periods, and near enough to try them all.</summary>
    public LocalDate Horizon => Start.Date.PlusDays(Frequency switch
    {
        "YEARLY" => 365 * 12,
        "MINUTELY" => 10 * Interval,
        _ => 900,
    });

    public override string ToString() => $"{Text} from {Given.Text(Start)}";

    public IEnumerable<LocalDateTime> Occurrences() => Periods()
        .SelectMany(Members)
        .Where(time => time >= Start)
        .TakeWhile(time => time.Date <= Horizon && !(time > Until))
        .Take(Count ?? int.MaxValue);

    private static Gen<T[]> Sometimes<T>(Gen<T> values, int oneIn) =>
        Gen.Select(Gen.Int[1, Math.Max(1, oneIn)], values.Array[1, 4], (roll, list) => roll == oneIn ? list : []);

    private static Gen<int> Signed(int most) => Gen.Select(Gen.Int[1, most], Gen.Bool, (size, back) => back ? -size : size);

    private static string Part<T>(string name, T[] values) => values is [] ? "" : $";{name}={string.Join(',', values)}";

    private static bool Fits(int[] positions, int place, int of) =>
        positions is [] || positions.Contains(place) || positions.Contains(place - of - 1);

    private IEnumerable<LocalDateTime> Periods()
    {
        var day = Start.Date;
        var (first, step) = Frequency switch
        {
            "YEARLY" => (new LocalDate(day.Year, 1, 1).AtMidnight(), Period.FromYears(Interval)),
            "MONTHLY" => (new LocalDate(day.Year, day.Month, 1).AtMidnight(), Period.FromMonths(Interval)),
            "WEEKLY" => (day.With(DateAdjusters.PreviousOrSame(FirstDayOfWeek)).AtMidnight(), Period.FromWeeks(Interval)),
            "DAILY" => (day.AtMidnight(), Period.FromDays(Interval)),
            "HOURLY" => (Start.With(TimeAdjusters.TruncateToHour), Period.FromHours(Interval)),
            _ => (Start, Period.FromMinutes(Interval)),
        };
        for (var period = first; period.Date <= Horizon; period += step)
        {
            yield return period;
        }
    }

    private IsoDayOfWeek FirstDayOfWeek => (IsoDayOfWeek)(((WeekStart + 6) % 7) + 1);

    private IEnumerable<LocalDateTime> Members(LocalDateTime period)
    {
        var length = Frequency switch
        {
            "YEARLY" => CalendarSystem.Iso.GetDaysInYear(period.Year),
            "MONTHLY" => CalendarSystem.Iso.GetDaysInMonth(period.Year, period.Month),
            "WEEKLY" => 7,
            _ => 1,
        };
        LocalDateTime[] all =
        [
            .. from day in Enumerable.Range(0, length).Select(period.Date.PlusDays).Where(HasDay)
               from hour in Values(Hours, Frequency is "HOURLY" or "MINUTELY" ? period.Hour : null, Start.Hour)
               from minute in Values(Minutes, Frequency is "MINUTELY" ? period.Minute : null, Start.Minute)
               from second in Values(Seconds, null, Start.Second)
               select day + new LocalTime(hour, minute, second),
        ];
        return all.Where((_, index) => Fits(Picks, index + 1, all.Length));

        static IEnumerable<int> Values(int[] given, int? ofPeriod, int ofStart) => given is []
            ? [ofPeriod ?? ofStart]
            : given.Distinct().Order().Where(value => value == (ofPeriod ?? value));
    }

    private bool HasDay(LocalDate day)
    {
        var (inMonth, inYear) = (day.Calendar.GetDaysInMonth(day.Year, day.Month), day.Calendar.GetDaysInYear(day.Year));
        var (place, of) = Frequency is "YEARLY" && Months is [] ? (day.DayOfYear, inYear) : (day.Day, inMonth);
        var isLikeStart = Weeks.Length + YearDays.Length + MonthDays.Length + Days.Length > 0 || Frequency switch
        {
            "YEARLY" => day.Day == Start.Day && (Months is not [] || day.Month == Start.Month),
            "MONTHLY" => day.Day == Start.Day,
            "WEEKLY" => day.DayOfWeek == Start.DayOfWeek,
            _ => true,
        };
        return isLikeStart && (Months is [] || Months.Contains(day.Month))
            && Fits(MonthDays, day.Day, inMonth) && Fits(YearDays, day.DayOfYear, inYear) && (Weeks is [] || IsInWeeks(day))
            && (Days is [] || Days.Any(named => named.Weekday == (int)day.DayOfWeek % 7
                && (named.Position == 0 || named.Position == (place + 6) / 7 || named.Position == -((of - place) / 7) - 1)));
    }

    private bool IsInWeeks(LocalDate day)
    {
        var rule = NodaTime.Calendars.WeekYearRules.ForMinDaysInFirstWeek(4, FirstDayOfWeek);
        return Fits(Weeks, rule.GetWeekOfWeekYear(day), rule.GetWeeksInWeekYear(rule.GetWeekYear(day), day.Calendar));
    }
}
