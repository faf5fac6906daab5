using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;
using static OrgCronBridge.Core.English.DayWords;
using static OrgCronBridge.Core.Text.Words;

namespace OrgCronBridge.Core.English;

/// <summary>Says how an English rule was understood, in words that read back as the same rule.</summary>
internal static class StatementWords
{
    public static string Of(Statement statement)
    {
        if (statement is { FromCompletion: true, Clauses: [{ Terms: [], Interval: { } interval } only] })
        {
            return Of(only, $"{Counted(interval.Length, Noun(interval.Unit))} after completion", interval: null);
        }

        var clauses = string.Join("; and ", statement.Clauses.Select(Of));
        return statement.FromCompletion ? $"{clauses}, counted from completion" : clauses;
    }

    private static string Of(Clause clause)
    {
        var (days, interval) = DaysAndInterval(clause);
        return Of(clause, days, interval);
    }

    private static string Of(Clause clause, string days, Interval? interval)
    {
        var isSimple = clause.Terms is [] or [{ IsCounted: false, Period: null, Months: 0 }]
            && !days.Contains(" of ", StringComparison.Ordinal);
        List<string> parts = [days + (isSimple && clause.During is [var first, ..] ? $" in {DayWords.Of(first)}" : "")];
        parts.AddRange(clause.During.Skip(isSimple ? 1 : 0).Select(periods => $"in {DayWords.Of(periods)}"));
        if (clause.Season is { } season)
        {
            parts.Add($"from {Of(season.First, "", "and")} to {Of(season.Last, "", "and")} every year");
        }

        if (clause.Cycle is { } cycle)
        {
            parts.Add(Of(cycle));
        }

        parts.AddRange(ShortMonths(clause));
        parts.AddRange(clause.Fallbacks.Select(Of));
        parts.AddRange(clause.Conditions.Select(terms => $"but only if it is {Of(terms, "a ", "or")}"));

        // After "and", days that the rule never has would be read as added to it.
        var conjunction = days == "every day" && clause.Conditions is [] ? "and" : "or";
        parts.AddRange(clause.Exceptions.Select(term => $"except {Of(term, "", conjunction)}"));
        if (interval is not null)
        {
            parts.Add($"in {(interval.Length == 2 ? "every other" : $"every {Ordinal(interval.Length)}")} {Noun(interval.Unit)}");
        }

        return WithTimes(string.Join(", ", parts), clause.Times);
    }

    private static string WithTimes(string days, DayTimes? times) => times switch
    {
        null => days,
        SteppedTimes when days == "every day" => times.InWords(),
        _ => $"{days}{(times is SteppedTimes || days.Contains(',', StringComparison.Ordinal) ? "," : "")} {times.InWords()}",
    };

    // Gives the interval back if the days' own words have no place for it.
    private static (string Days, Interval? Interval) DaysAndInterval(Clause clause) => clause switch
    {
        { Quota: { } quota, Terms: [{ Items: [AllOfKind all] }] } => (Of(quota, all.Kind), null),
        { Terms: [], Interval: { } alone } => (Every(alone), null),
        { Terms: [{ Items: [AllOfKind all], Period: null, Months: 0 }], Interval: var interval } when all.Kind == DayKind.Any =>
            interval is { Unit: Unit.Day } ? (Every(interval), null) : ("every day", interval),
        { Terms: [{ Items: [AllOfKind { Kind: var kind }], Period: null, Months: 0 }], Interval: { Unit: Unit.Week } weeks }
            when kind != DayKind.Any && kind != DayKind.Working => (InWeeks(weeks, kind), null),
        { Terms: [{ Period: { Length: 1 } period, Months: 0 } term], Interval: { } interval } when period.Unit == interval.Unit =>
            (Of(term with { Period = interval }, "every ", "and"), null),
        _ => (Of(clause.Terms, "every ", "and"), clause.Interval),
    };

    private static string Of(Scheduling.Quota quota, DayKind kind) =>
        $"{quota.Days} times a {quota.Noun}{(kind.IsAny ? "" : kind == DayKind.Working ? " on working days" : " on weekdays")}";

    private static string InWeeks(Interval weeks, DayKind kind) => weeks.Length == 2 && kind.IsOneWeekday
        ? $"every other {Noun(kind)}"
        : $"{Every(weeks)} on {Weekdays(kind, "and")}";

    private static string Every(Interval interval) => Words.Every(interval.Length, Noun(interval.Unit));

    private static IEnumerable<string> ShortMonths(Clause clause)
    {
        if (clause.Terms.Any(
            term => term.Items.Any(item => item.Root is Dates dates && dates.Kind == DayKind.Any && IsLacking(dates, term))))
        {
            yield return clause.SkipsShortMonths ? "if the month has that day" : "or the last day of a shorter month";
        }

        static bool IsLacking(Dates dates, Term term) => dates.Days.LastUpTo(31)
            > (term.Months == 0 ? Month.FewestDays : term.Months.Members().Min(Month.FewestDaysIn));
    }

    private static string Of(Term[] terms, string article, string conjunction) =>
        string.Join(conjunction == "or" ? ", or also " : ", and also ", terms.Select(term => Of(term, article, conjunction)));

