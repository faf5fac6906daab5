using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export;

/// <summary>What a rule has to give: all of <paramref name="Times"/>, and nothing between them.</summary>
/// <param name="FirstOfEachDay">It can go on for longer than the times do.</param>
internal sealed record Sample(ArraySegment<LocalDateTime> Times, LocalDateTime[] FirstOfEachDay);

/// <summary>An endless RRULE that gives a <see cref="Sample"/>, with an occurrence that tells which periods it picks.</summary>
internal sealed record FittedRule(Recur Recur, LocalDateTime Origin, SearchBudget Budget)
{
    // Four years of a daily rule, and so a leap day.
    private const int DaysToGuessFrom = 1500;
    private const int StepsPerDayAndGuess = 2;
    private const int MostTimesListed = 3;

    /// <summary>The first guess that gives the sample, or null.</summary>
    /// <param name="own">The user's own RRULE, as a last guess.</param>
    /// <param name="hasClockChanges">Some calendars step HOURLY through real time and others by the clock; all agree on BYHOUR.</param>
    public static FittedRule? To(Sample sample, Recur? own, bool hasClockChanges, SearchBudget budget)
    {
        if (sample.Times is not [var origin, ..])
        {
            return null;
        }

        LocalDate[] days = [.. sample.FirstOfEachDay.Take(DaysToGuessFrom).Select(time => time.Date)];
        var guesses = Guesses(sample.Times, new(days), hasClockChanges);
        foreach (var guess in own is null ? guesses : guesses.Append(own with { Count = null, Until = null, BySecond = [] }))
        {
            budget.Spend(days.Length * StepsPerDayAndGuess);
            var named = guess.CompletedBy(origin) with { ByHour = guess.ByHour, ByMinute = guess.ByMinute, BySecond = [] };
            if (new FittedRule(named, origin, budget) is var rule && rule.Gives(sample))
            {
                return rule;
            }
        }

        return null;
    }

    /// <summary>Its occurrences from a time on, which may be before the origin.</summary>
    public IEnumerable<LocalDateTime> From(LocalDateTime time, LocalDate last)
    {
        var expansion = new Expansion(Recur, OriginNotAfter(time), Budget);
        for (var after = time.JustBefore(); expansion.Next(after, last) is { } next; after = next)
        {
            yield return next;
        }
    }

    private static IEnumerable<Recur> Guesses(ArraySegment<LocalDateTime> times, DayRules days, bool hasClockChanges)
    {
        int[] hours = [.. times.Select(time => time.Hour).Distinct().Order()];
        int[] minutes = [.. times.Select(time => time.Minute).Distinct().Order()];
        if (hours.Length * minutes.Length == 1)
        {
            return days.All();
        }

        var step = DayRules.Step(times.Select(new RepeatInterval(1, IntervalUnit.Minute).PeriodOf));
        var steady = step % 60 == 0 ? new Recur(IntervalUnit.Hour) { Interval = step / 60 } : new(IntervalUnit.Minute) { Interval = step };
        var limited = steady with { ByDay = days.Weekdays.Length < 7 ? days.Weekdays : [], ByHour = hours.Length < 24 ? hours : [] };
        var listed = days.All().Select(rule => rule with { ByHour = hours, ByMinute = minutes.Length > 1 ? minutes : [] });
        var isSteadyPlainer = 60 % step == 0 || (!hasClockChanges && hours.Length * minutes.Length > MostTimesListed);
        return (isSteadyPlainer ? listed.Prepend(steady) : listed.Append(steady)).Append(limited).Append(limited with { ByMonth = days.Months });
    }

    private bool Gives(Sample sample)
    {
        // The days come first, since a wrong guess soon fails on them.
        var expansion = new Expansion(Recur, Origin, Budget);
        return Walks(sample.FirstOfEachDay, time => time.Date.LastSecond()) && Walks(sample.Times, time => time);

        bool Walks(IEnumerable<LocalDateTime> times, Func<LocalDateTime, LocalDateTime> resume) =>
            times.Select(resume).Prepend(Origin.JustBefore()).Zip(times).All(step => expansion.Next(step.First, step.Second.Date) == step.Second);
    }

    private LocalDateTime OriginNotAfter(LocalDateTime time)
    {
        if (Origin <= time)
        {
            return Origin;
        }

        var interval = new RepeatInterval(Recur.Interval, Recur.Frequency);
        var intervals = ((interval.PeriodOf(Origin) - interval.PeriodOf(time)) / interval.Length) + 1;
        return interval.Add(Origin, -intervals * interval.Length, WallTime.LastDay) is { Year: >= 1 } earlier ? earlier : Origin;
    }
}
