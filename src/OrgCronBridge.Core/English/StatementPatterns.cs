using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Patterns;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.English;

/// <summary>Turns what an English rule says into the pattern that gives its dates.</summary>
internal sealed class StatementPatterns(bool fromCompletion, CalendarFinder? findCalendar = null)
{
    private const ulong OddDays = 0xAAAA_AAAA;
    private const ulong EvenDays = 0x5555_5554;

    private readonly List<RuleCalendar> calendars = [];

    public static Rule ToRule(Statement statement, CalendarFinder? findCalendar = null)
    {
        StatementPatterns patterns = new(statement.FromCompletion, findCalendar);
        var dates = Array.ConvertAll(statement.Clauses, patterns.DatesOf);
        Pattern[] parts = [.. dates.Zip(statement.Clauses, WithTimes)];
        var pattern = parts is [var only] ? only : new AnyPattern(parts);
        var roots = statement.Clauses.SelectMany(AllTerms).SelectMany(term => term.Items).Select(item => item.Root);
        return new(pattern, () => StatementWords.Of(statement))
        {
            InWordsUnbounded = () => StatementWords.Of(statement with { Clauses = [.. statement.Clauses.Select(WithoutDaysOff)] }),
            FromCompletion = statement.FromCompletion,
            Quota = statement.Clauses[0].Quota,
            HasInterval = pattern.NeedsStart || statement.FromCompletion || statement.Clauses[0].Quota is not null,
            LengthAt = Array.Exists(statement.Clauses, clause => clause.Times is TimesWithEnds)
                ? (time, frame) => LengthAt(time, frame, statement.Clauses.Zip(dates))
                : null,
            Hint = statement.Clauses.SelectMany(clause => clause.Exceptions).Any(IsDateOfYear)
                ? "The dates after \"except\" are left out every year; for just once, give each its year."
                : null,
            MovesForHolidays = Array.Exists(statement.Clauses, clause => Array.Exists(clause.Fallbacks, fallback => fallback.DaysOff)),
            NeedsDaysOff = roots.Any(root => root is Holidays),
            Calendars = patterns.calendars,
            NeverMatches = !roots.Any(root => root is OtherCalendar) && DaysPattern.NoneMatches(dates),
            DependsOnWorkingDays = Array.Exists(statement.Clauses, GoesByWorkingDays),
            StepsByWorkingDays = Array.Exists(statement.Clauses, clause => clause.Interval?.Unit == Unit.WorkingDay),
            AsksForDaysOff = Array.Exists(statement.Clauses, AsksForDaysOff),
        };
    }

    /// <summary>The days of a clause, whatever its times.</summary>
    public static DaySet DaysOf(Clause clause) => clause.Interval is { IsWithinDay: true }
        ? DaySet.EveryDay
        : DaysPattern.DaysOf(new StatementPatterns(fromCompletion: false).DatesOf(clause));

    /// <inheritdoc cref="Rule.AsksForDaysOff"/>
    public static bool AsksForDaysOff(Clause clause) => clause.Terms.Concat(clause.Conditions.SelectMany(terms => terms))
        .Any(term => term.Items.Any(item => item.Root is NonWorkingDays or Holidays));

    public static CalendarSpan SpanOf(Unit unit) => unit switch
    {
        Unit.Day => CalendarSpan.Day,
        Unit.Week => CalendarSpan.Week,
        Unit.Month => CalendarSpan.Month,
        Unit.Quarter => CalendarSpan.Quarter,
        Unit.HalfYear => CalendarSpan.HalfYear,
        _ => CalendarSpan.Year,
    };

    // Of the clauses with that time, it is one that has the day too. None has, if REPEAT_SHIFT has moved the day.
    private static int? LengthAt(LocalDateTime time, Frame frame, IEnumerable<(Clause Clause, Pattern Dates)> clauses)
    {
        var minute = (time.Hour * 60) + time.Minute;
        var timed = clauses.Where(one => one.Clause.Times?.Minutes().Contains(minute) == true).ToArray();
        var (clause, _) = timed.Length > 1 ? timed.FirstOrDefault(one => HasDay(one.Dates), timed[0]) : timed.FirstOrDefault();
        return clause?.Times is TimesWithEnds times ? times.Spans.First(span => span.Start == minute).Length : null;

        bool HasDay(Pattern dates) => dates.Occurrences(frame, timed: false)!.Next(time.Date.JustBefore(), time.Date) is not null;
    }

    private static bool IsDateOfYear(Term term) => term.Months != 0 && term.Items.Any(item => item is Dates);

    private static Clause WithoutDaysOff(Clause clause) =>
        clause with { Exceptions = Array.FindAll(clause.Exceptions, term => term.Months == 0) };

    private static Pattern WithTimes(Pattern dates, Clause clause) =>
        clause.Times is { } times ? new AtTimes(dates, times.Minutes(), isCycle: clause.Cycle is not null) : dates;