    private static string Of(Term term, string article, string conjunction)
    {
        if (term is { Items: [AllOfKind { Kind.IsOneWeekday: true } all], Period: { Length: 2, Unit: Unit.Week }, Months: 0 })
        {
            return InWeeks(term.Period, all.Kind);
        }

        // An offset comes last, or the days after it would seem to be moved as well. Dates come first, or a month would seem theirs.
        var items = term.Items.OrderBy(item => item is Moved).ThenBy(item => item is not Dates).ToArray();
        var isLeftOutEarly = article == "" && term is { Months: 0, Items: [Dates { Days: < 1 << 6 }] };
        var names = items.Select((item, i) => Of(item, article, conjunction)
            + (isLeftOutEarly || NeedsNoun(item, items.ElementAtOrDefault(i + 1)) ? " day" : ""));
        var months = term.Months == 0 ? "" : $" of {Months(term.Months)}";
        var goesWithoutSaying = term is { Items: [Dates { Kind.IsOneWeekday: true }], Period: { Length: 1, Unit: Unit.Month } };
        var period = term.Period is not { } interval || goesWithoutSaying ? ""
            : $" of {(interval.Length == 2 ? $"every other {Noun(interval.Unit)}" : Every(interval))}";
        return List(names, conjunction) + months + period;
    }

    // In "the 1st and the first Monday", the 1st would be read as a Monday too.
    private static bool NeedsNoun(Item item, Item? next) =>
        item is Dates && next is Dates or Positions && next is not Positions { Kind.Weekdays: Patterns.Weekdays.All };

    private static string Of(Item item, string article, string conjunction) => item switch
    {
        AllOfKind { Kind: var kind } when kind == DayKind.Working => article == "" ? "working days" : $"{article}working day",
        AllOfKind all => article + Weekdays(all.Kind, conjunction),
        Dates dates when dates.Kind == DayKind.Any => DateList(dates.Days),
        Dates dates =>
            $"{article}{Weekdays(dates.Kind.Weekdays, "and")}{(dates.Kind.IsOneWeekday ? "" : " on")} {DateList(dates.Days)}",
        AlternateDates alternate => alternate.Odd ? "odd days" : "even days",
        AlternateYears years => years.Odd ? "in odd years" : "in even years",
        Positions positions => Of(positions),
        Moved moved => $"{Offset(moved)} {Of(moved.Origin, "every ", "and")}",
        Feast feast => (feast.IsOrthodox ? "Orthodox " : "") + Feasts.Names[feast.DaysAfterEaster][0],
        LunarDates lunar => $"{DateList(lunar.Days)} day of {(lunar.Months == 0 ? "every" : DateList(lunar.Months))} lunar month",
        NonWorkingDays => article == "" ? "non-working days" : $"{article}non-working day",
        Holidays => article == "" ? "days in the holidays" : $"{article}holiday",
        InCalendar named => Of(named, article),
        NamedPeriods periods => $"in {DayWords.Of(periods)}",
        _ => throw new ArgumentOutOfRangeException(nameof(item)),
    };

    // After "except" there is no article, and "US holidays" alone would read as REPEAT_SKIP.
    private static string Of(InCalendar named, string article)
    {
        var name = named.IsCode ? named.Name : $"\"{named.Name}\"";
        return (named.Use, article) switch
        {
            (CalendarUse.Events, "") => $"days in the {name} calendar",
            (CalendarUse.Events, _) => $"{article}day in the {name} calendar",
            (_, "") => $"days in the {name} holidays",
            _ => $"{article}{name} holiday",
        };
    }

    private static string Of(Positions positions)
    {
        var forward = Runs(positions.Numbers.Where(number => number > 0).Order(), Position).ToArray();
        var back = positions.Numbers.Where(number => number < 0).Order().Select(Position).ToArray();

        // "the 15th and last working day" has two readings.
        return back.Length > 0 && positions.Numbers.Max() > 5
            ? $"the {List(forward)} {Noun(positions.Kind)} and the {List(back)} {Noun(positions.Kind)}"
            : $"the {List([.. forward, .. back])} {Noun(positions.Kind)}";
    }

    private static string Of(Cycle cycle)
    {
        var days = $"{(cycle.Days is [_] ? "day" : "days")} {Numbers(cycle.Days)}";
        return $"on {days} of every {cycle.Round.Length}-{Noun(cycle.Round.Unit)} cycle";
    }

    private static string Of(Fallback fallback)
    {
        var weekdays = fallback.Weekdays == DayKind.Weekend.Weekdays
            ? "weekend"
            : List(FromMonday(fallback.Weekdays).Select(day => CalendarNames.Weekdays[day % 7]), "or");
        var unfit = fallback.Weekdays == 0 ? "holiday" : fallback.DaysOff ? $"{weekdays} or a holiday" : weekdays;
        var noun = Noun(fallback.Kind);
        var target = fallback.Direction switch { 0 => $"nearest {noun}", < 0 => $"{noun} before", _ => $"{noun} after" };
        return $"or the {target} if it falls on a {unfit}";
    }

    private static string Offset(Moved moved)
    {
        var (count, noun) = (Math.Abs(moved.Count), moved.InMonths ? "month" : Noun(moved.Kind));
        var side = moved.Count == 0 ? "nearest" : $"{(moved.Inclusive ? "on or " : "")}{(moved.Count < 0 ? "before" : "after")}";
        return $"{(count <= 1 && !moved.InMonths ? $"the {noun}" : Counted(count, noun))} {side}";
    }
}
