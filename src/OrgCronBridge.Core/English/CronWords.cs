using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;
using static OrgCronBridge.Core.Text.Words;

namespace OrgCronBridge.Core.English;

/// <summary>Says what a cron rule means. It reads the parsed sets, so it says what the search will do.</summary>
internal static class CronWords
{
    private const int MostTimesListed = 6;

    public static string Of(CronRule rule) => string.Join("; and ", rule.Expressions.Select(Of));

    private static string Of(CronExpression expression)
    {
        var days = Days(expression) + (SkipsShortMonths(expression) ? ", if the month has that day" : "");
        var when = days + (expression.Years is { } years ? $", in {Years(years)}" : "");
        if (!expression.HasTime)
        {
            return when;
        }

        var times = Times(expression.Times);
        var isStepped = times.StartsWith("every", StringComparison.Ordinal);
        return isStepped ? (when == "every day" ? ByTheClock(times) : $"{when}, {times}")
            : when.Contains(',', StringComparison.Ordinal) ? $"{when}, {times}"
            : $"{when} {times}";
    }

    // In English, "every hour" alone is an interval, which counts from its start.
    private static string ByTheClock(string times) => times switch
    {
        "every hour" => "every hour on the hour",
        _ when times.EndsWith(" minutes", StringComparison.Ordinal) => $"{times} from 00:00",
        _ => times,
    };

    // In English, a date that a month lacks falls on its last day. In cron it is left out.
    private static bool SkipsShortMonths(CronExpression expression)
    {
        if (expression.DaysOfMonth is not { } dates)
        {
            return false;
        }

        var (latest, months) = ((dates.Days | dates.NearDays).LastUpTo(31), expression.Months.Members().ToArray());
        var lengths = months.Select(month => new Month(Month.LeapYear, month).Length)
            .Concat(months.Contains(2) ? [Month.FewestDays] : []).ToArray();
        return latest > lengths.Max()
            || lengths.Any(length => dates.NearDays.LastUpTo(31) > length || (latest > length && !dates.Days.Has(length)));
    }

    private static string Days(CronExpression expression)
    {
        var months = expression.Months == Bits.Span(1, 12) ? null : DayWords.Months(expression.Months);
        return (expression.DaysOfMonth, expression.DaysOfWeek) switch
        {
            (null, null) => months is null ? "every day" : $"every day in {months}",
            ({ } dates, null) => $"{Dates(dates)} of {months ?? "every month"}",
            (null, { Nth: 0, Last: 0 } weekdays) => Weekdays(weekdays, "every", "and") + (months is null ? "" : $" in {months}"),
            (null, { Every: not 0 } weekdays) when months is not null => $"{Weekdays(weekdays, "every", "and")}, in {months}",
            (null, { } weekdays) => $"{Weekdays(weekdays, "every", "and")} of {months ?? "every month"}",
            ({ } dates, { } weekdays) => (expression.DayAnd
                ? $"{Dates(dates)}, but only if it is {Weekdays(weekdays, "a", "or")}"
                : $"{Dates(dates)}, and also {Weekdays(weekdays, "every", "and")}") + (months is null ? "" : $", in {months}"),
        };
    }

    private static string Dates(DaysOfMonth field) => List(
    [
        .. Runs(field.Days.Members(), Ordinal).Select((run, i) => i == 0 ? $"the {run}" : run),
        .. field.NearDays.Members().Select(day => $"the working day nearest the {Ordinal(day)}"),
        .. field.FromEnd.Members().Reverse().Select(FromEnd),
        .. field.NearFromEnd.Members().Reverse()
            .Select(n => n == 0 ? "the last working day" : $"the working day nearest {FromEnd(n)}"),
    ]);

    // In English, 28 days before the last day of February is in January. Cron stays within the month.
    private static string FromEnd(int days) =>
        days is 0 or >= Month.FewestDays ? $"the {DayWords.Position(-1 - days)} day" : $"{Counted(days, "day")} before the last day";

    private static string Weekdays(DaysOfWeek field, string article, string conjunction)
    {
        List<string> parts = field.Every == 0 ? [] : [$"{article} {DayWords.Weekdays(field.Every, conjunction)}"];
        var sets = Enumerable.Range(1, DaysOfWeek.MostInMonth).Select(n => (Number: n, Days: field.Numbered(n)))
            .Append((Number: -1, Days: field.Last));
        foreach (var day in DayWords.FromMonday(Bits.Span(0, 6)))
        {
            var positions = List(
                sets.Where(set => set.Days.Has(day % 7)).Select(set => DayWords.Position(set.Number)), conjunction);
            if (positions.Length > 0)
            {
                parts.Add($"the {positions} {CalendarNames.Weekdays[day % 7]}");
            }
        }

        return List(parts, conjunction);
    }

    private static string Years(System.Collections.BitArray set)
    {
        int[] years = [.. Enumerable.Range(0, set.Length).Where(year => set[year])];
        return years.Length > MostTimesListed && Step(years) is > 1 and var step
            ? $"every {Ordinal(step)} year from {years[0]} to {years[^1]}"
            : Numbers(years);
    }

    private static string Times(TimesOfDay times)
    {
        int[] hours = [.. times.Hours.Members()], minutes = [.. times.Minutes.Members()];
        var seconds = times.Seconds == 1 ? "" : $", at second {Numbers(times.Seconds.Members())}";
        if (hours.Length * minutes.Length <= MostTimesListed && hours.Length < 24)
        {
            return $"at {List(hours.SelectMany(hour => minutes.Select(minute => Clock(hour, minute))))}{seconds}";
        }

        var step = minutes.Length == 1 ? 60 : Step(minutes);
        var isEven = step * minutes.Length == 60;
        var often = !isEven ? $"every hour at minute {Numbers(minutes)}"
            : step == 60 ? "every hour"
            : step == 1 ? "every minute"
            : $"every {step} minutes";
        var within = hours.Length == 24 ? (isEven && minutes[0] != 0 ? $" from {Clock(0, minutes[0])}" : "")
            : hours.Length == 1 || Step(hours) == 1 ? $" from {Clock(hours[0], minutes[0])} to {Clock(hours[^1], minutes[^1])}"
            : null;
        if (within is not null)
        {
            return often + within + seconds;
        }

        return step == 60 && Step(hours) is { } gap
            ? $"every {gap} hours from {Clock(hours[0], minutes[0])} to {Clock(hours[^1], minutes[0])}{seconds}"
            : $"at minute {Numbers(minutes)} of hour {Numbers(hours)}{seconds}";

        static string Clock(int hour, int minute) => DateText.FormatClock((hour * 60) + minute);
    }
}