    private static IEnumerable<Term> AllTerms(Clause clause) =>
        clause.Terms.Concat(clause.Exceptions).Concat(clause.Conditions.SelectMany(terms => terms));

    private static bool GoesByWorkingDays(Clause clause) => clause.Interval?.Unit == Unit.WorkingDay
        || Array.Exists(clause.Fallbacks, fallback => fallback.DaysOff || fallback.Kind == DayKind.Working)
        || AllTerms(clause).Concat(clause.Season is { } season ? [season.First, season.Last] : [])
            .Any(term => term.Items.Any(CountsWorkingDays));

    private static bool CountsWorkingDays(Item item) => item switch
    {
        AllOfKind all => all.Kind == DayKind.Working,
        NonWorkingDays or Holidays => true,
        Dates dates => dates.Kind == DayKind.Working,
        Positions positions => positions.Kind == DayKind.Working,
        Moved moved => moved.Kind == DayKind.Working || CountsWorkingDays(moved.Origin),
        _ => false,
    };

    // "Every other Friday to Monday" keeps its Monday with its Friday.
    private static Spans SpansOf(Interval interval, Term[] terms) =>
        new(SpanOf(interval.Unit), terms is [{ Items: [AllOfKind { Kind.RunsFrom: { } first }] }] ? first : IsoDayOfWeek.Monday);

    private static RepeatInterval ToRepeatInterval(Interval interval) => interval.Unit switch
    {
        Unit.Minute => new(interval.Length, IntervalUnit.Minute),
        Unit.Hour => new(interval.Length, IntervalUnit.Hour),
        Unit.Day => new(interval.Length, IntervalUnit.Day),
        Unit.Week => new(interval.Length, IntervalUnit.Week),
        Unit.Month or Unit.Quarter or Unit.HalfYear => new(interval.Months, IntervalUnit.Month),
        _ => new(interval.Length, IntervalUnit.Year),
    };

    // If the day that it goes to will not do either, it goes on in the same direction.
    private static DaySet WithFallback(DaySet days, Fallback fallback)
    {
        DaySet weekdays = new Weekdays(fallback.Weekdays);
        var unfit = fallback.DaysOff ? new AnyDays([weekdays, new AllDaysOff()]) : weekdays;
        var (fit, toMove) = (new OtherDays(unfit), new CommonDays(days, unfit));
        var (kind, direction) = (fallback.Kind.Days(), fallback.Direction);
        DaySet moved = direction == 0
            ? new NearestDays(toMove, new CommonDays(kind, fit))
            : new OffsetDays(new OffsetDays(toMove, kind, direction, inclusive: false), fit, direction, inclusive: true);
        return new AnyDays([new CommonDays(days, fit), moved]);
    }

    private static CycleDays DaysOf(Cycle cycle)
    {
        var round = cycle.Round;
        return new(round.Days > 0 ? new(round.Days, IntervalUnit.Day) : new(round.Months, IntervalUnit.Month), cycle.Days);
    }

    // "or the previous working day", "or the nearest weekday".
    private static bool IsMove(Item item) =>
        item is Moved { Inclusive: true, Count: 1 or -1 } or Moved { Count: 0 } && !((Moved)item).Kind.IsOneWeekday;

    private static bool IsShifted(Clause clause) => clause.Fallbacks is not [] || clause.Terms.Any(term => term.Items.Any(IsMove));

    private Pattern DatesOf(Clause clause)
    {
        if (clause is { Terms: [], Interval: { } alone })
        {
            Pattern steps = alone.Unit is Unit.Weekday or Unit.WorkingDay
                ? new EveryNthDay(DayKind.Of(alone.Unit)!.Value.Days(), alone.Length, fromCompletion)
                : new IntervalPattern(ToRepeatInterval(alone));
            return !clause.HasLimits ? steps
                : fromCompletion ? new WaitingForSeason(steps, Limited(DaySet.EveryDay, clause))
                : new OnlyOn(steps, Limited(DaySet.EveryDay, clause));
        }

        var named = clause.Fallbacks.Aggregate(DaysOf(clause.Terms, clamp: !clause.SkipsShortMonths), WithFallback);
        var days = InEvery(clause.Interval, clause.Terms, Limited(named, clause), Unmoved(clause));
        var intervalYears = AllTerms(clause).Select(term => term.Period).Append(clause.Interval)
            .Where(interval => interval is { Length: > 1 }).Append(clause.Cycle?.Round)
            .Max(interval => interval is null ? (int?)null : ToRepeatInterval(interval).Years);
        return new DaysPattern(days, intervalYears, Array.Find(clause.During, periods => periods.Unit == Unit.Year)?.Numbers)
        {
            Spans = clause.Interval is { Length: > 1, Unit: >= Unit.Week } every ? SpansOf(every, clause.Terms) : null,
            CountsFromAnyDay = clause.Cycle is not null || Array.Exists(clause.Exceptions, term => term.Period is { Length: > 1 }),
        };
    }

