using CsCheck;

namespace OrgCronBridge.Core.Tests;

/// <summary>A random rule with a slow and obvious reading of it, which shares no code with the engine.</summary>
internal sealed record NaiveRule(
    string Text, bool DayAnd, Func<LocalDate, Func<LocalDate, bool>, bool> MatchesDay, LocalTime[]? Times)
{
    private static readonly Gen<Days> DaysOfMonth = Field(Gen.OneOf(
        Values(1, 31, 31).Select(set => new Days(set.Text, (day, _) => set.Values.Contains(day.Day))),
        Gen.Int[0, 30].Select(n => new Days(n == 0 ? "L" : $"L-{n}", (day, _) => day.Day == Length(day) - n)),
        Gen.Int[1, 31].Select(n => new Days($"{n}W", (day, isOff) => day.Day == Nearest(day, n, isOff))),
        Gen.Int[0, 5].Select(
            n => new Days(n == 0 ? "LW" : $"L-{n}W", (day, isOff) => day.Day == Nearest(day, Length(day) - n, isOff)))));

    private static readonly Gen<Days> DaysOfWeek = Field(Gen.OneOf(
        Values(0, 6, 7).Select(set => new Days(set.Text, (day, _) => set.Values.Contains(Weekday(day)))),
        Gen.Select(Gen.Int[0, 7], Gen.Int[1, 5],
            (weekday, n) => new Days($"{weekday}#{n}", (day, _) => Weekday(day) == weekday % 7 && (day.Day + 6) / 7 == n)),
        Gen.Int[0, 7].Select(
            weekday => new Days($"{weekday}L", (day, _) => Weekday(day) == weekday % 7 && day.PlusDays(7).Month != day.Month))));

    private static readonly Gen<(string Text, int[] Values)> Months = Gen.Frequency(
        (2, Gen.Const(("*", Enumerable.Range(1, 12).ToArray()))), (1, Values(1, 12, 12)));

    public static Gen<NaiveRule> Dates { get; } = Gen.Select(
        DaysOfMonth, Months, DaysOfWeek, Gen.Bool, (dates, months, weekdays, dayAnd) => new NaiveRule(
        $"{dates.Text} {months.Text} {weekdays.Text}",
        dayAnd,
        (day, isOff) => months.Values.Contains(day.Month) && (dayAnd || dates.Text == "*" || weekdays.Text == "*"
            ? dates.Matches(day, isOff) && weekdays.Matches(day, isOff)
            : dates.Matches(day, isOff) || weekdays.Matches(day, isOff)),
        Times: null));

    public static Gen<NaiveRule> Timed { get; } = Gen.Select(
        Dates, Values(0, 59, 60, leastStep: 15), Values(0, 23, 24), (rule, minutes, hours) => rule with
        {
            Text = $"{minutes.Text} {hours.Text} {rule.Text}",
            Times = [.. hours.Values.SelectMany(hour => minutes.Values.Select(minute => new LocalTime(hour, minute))).Order()],
        });

    public static Gen<NaiveRule> Any { get; } = Gen.OneOf(Dates, Timed);

    public static bool IsWeekend(LocalDate day) => day.DayOfWeek is IsoDayOfWeek.Saturday or IsoDayOfWeek.Sunday;

    public IEnumerable<LocalDateTime> Matches(DateInterval days, Func<LocalDate, bool> isOff) =>
        days.Where(day => MatchesDay(day, isOff)).SelectMany(day => (Times ?? [LocalTime.Midnight]).Select(time => day + time));

    public override string ToString() => DayAnd ? $"{Text} (both days)" : Text;

    private static int Length(LocalDate day) => DateTime.DaysInMonth(day.Year, day.Month);

    private static int Weekday(LocalDate day) => (int)day.ToDateOnly().DayOfWeek;

    private static int Nearest(LocalDate inMonth, int target, Func<LocalDate, bool> isOff) => target > Length(inMonth) ? 0
        : inMonth.ToYearMonth().ToDateInterval().Where(day => !IsWeekend(day) && !isOff(day)).Select(day => day.Day)
        .OrderBy(day => Math.Abs(day - target)).FirstOrDefault();

    private static Gen<Days> Field(Gen<Days> item) => Gen.OneOf(
        Gen.Const(new Days("*", (_, _) => true)),
        item.Array[1, 3].Select(items => new Days(string.Join(',', items.Select(one => one.Text)),
            (day, isOff) => items.Any(one => one.Matches(day, isOff)))));

    // A value, or a range that may wrap, with a step.
    private static Gen<(string Text, int[] Values)> Values(int min, int max, int cycle, int leastStep = 1) => Gen.OneOf(
        Gen.Int[min, max].Select(value => ($"{value}", new[] { value })),
        Gen.Select(Gen.Int[min, max], Gen.Int[0, cycle - 1], Gen.Int[leastStep, leastStep + 3], (first, span, step) =>
        {
            int[] walked = [.. Enumerable.Range(first, span + 1).Select(value => value > max ? value - cycle : value)];
            return ($"{first}-{walked[^1]}/{step}", walked.Where((_, i) => i % step == 0).ToArray());
        }));

    private sealed record Days(string Text, Func<LocalDate, Func<LocalDate, bool>, bool> Matches);
}
