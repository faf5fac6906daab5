using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;
using static OrgCronBridge.Core.Text.Words;

namespace OrgCronBridge.Core.Rrule;

/// <summary>Says an RRULE in English.</summary>
internal static class RecurWords
{
    private const int MostTimesListed = 6;

    public static string Of(Recur recur)
    {
        var when = IsPositionAmongWeekdays(recur)
            ? PositionAmongWeekdays(recur)
            : Days(recur) + ShortMonths(recur) + Times(recur) + Picks(recur);
        return when + WeekStart(recur) + End(recur);
    }

    private static string Noun(Recur recur) => recur.Frequency.ToString().ToLowerInvariant();

    private static string Every(Recur recur) => recur.Interval switch
    {
        1 => $"every {Noun(recur)}",
        2 => $"every other {Noun(recur)}",
        var length => $"every {length} {Noun(recur)}s",
    };

    private static string Months(Recur recur) => DayWords.Months(Bits.Of(recur.ByMonth));

    private static string InMonths(Recur recur) => recur.ByMonth is [] ? "" : $" in {Months(recur)}";

    private static string Days(Recur recur)
    {
        var isPlain = recur.ByDay.All(day => day.Position == 0);
        var hasOnlyWeekdays = recur is { ByDay: not [], ByMonthDay: [], ByYearDay: [], ByWeekNo: [] } && isPlain;
        if (hasOnlyWeekdays && recur is { Interval: 1, StepsWithinDay: false })
        {
            return $"every {Weekdays(recur, "and")}{InMonths(recur)}";
        }

        if (recur is { ByDay: [], ByMonthDay: [], ByYearDay: [], ByWeekNo: [] })
        {
            return Every(recur) + InMonths(recur);
        }

        if (hasOnlyWeekdays)
        {
            return $"{Every(recur)} on {Weekdays(recur, "and")}{InMonths(recur)}";
        }

        var hasOneKindOfDay = recur is { ByYearDay: [], ByWeekNo: [] } and ({ ByDay: [] } or { ByMonthDay: [] });
        return hasOneKindOfDay && recur.Frequency >= IntervalUnit.Month
            ? DaysOfPeriod(recur)
            : $"{Every(recur)}{InMonths(recur)}, on {List(Conditions(recur), "if it is also")}";
    }

    // In English, a date that a month lacks falls on its last day. In an RRULE it is left out.
    private static string ShortMonths(Recur recur)
    {
        var shortest = recur.ByMonth.Select(Month.FewestDaysIn).DefaultIfEmpty(Month.FewestDays).Min();
        return recur.ByMonthDay.Any(day => day > shortest) ? ", if the month has that day" : "";
    }

    private static string DaysOfPeriod(Recur recur)
    {
        var days = recur.ByDay is [] ? Numbered(recur.ByMonthDay) : NumberedWeekdays(recur, "every", "and");
        return recur is { CountsWeekdaysInYear: true, ByDay: [] }
            ? $"{days} of every month{(recur.Interval == 1 ? "" : $", {Every(recur)}")}"
            : $"{days} of {Period(recur)}";
    }

    private static string Period(Recur recur) => recur.ByMonth is [] ? Every(recur)
        : recur.Interval == 1 ? Months(recur)
        : $"{Months(recur)}, {Every(recur)}";

    private static IEnumerable<string> Conditions(Recur recur)
    {
        if (recur.ByYearDay is not [])
        {
            yield return $"{Counting(recur.ByYearDay, "day")} of the year";
        }

        if (recur.ByMonthDay is not [])
        {
            yield return $"{Numbered(recur.ByMonthDay)} of a month";
        }

        var inWeeks = recur.ByWeekNo is [] ? "" : $" in {Counting(recur.ByWeekNo, "week")}";
        if (recur.ByDay is not [] || recur.ByWeekNo is not [])
        {
            var within = recur.ByDay.All(day => day.Position == 0) ? ""
                : recur.CountsWeekdaysInYear ? " of the year"
                : " of the month";
            yield return (recur.ByDay is [] ? "any day" : NumberedWeekdays(recur, "a", "or")) + within + inWeeks;
        }
    }

    private static string Numbered(int[] days) => List(
    [
        .. Runs(days.Where(day => day > 0), Ordinal).Select((run, index) => index == 0 ? $"the {run}" : run),
        .. days.Where(day => day < 0).Select(day => $"the {DayWords.Position(day)} day"),
    ]);