    // "Except the 31st" does not take away 30 April, so only the days that a clause gives are clamped.
    private DaySet Limited(DaySet days, Clause clause)
    {
        foreach (var periods in clause.During)
        {
            var whole = DaysOf(periods, CalendarSpan.Month, clamp: false);
            days = periods.Unit == Unit.Year ? new CommonDays(days, whole) : days.Within(whole);
        }

        if (clause.Season is { } season)
        {
            days = new CommonDays(days, new Stretches(DaysOf([season.First], clamp: true), DaysOf([season.Last], clamp: true)));
        }

        if (clause.Cycle is { } cycle)
        {
            days = new CommonDays(days, DaysOf(cycle));
        }

        days = clause.Conditions.Aggregate(days, (kept, terms) => new CommonDays(kept, DaysOf(terms, clamp: false)));

        // "The 1st or the working day before, except in January" keeps February's, though that may be on 31 January.
        foreach (var exceptions in clause.Exceptions.GroupBy(term => term.IsWholeMonths && IsShifted(clause)))
        {
            var others = new OtherDays(DaysOf([.. exceptions], clamp: false));
            days = exceptions.Key ? days.Within(others) : new CommonDays(days, others);
        }

        return days;
    }

    private DaySet DaysOf(Term[] terms, bool clamp) => AnyDays.Of(Array.ConvertAll(terms, term =>
    {
        var span = term is { Months: 0, Period: { } period } ? SpanOf(period.Unit) : CalendarSpan.Month;
        var days = AnyDays.Of(Array.ConvertAll(term.Items, item => DaysOf(item, span, clamp)));
        return InEvery(term.Period, [term], term.Months == 0 ? days : days.Within(new WholeMonths(term.Months)));
    }));

    private DaySet DaysOf(Item item, CalendarSpan span, bool clamp) => item switch
    {
        AllOfKind all => all.Kind.Days(),
        Dates dates when dates.Kind == DayKind.Any => new DatesOfMonth(dates.Days, clamp),
        Dates dates => new CommonDays(new DatesOfMonth(dates.Days, clamp: false), dates.Kind.Days()),
        AlternateDates alternate => new DatesOfMonth(alternate.Odd ? OddDays : EvenDays, clamp: false),
        AlternateYears years => new EveryOtherYear(years.Odd),
        Positions positions => new NumberedDays(positions.Kind.Days(), positions.Numbers, span),
        Moved { InMonths: true } moved => new OffsetMonths(DaysOf(moved.Origin, span, clamp), moved.Count),
        Moved { Count: 0 } nearest => new NearestDays(DaysOf(nearest.Origin, span, clamp), nearest.Kind.Days()),
        Moved moved => new OffsetDays(DaysOf(moved.Origin, span, clamp), moved.Kind.Days(), moved.Count, moved.Inclusive),
        Feast feast => new DaysFromEaster(feast.DaysAfterEaster, feast.IsOrthodox),
        LunarDates lunar => new LunarDays(lunar.Days, lunar.Months),
        NonWorkingDays => new OtherDays(new AllWorkingDays()),
        Holidays => new CalendarDays(nameof(Holidays), calendar: null),
        InCalendar named => DaysOf(named),
        NamedPeriods { Unit: Unit.Year } years => new WholeYears(years.Numbers),
        NamedPeriods { Unit: Unit.Week } weeks => new WholeWeeks(Bits.Of(weeks.Numbers)),
        NamedPeriods months => new WholeMonths(Bits.Of(months.Numbers)),
        _ => throw new ArgumentOutOfRangeException(nameof(item)),
    };

    private CalendarDays DaysOf(InCalendar named)
    {
        Lazy<DaysOff> days = new(() => findCalendar?.Invoke(named.Name, named.Use)
            ?? throw new RefusalException("no calendars are known here, so this rule cannot name one"));
        calendars.Add(new(named.Name, days));
        return new(named.Name, days);
    }

    private DaySet? Unmoved(Clause clause)
    {
        if (clause.Interval is null || !IsShifted(clause))
        {
            return null;
        }

        var terms = Array.ConvertAll(clause.Terms, term => term with { Items = Array.ConvertAll(term.Items, BeforeMove) });
        return DaysOf(terms, clamp: !clause.SkipsShortMonths);

        static Item BeforeMove(Item item) => IsMove(item) ? ((Moved)item).Origin : item;
    }

    private DaySet InEvery(Interval? interval, Term[] terms, DaySet days, DaySet? unmoved = null) =>
        interval is { Length: > 1 }
            ? new EveryNthSpan(days, SpansOf(interval, terms), interval.Length, fromFirstMatch: !fromCompletion) { Unmoved = unmoved }
            : days;
}
