using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Grammar;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Clauses;

/// <summary>
/// Gives each counted day of a clause the span that it is counted in, and refuses a day that the span never has.
/// </summary>
/// <remarks>It brings clauses that mean the same to one form, so that they are said in the same words.</remarks>
internal sealed class ClauseNormalizer(Tokens tokens, Range place)
{
    private static readonly Interval Monthly = new(1, Unit.Month);

    public Clause Normalize(Clause clause)
    {
        var months = Array.FindAll(clause.During, periods => periods.Unit == Unit.Month);
        var takeMonths = months.Length == 1 && clause.Terms.Length > 0 && clause.Interval is null or { Unit: Unit.Year }
            && clause.Terms.All(term => term is { IsCounted: true, Months: 0, Period: null or { Length: 1, Unit: Unit.Month } });
        if (takeMonths)
        {
            var set = Bits.Of(months[0].Numbers);
            clause = clause with
            {
                Terms = Array.ConvertAll(clause.Terms, term => term with { Months = set }),
                During = Array.FindAll(clause.During, periods => periods != months[0]),
            };
        }

        clause = clause with
        {
            Terms = Normalize(clause.Terms, clause.SkipsShortMonths),
            Conditions = Array.ConvertAll(clause.Conditions, terms => Normalize(terms, skipsShortMonths: false)),
            Exceptions = Normalize(clause.Exceptions, skipsShortMonths: false),
        };
        // "every 4 years on 29 February" means the leap years, though the next 28 February comes sooner.
        if (clause is { Interval: { Unit: Unit.Year } years, Terms: [{ Months: 1 << 2, Items: [Dates { Days: 1 << 29 }] }] })
        {
            clause = clause with { SkipsShortMonths = clause.SkipsShortMonths || years.Length % 4 == 0 };
        }

        if (clause is { Terms: [var days], Conditions: [[var limit]] }
            && (WeekdaysOf(days) & WeekdaysOf(limit)) is var common and not 0)
        {
            clause = clause with { Terms = [new([new AllOfKind(new(common))])], Conditions = [] };
        }

        return WithoutSecondCount(WithIntervalOfLoneTerm(clause));
    }

    // "Every 2 weeks, in even weeks" says one thing twice. Counted as well, it would fall out of step after a week 53.
    private static Clause WithoutSecondCount(Clause clause)
    {
        var namesAlternateWeeks = Array.Exists(
            clause.During, periods => periods is { Unit: Unit.Week, Numbers.Length: >= 26 } && Words.Step(periods.Numbers) == 2);
        return clause is { Interval: { Length: 2, Unit: Unit.Week }, Terms: not [] } && namesAlternateWeeks
            ? clause with { Interval = null }
            : clause;
    }

    private Clause WithIntervalOfLoneTerm(Clause clause)
    {
        if (clause is not { Interval: null, Terms: [{ Period: { Length: > 1 } period } only] })
        {
            return clause;
        }

        // The interval of a lone term is the clause's, so that it counts from the first day that the limits leave.
        var inEach = only with { Period = period with { Length = 1 } };
        return clause with { Interval = period, Terms = [Normalize(inEach, clause.SkipsShortMonths)] };
    }

    private Term[] Normalize(Term[] terms, bool skipsShortMonths)
    {
        List<Term> normalized = [];
        foreach (var term in terms.Select(term => Normalize(term, skipsShortMonths)))
        {
            if (normalized is [.., var last] && WeekdaysOf(last) is var earlier and not 0 && WeekdaysOf(term) is var later and not 0)
            {
                normalized[^1] = new([new AllOfKind(new(earlier | later))]);
            }
            else if (normalized is [.., var before] && MonthsOf(before) is { } months && MonthsOf(term) is { } more)
            {
                normalized[^1] = new([new NamedPeriods(Unit.Month, [.. months.Union(more).Order()])]);
            }
            else
            {
                normalized.Add(term);
            }
        }

        return [.. normalized];
    }

    private static int[]? MonthsOf(Term term) => term is { Items: [NamedPeriods { Unit: Unit.Month } months] } ? months.Numbers : null;

    private static ulong WeekdaysOf(Term term) =>
        term is { Period: null, Months: 0, Items: [AllOfKind all] } ? all.Kind.Weekdays : 0;