    private static string Counting(int[] positions, string noun) => List(
    [
        .. Runs(positions.Where(position => position > 0), number => $"{number}")
            .Select((run, index) => index == 0 ? $"{noun} {run}" : run),
        .. positions.Where(position => position < 0).Select(position => $"the {DayWords.Position(position)} {noun}"),
    ]);

    private static string Positions(IEnumerable<int> positions, string conjunction = "and") =>
        List(positions.OrderBy(position => position < 0).ThenBy(position => position).Select(DayWords.Position), conjunction);

    private static string Weekdays(Recur recur, string conjunction) =>
        DayWords.Weekdays(Bits.Of(recur.ByDay.Where(day => day.Position == 0).Select(day => day.Weekday)), conjunction);

    private static string NumberedWeekdays(Recur recur, string article, string conjunction)
    {
        var numbered = recur.ByDay.Where(day => day.Position != 0).GroupBy(day => day.Weekday, day => day.Position)
            .Select(group => $"the {Positions(group, conjunction)} {CalendarNames.Weekdays[group.Key]}");
        var plain = Weekdays(recur, conjunction);
        return List(plain.Length > 0 ? numbered.Prepend($"{article} {plain}") : numbered, conjunction);
    }

    // The usual use of BYSETPOS: "the last weekday of every month".
    private static bool IsPositionAmongWeekdays(Recur recur) =>
        recur is { BySetPos: not [], ByDay: not [], ByMonthDay: [], ByYearDay: [], ByWeekNo: [] }
        && recur is { Frequency: >= IntervalUnit.Month, ByHour.Length: <= 1, ByMinute.Length: <= 1, BySecond.Length: <= 1 }
        && (recur.Frequency == IntervalUnit.Month || recur.ByMonth.Length <= 1)
        && recur.ByDay.All(day => day.Position == 0);

    private static string PositionAmongWeekdays(Recur recur)
    {
        var kind = recur.ByDay.Sum(day => 1 << day.Weekday) switch
        {
            0b0111110 => "weekday",
            0b1111111 => "day",
            _ => Weekdays(recur, "or"),
        };
        return $"the {Positions(recur.BySetPos)} {kind} of {Period(recur)}{Times(recur)}";
    }

    private static string Times(Recur recur)
    {
        var seconds = recur.BySecond is [] or [0] ? "" : $", at second {Numbers(recur.BySecond)}";
        var minutes = recur.ByMinute is [] && recur.Frequency > IntervalUnit.Minute ? [0] : recur.ByMinute;
        if (!recur.StepsWithinDay && recur.ByHour.Length * minutes.Length is > 0 and <= MostTimesListed)
        {
            var times = recur.ByHour.SelectMany(hour => minutes.Select(minute => DateText.FormatClock((hour * 60) + minute)));
            return $" at {List(times)}{seconds}";
        }

        return (recur.ByHour, recur.ByMinute) switch
        {
            ([], []) => seconds,
            ([], _) => $", at minute {Numbers(recur.ByMinute)}{seconds}",
            (_, []) => $", in hour {Numbers(recur.ByHour)}{seconds}",
            _ => $", at minute {Numbers(recur.ByMinute)} of hour {Numbers(recur.ByHour)}{seconds}",
        };
    }

    private static string Picks(Recur recur) =>
        recur.BySetPos is [] ? "" : $", but only the {Positions(recur.BySetPos)} of these in each {Noun(recur)}";

    private static string WeekStart(Recur recur)
    {
        var dividesWeeks =
            recur is { Frequency: IntervalUnit.Week, ByDay.Length: > 1 } and ({ Interval: > 1 } or { BySetPos: not [] });
        return recur.WeekStart != Recur.Monday && (dividesWeeks || recur.ByWeekNo is not [])
            ? $", with weeks that begin on {CalendarNames.Weekdays[recur.WeekStart]}"
            : "";
    }

    private static string End(Recur recur) => recur switch
    {
        { Count: 1 } => ", once",
        { Count: { } count } => $", {count} times",
        { Until: { HasTime: true, At: var at } until } =>
            $", until {DateText.Format(at.Date)} {DateText.FormatClock((at.Hour * 60) + at.Minute)}{(until.IsUtc ? " UTC" : "")}",
        { Until: { } until } => $", until {DateText.Format(until.At.Date)}",
        _ => "",
    };
}
