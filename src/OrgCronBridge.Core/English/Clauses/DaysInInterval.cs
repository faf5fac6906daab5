using System.Numerics;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Grammar;

namespace OrgCronBridge.Core.English.Clauses;

/// <summary>Fits the days of a clause into its interval, as in "every 3 months on the first Monday".</summary>
internal sealed class DaysInInterval(Tokens tokens, ClauseParts parts, DaysPart days, bool fromCompletion)
{
    private const int MonthsPerYear = 12;

    private readonly NamedPeriodsPart[] namedPeriods = parts.All<NamedPeriodsPart>();

    private bool NamesMonths => namedPeriods.Any(part => part.Periods.Unit == Unit.Month);

    public Clause Finish(Clause clause, IntervalPart? interval)
    {
        if (days.Ambiguity is { } ambiguity && !NamesMonths && interval?.Interval.Unit is not >= Unit.Month)
        {
            throw ambiguity;
        }

        if (interval is null || interval.Interval.IsDaily || IsSpeltOutByMonths(clause, interval.Interval))
        {
            return clause with { Interval = null };
        }

        if (fromCompletion && !interval.SaysEvery)
        {
            throw CommonErrors.CannotCountFromCompletion(tokens, parts.Place);
        }

        if (CountsMonthsFromStart(clause, interval))
        {
            interval = interval with { Interval = new(interval.Interval.Months, Unit.Month) };
        }

        foreach (var term in clause.Terms)
        {
            CheckFit(term, interval);
            CheckComplete(term, interval.Interval);
        }

        var unit = interval.Interval.Unit;
        var span = unit == Unit.Year && NamesMonths ? null : new Interval(1, unit);
        var terms = Array.ConvertAll(
            clause.Terms, term => term is { IsCounted: true, Period: null, Months: 0 } ? term with { Period = span } : term);
        return clause with { Terms = terms, Interval = interval.Interval.Length == 1 ? null : interval.Interval };
    }

    // The Gregorian months and years that an interval counts would cut across lunar ones.
    private static bool Fits(OtherCalendar days, Interval interval) => days switch
    {
        Feast => interval.Unit == Unit.Year,
        LunarDates lunar => interval == new Interval(1, lunar.Months == 0 ? Unit.Month : Unit.Year),
        _ => interval.Length == 1,
    };

    private static int MostInEveryMonth(DayKind kind) => kind.IsOneWeekday ? 5 : kind == DayKind.Any ? 31 : 20;

    private ulong NamedMonths(Clause clause) => clause.Terms.Aggregate(0UL, (months, term) => months | term.Months)
        | Bits.Of(namedPeriods.Where(part => part.Periods.Unit == Unit.Month).SelectMany(part => part.Periods.Numbers));

    // "quarterly (April 15, July 15, October 15, January 15)" says it twice.
    private bool IsSpeltOutByMonths(Clause clause, Interval interval)
    {
        if (interval.Months is 0 or >= MonthsPerYear || !clause.Terms.All(term => term.IsCounted))
        {
            return false;
        }

        var months = NamedMonths(clause);
        var areApart = (months & (months >> 1)) == 0;
        return areApart && BitOperations.PopCount(months) * interval.Months == MonthsPerYear;
    }

    // "Quarterly on the 25th" is every third month. "Quarterly on the last day" is the quarter's, unless it is given a start.
    private bool CountsMonthsFromStart(Clause clause, IntervalPart interval)
    {
        if (interval is not { IsPeriod: false, Interval.Unit: Unit.Quarter or Unit.HalfYear } || NamedMonths(clause) != 0)
        {
            return false;
        }

        return clause.Terms.All(
            term => term.Period is null ? term.Items.All(IsInMonth) : term.Period is { Length: 1, Unit: Unit.Month });

        bool IsInMonth(Item item) => item.Root switch
        {
            Dates => true,
            Positions { Numbers: var numbers, Kind: var kind } =>
                (numbers.Max() > 0 || parts.Has<StartPart>()) && numbers.Max(Math.Abs) <= MostInEveryMonth(kind),
            _ => false,
        };
    }

    private void CheckFit(Term term, IntervalPart interval)
    {
        var (length, unit) = interval.Interval;
        var clashes = unit switch
        {
            Unit.Weekday or Unit.WorkingDay => true,
            _ when term.Items[0].Root is OtherCalendar other => !Fits(other, interval.Interval),
            _ when term.Period is { Length: > 1 } => length > 1 || (unit != term.Period.Unit && unit != Unit.Year),
            Unit.Day => term.IsCounted || !interval.SaysEvery,
            Unit.Week => term.IsCounted && (term.Months != 0 || term.Period is not (null or { Unit: Unit.Week })),

            // "annually on the 15th of the month"
            Unit.Year => length == 1 && term is { IsCounted: true, Months: 0, Period.Unit: Unit.Month } && !NamesMonths
                && interval.Place.Start.Value < days.Place.Start.Value,
            _ => BitOperations.IsPow2(term.Months) || (unit == Unit.Month && term.Period is { Unit: > Unit.Month }),
        };
        if (clashes || (unit == Unit.Week && term.Items.Any(item => item.Root is Dates)))
        {
            throw parts.Twice(interval, days);
        }
    }

    private void CheckComplete(Term term, Interval interval)
    {
        var (length, unit) = interval;
        if (unit == Unit.Year && term is { Period: null, Months: 0 } && !NamesMonths && term.Items.Any(item => item.Root is Dates))
        {
            throw tokens.Error(
                days.Place, "does not say in which month", new Suggestion($"{tokens.Text[days.Place]} of March", "every 15 March"));
        }

        // "monthly on Monday" is one Monday, but not which.
        var isEachOfThem = days.SaysEvery || namedPeriods.Any(part => part.Periods.Unit == Unit.Week)
            || (days.IsPlural && namedPeriods.Length > 0);
        if (unit >= Unit.Month && !isEachOfThem && term.Items[0] is AllOfKind { Kind: var kind })
        {
            var noun = DayWords.Noun(kind);
            throw tokens.Error(
                days.Place,
                "could be one of them or all",
                new($"on the first {noun}", "the first Monday of every month"),
                length == 1 ? $"every {noun}" : Suggestion.Instead($"every {noun}"));
        }
    }
}
