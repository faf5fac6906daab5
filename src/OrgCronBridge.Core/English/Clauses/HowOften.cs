using System.Numerics;
using OrgCronBridge.Core.English.Grammar;

namespace OrgCronBridge.Core.English.Clauses;

/// <summary>What the parts of a clause say about how often it comes.</summary>
internal sealed class HowOften
{
    private readonly ClauseParts parts;
    private readonly FrequencyPart? frequency;

    public HowOften(ClauseParts parts)
    {
        this.parts = parts;
        frequency = parts.One([.. parts.All<FrequencyPart>().DistinctBy(part => (part.Count, part.Unit))]);

        // What is said twice counts once.
        IntervalPart[] intervals =
        [
            .. parts.All<IntervalPart>().Concat(parts.All<TwoWaysPart>().SelectMany(Settle))
                .Where(part => !parts.OnlyMarksSeason(part) && !IsSaidByDays(part.Interval))
                .DistinctBy(part => InDays(part.Interval)),
        ];
        var inDays = Array.FindAll(intervals, part => !part.Interval.IsWithinDay);
        Step = parts.One(Array.FindAll(intervals, part => part.Interval.IsWithinDay));
        Interval = ChooseInterval(inDays);
        DailyWithin = inDays.Length > 1 ? Array.Find(inDays, part => part.Interval.IsDaily) : null;
    }

    /// <summary>"every 15 minutes".</summary>
    public IntervalPart? Step { get; }

    /// <summary>"every 3 days", "monthly".</summary>
    public IntervalPart? Interval { get; }

    /// <summary>The "every day" of "every day of every other week", which names the days.</summary>
    public IntervalPart? DailyWithin { get; }

    /// <summary>"3 times a week" with no days, or with "on weekdays", leaves the days to the user. Null for any other clause.</summary>
    public Clause? AsQuota(Clause clause)
    {
        if (frequency is not { Count: > 1, Unit: Unit.Week or Unit.Month } || !LeavesDaysOpen(clause))
        {
            return null;
        }

        var isMonthly = frequency.Unit == Unit.Month;
        var fewestDays = (clause.Terms is [] ? 7 : 5) * (isMonthly ? 4 : 1);
        if (frequency.Count > fewestDays || frequency.Count == CountNamed(clause, frequency.Unit))
        {
            return null;
        }

        var terms = clause.Terms is [] ? [Term.EveryDay] : clause.Terms;
        return clause with { Terms = terms, Interval = null, Quota = new(frequency.Count, isMonthly) };
    }

    /// <summary>"twice a week" is clear once the rest names two days.</summary>
    public void CheckFrequency(Clause clause)
    {
        if (frequency is null || frequency.Count == CountNamed(clause, frequency.Unit))
        {
            return;
        }

        Suggestion[] suggestions = frequency.Unit switch
        {
            <= Unit.Hour => ["every 30 minutes", "every hour at minute 15 and 45"],
            <= Unit.WorkingDay => [frequency.Count == 3 ? "daily at 8am, 2pm and 8pm" : "daily at 8am and 8pm", "every 12 hours"],
            Unit.Week =>
                [frequency.Count == 3 ? "every Monday, Wednesday and Friday" : "every Monday and Thursday", "every 3 days"],
            Unit.Month => ["the 1st and 15th of every month", "every other week"],
            _ => ["every 1 January and 1 July", "every 6 months"],
        };
        var problem = frequency is { Count: > 1, Unit: Unit.Week or Unit.Month }
            ? "does not fit the days that the rule has; a quota counts each day once, and takes no other rule and only one time"
            : "needs each of its days or times named, or else an interval";
        throw parts.Tokens.Error(frequency.Place, problem, suggestions);
    }

    // With two times of day, "twice" might count those. And another interval would leave open which periods count.
    private bool LeavesDaysOpen(Clause clause)
    {
        DayKind? kind = clause.Terms is [{ Period: null, Months: 0, Items: [AllOfKind all] }] ? all.Kind : null;
        var hasOpenDays = clause.Terms is [] || kind == DayKind.Weekday || kind == DayKind.Working;
        var hasOtherInterval = parts.Has<IntervalPart>() || parts.Has<TwoWaysPart>() || parts.Has<CyclePart>()
            || clause.Exceptions.Concat(clause.Conditions.SelectMany(terms => terms)).Any(term => term.Period is { Length: > 1 });
        return hasOpenDays && !hasOtherInterval && !parts.Has<ShiftPart>() && !(clause.Times?.Minutes().Length > 1);
    }

    // So that 2 weeks and 14 days are equal.
    private static Interval InDays(Interval interval) => interval.Days > 0 ? new(interval.Days, Unit.Day) : interval;

    // "fortnightly, every other Friday"
    private bool IsSaidByDays(Interval interval) =>
        interval.Length > 1 && parts.All<DaysPart>() is [{ Terms: [{ Period: { } period }] }] && period == interval;

    // With one day it is every other, and with two in a month "biweekly" only sums them up.
    private IEnumerable<IntervalPart> Settle(TwoWaysPart word)
    {
        var terms = parts.All<DaysPart>().SelectMany(days => days.Terms).ToArray();
        var (count, areCounted) = (terms.Sum(term => Size(term, word.Unit)), terms.All(term => term.IsCounted));
        if ((frequency is { Count: 2 } && frequency.Unit == word.Unit) || (word.Unit == Unit.Week && areCounted && count == 2))
        {
            return [];
        }

        Interval everyOther = new(2, word.Unit);
        var isSaidAgain = IsSaidByDays(everyOther)
            || parts.All<IntervalPart>().Any(part => InDays(part.Interval) == InDays(everyOther));
        var isOneDay = count == 1 && areCounted == (word.Unit != Unit.Week);
        return isSaidAgain || isOneDay ? [new(everyOther) { Place = word.Place }] : throw CommonErrors.TwoWays(parts.Tokens, word);
    }

    private IntervalPart? ChooseInterval(IntervalPart[] intervals)
    {
        if (frequency is not null)
        {
            intervals = [.. intervals, new(new(1, frequency.Unit)) { Place = frequency.Place }];
        }

        if (intervals.Length == 0 && parts.One<PartOfDayPart>() is { SaysEvery: true } daily)
        {
            return new(new(1, Unit.Day)) { Place = daily.Place };
        }

        return intervals.Length > 1 && Array.FindAll(intervals, part => !part.Interval.IsDaily) is { Length: <= 1 } others
            ? others.FirstOrDefault(intervals[0])
            : parts.One(intervals);
    }

    private int? CountNamed(Clause clause, Unit per) =>
        per == Unit.Day ? clause.Times?.Minutes().Length : clause.Terms.Sum(term => Size(term, per));

    private int Size(Term term, Unit per)
    {
        var months = term.Months != 0
            ? BitOperations.PopCount(term.Months)
            : parts.All<NamedPeriodsPart>().FirstOrDefault()?.Periods.Numbers.Length ?? 1;
        return (per == Unit.Year ? months : 1) * term.Items.Sum(item => item.Root switch
        {
            AllOfKind all => all.Kind == DayKind.Working ? 5 : BitOperations.PopCount(all.Kind.Weekdays),
            Dates dates => BitOperations.PopCount(dates.Days),
            Positions positions => positions.Numbers.Length,
            _ => 0,
        });
    }
}