    private Term Normalize(Term term, bool skipsShortMonths)
    {
        if (!term.IsCounted)
        {
            return term.Period is { Length: 1 } ? term with { Period = null } : term;
        }

        term = term.Months == Bits.Span(1, 12) ? term with { Months = 0 } : WithThe31stAsDate(term);
        if (term is { Months: not 0, Period.Unit: Unit.Week or Unit.Quarter or Unit.HalfYear }
            || (term.Period is { Length: > 1, Unit: Unit.Month } && ulong.IsPow2(term.Months)))
        {
            throw tokens.Error(place, "names both months and another span to count in; keep one of them");
        }

        // Named months are what is counted in, so "of every year" after them adds nothing.
        var period = term.Months == 0 ? term.Period ?? Monthly : term.Period is { Length: > 1 } ? term.Period : null;
        var span = term.Months == 0 ? period!.Unit : Unit.Month;
        Item[] items = [.. term.Items.SelectMany(item => InSpan(item.Root, span).Select(root => item.WithRoot(Checked(root))))];
        return new(items, period, term.Months);

        Item Checked(Item root) =>
            root is Dates dates && term.Months != 0 && !skipsShortMonths ? InMonths(dates, term.Months) : root;
    }

    // "The 31st of every quarter" is the end of its first month, and not 1 May.
    private static Term WithThe31stAsDate(Term term) =>
        term is { Months: 0, Period: { Length: 1, Unit: Unit.Quarter or Unit.HalfYear } period, Items: [{ Root: Dates dates }] }
        && dates.Days.Has(31)
            ? new(term.Items, Months: Bits.Of(Enumerable.Range(1, 12).Where(month => month % period.Months == 1)))
            : term;

    // In a month "the 15th day" is a date, and in a quarter "the 15th" is a position.
    private IEnumerable<Item> InSpan(Item item, Unit span)
    {
        if (item is Dates dates && span != Unit.Month)
        {
            item = dates is { ToEnd: false } && dates.Kind == DayKind.Any
                ? new Positions([.. dates.Days.Members()], DayKind.Any)
                : throw tokens.Error(place, "can only be counted in a month");
        }

        if (item is not Positions positions)
        {
            return [item];
        }

        CheckFits(positions, span);
        if (span != Unit.Month || positions.Kind != DayKind.Any || !positions.Numbers.Any(number => number > 0))
        {
            return [item];
        }

        Item forward = new Dates(Bits.Of(positions.Numbers.Where(number => number > 0)), DayKind.Any);
        return Array.FindAll(positions.Numbers, number => number < 0) is [_, ..] back
            ? [forward, positions with { Numbers = back }]
            : [forward];
    }

    private void CheckFits(Positions positions, Unit span)
    {
        if (span == Unit.Week && positions.Kind == DayKind.Any)
        {
            throw tokens.Error(place, "depends on the day that a week begins with; name the day", "every Monday", "every Sunday");
        }

        var days = span switch { Unit.Week => 7, Unit.Month => 31, Unit.Quarter => 92, Unit.HalfYear => 184, _ => 366 };
        var perWeek = positions.Kind == DayKind.Working ? 7 : (int)ulong.PopCount(positions.Kind.Weekdays);
        var furthest = positions.Numbers.Max(Math.Abs);
        if (furthest > (days / 7 * perWeek) + Math.Min(days % 7, perWeek))
        {
            var missing = $"{Words.Ordinal(furthest)} {DayWords.Noun(positions.Kind)}";
            throw tokens.Error(place, $"never comes: no {DayWords.Noun(span)} has a {missing}");
        }
    }

    private Dates InMonths(Dates dates, ulong months)
    {
        var longest = months.Members().Max(month => new Month(Month.LeapYear, month).Length);
        var (had, lacking) = (dates.Days & Bits.Span(1, longest), dates.Days.FirstFrom(longest + 1));
        if (lacking == Bits.None || (dates.ToEnd && had.Has(longest)))
        {
            return dates with { Days = had };
        }

        var names = DayWords.Months(months);
        throw tokens.Error(
            place, $"never comes: there is no {Words.Ordinal(lacking)} in {names}", Suggestion.Instead($"the last day of {names}"));
    }
}
