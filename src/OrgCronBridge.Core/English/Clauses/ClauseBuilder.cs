using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Grammar;

namespace OrgCronBridge.Core.English.Clauses;

/// <summary>Puts the parts of a clause together, and refuses those that clash or that leave something open.</summary>
internal sealed class ClauseBuilder(Tokens tokens, ClauseParts parts, bool fromCompletion)
{
    /// <param name="isAlone">Whether it is its sentence's only clause, as a quota must be.</param>
    public Clause Build(bool isAlone)
    {
        HowOften often = new(parts);
        var (days, conditions) = DaysAndConditions(often);
        var clause = new Clause(days?.Terms ?? [], often.Interval?.Interval)
        {
            During = Array.ConvertAll(parts.All<NamedPeriodsPart>(), part => part.Periods),
            Season = parts.One<SeasonPart>()?.Season,
            Cycle = parts.One<CyclePart>()?.Cycle,
            Conditions = conditions,
            Exceptions = [.. parts.All<ExceptionPart>().SelectMany(part => part.Terms)],
            SkipsShortMonths = parts.One<SkipShortMonthsPart>() is not null,
        };
        clause = WithTimes(clause, often.Step);
        if (isAlone && !fromCompletion && often.AsQuota(clause) is { } quota)
        {
            return new ClauseNormalizer(tokens, parts.Place).Normalize(quota);
        }

        often.CheckFrequency(clause);
        CheckCycle(clause, days);
        CheckLength(clause);
        CheckExceptions(clause);
        clause = days is null
            ? new IntervalAlone(tokens, parts, fromCompletion).Finish(clause, often.Interval, often.Step)
            : new DaysInInterval(tokens, parts, days, fromCompletion).Finish(clause, often.Interval);
        clause = ShiftBuilder.Apply(tokens, parts.All<ShiftPart>(), clause);
        return new ClauseNormalizer(tokens, days?.Place ?? parts.Place).Normalize(clause);
    }

    private static bool IsPlain(Term term) => term is { Period: null, Months: 0, Items: [AllOfKind] };

    // Days that stand side by side narrow each other: "the 15th on weekdays".
    private (DaysPart? Days, Term[][] Conditions) DaysAndConditions(HowOften often)
    {
        var conditions = parts.All<ConditionPart>();
        var lists = parts.All<DaysPart>();
        if (lists.Length == 0 && often.DailyWithin is { } daily)
        {
            lists = [new([Term.EveryDay], SaysEvery: true, IsPlural: false, null) { Place = daily.Place }];
        }

        if (lists.Length == 0 && conditions is [var first, .. var rest])
        {
            (lists, conditions) = ([new(first.Terms, SaysEvery: false, IsPlural: true, null) { Place = first.Place }], rest);
        }

        if (lists.Length <= 1)
        {
            return (lists.FirstOrDefault(), Array.ConvertAll(conditions, part => part.Terms));
        }

        var subject = parts.One(Array.FindAll(lists, list => !list.Terms.All(IsPlain))) ?? lists[0];
        var hasOneWeekday = lists.Any(
            list => list is { SaysEvery: false, IsPlural: false, Terms: [{ Items: [AllOfKind { Kind.IsOneWeekday: true }] }] });
        if (hasOneWeekday && subject.Terms is [{ Months: not 0, Items: [Dates] }])
        {
            throw CommonErrors.OneDate(tokens, lists[0].Place.Start..lists[^1].Place.End);
        }

        // "Mondays, monthly on the 2nd" may mean the second Monday.
        var weekdays = Array.Find(lists, list => list.Terms is [{ Items: [AllOfKind { Kind.IsOneWeekday: true }] }]);
        if (weekdays is not null && subject.Terms is [{ Items: [Dates { Days: < 1 << 6 }] }])
        {
            throw parts.Twice(subject, weekdays);
        }

        var others = lists.Where(list => list != subject).Select(list => list.Terms);
        return (subject, [.. others, .. conditions.Select(part => part.Terms)]);
    }

    private Clause WithTimes(Clause clause, IntervalPart? step)
    {
        var keepsToSomeDays = clause.Terms is not [] || clause.HasLimits;
        var isEveryDay = !keepsToSomeDays && clause.Interval is null or { IsDaily: true };
        TimesBuilder times = new(tokens, parts, hasDays: keepsToSomeDays || clause.Interval is not null, isEveryDay);
        return clause with { Times = times.Build(step), StartTime = times.StartTime };
    }

    private void CheckCycle(Clause clause, DaysPart? days)
    {
        if (clause.Cycle is null)
        {
            return;
        }

        if (fromCompletion)
        {
            throw CommonErrors.CannotCountFromCompletion(tokens, parts.Place);
        }

        if (days is not null && days.Terms.All(term => term.IsCounted))
        {
            throw parts.Twice(parts.One<CyclePart>()!, days);
        }
    }

    // "The 1st of every month for 5 days" would end before it came round. More likely, each time lasts that long.
    private void CheckLength(Clause clause)
    {
        var isOneDay = clause.Terms is [{ Items: [{ Root: var day }] }]
            && (day is Positions { Numbers: [_] } || (day is Dates dates && ulong.IsPow2(dates.Days)));
        if (isOneDay && parts.All<LengthPart>() is [{ Amount.Days: > 0 and < Month.FewestDays } length])
        {
            throw tokens.Error(length.Place, "could be an end, or how long each time lasts", "the 1st to the 5th of every month");
        }
    }

    // "every Monday except the first" may leave out the first Monday, or the 1st. With most days in the rule, "1st" is the date.
    private void CheckExceptions(Clause clause)
    {
        if (clause.Terms is not [{ Items: [AllOfKind { Kind: var kind }] }]
            || parts.All<ExceptionPart>().FirstOrDefault(part => part.Unnamed is not null) is not { Unnamed: { } place })
        {
            return;
        }

        var (number, hasMostDays) = (tokens.Text[place], kind == DayKind.Working || ulong.PopCount(kind.Weekdays) >= 5);
        if (!hasMostDays || !char.IsDigit(number[0]))
        {
            var nouns = DayWords.Noun(kind).Replace(" or ", " and ", StringComparison.Ordinal);
            throw tokens.TwoReadings(place, $"{number} {nouns}", $"{number} day");
        }
    }
}
