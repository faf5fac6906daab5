using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export;

/// <summary>What a rule has to give: all of <paramref name="Times"/>, and nothing between them. There is at least one.</summary>
/// <param name="FirstOfEachDay">It can go on for longer than the times do.</param>
internal sealed record Sample(ArraySegment<LocalDateTime> Times, LocalDateTime[] FirstOfEachDay);

/// <summary>Guesses at RRULEs, and expands each until one gives a sample.</summary>
/// <param name="hasClockChanges">
/// Some calendars step HOURLY through real time and others by the clock; all agree on BYHOUR.
/// </param>
internal sealed class RuleFinder(Sample sample, bool hasClockChanges, SearchBudget budget)
{
    /// <summary>Up to so many times of day can each have a component.</summary>
    public const int MostTimesOfDay = 8;

    // Four years of a daily rule, and so a leap day.
    private const int DaysToGuessFrom = 1500;
    private const int StepsPerDayAndGuess = 2;
    private const int FewTimes = 3;

    // The shortest step whose times for two years all fit in a list.
    private const int ListableMinutes = 5 * 60;

    private readonly LocalDateTime origin = sample.Times[0];
    private readonly DayRules days = new([.. sample.FirstOfEachDay.Take(DaysToGuessFrom).Select(time => time.Date)]);

    /// <param name="own">The user's own RRULE, as a last guess.</param>
    public FittedRule? Find(Recur? own)
    {
        var guesses = own is null ? Guesses() : Guesses().Append(WithDaysNamed(own));
        return guesses.Where(guess => !IsBetterListed(guess)).FirstOrDefault(GivesTimes) is { } rule
            ? new(rule, origin, budget)
            : null;
    }

    private Recur WithDaysNamed(Recur rule) => rule.CompletedBy(origin) with
    {
        ByHour = rule.ByHour,
        ByMinute = rule.ByMinute,
        BySecond = [],
        Count = null,
        Until = null,
    };

    private bool IsBetterListed(Recur guess) =>
        hasClockChanges && guess.StepsWithinDay
        && guess.Interval * (guess.Frequency == IntervalUnit.Hour ? 60 : 1) >= ListableMinutes;

    private IEnumerable<Recur> Guesses()
    {
        int[] hours = [.. sample.Times.Select(time => time.Hour).Distinct().Order()];
        int[] minutes = [.. sample.Times.Select(time => time.Minute).Distinct().Order()];
        var byDays = days.All().Where(GivesDays).Take(1);
        if (hours.Length * minutes.Length == 1)
        {
            return byDays;
        }

        var step = DayRules.Step(sample.Times.Select(new RepeatInterval(1, IntervalUnit.Minute).PeriodOf));
        var steady = step % 60 == 0
            ? new Recur(IntervalUnit.Hour) { Interval = step / 60 }
            : new(IntervalUnit.Minute) { Interval = step };
        var listed = byDays.Select(rule => rule with { ByHour = hours, ByMinute = minutes.Length > 1 ? minutes : [] });
        var isSteadyPlainer = !hasClockChanges && hours.Length * minutes.Length > FewTimes;
        var plain = isSteadyPlainer ? listed.Prepend(steady) : listed.Append(steady);
        var limited = steady with
        {
            ByMonth = days.Months.Length < 12 ? days.Months : [],
            ByDay = days.Weekdays.Length < 7 ? days.Weekdays : [],
            ByHour = hours.Length < 24 ? hours : [],
        };
        return sample.Times.DistinctBy(time => time.TimeOfDay).Count() > MostTimesOfDay ? plain.Append(limited) : plain;
    }

    private bool GivesDays(Recur guess)
    {
        budget.Spend(Math.Min(sample.FirstOfEachDay.Length, DaysToGuessFrom) * StepsPerDayAndGuess);
        return Gives(guess, origin.Date.AtMidnight(), sample.FirstOfEachDay.Select(time => time.Date.AtMidnight()), time => time);
    }

    private bool GivesTimes(Recur guess)
    {
        var laterDays = sample.FirstOfEachDay.SkipWhile(time => time.Date < sample.Times[^1].Date);
        return Gives(guess, origin, sample.Times, time => time)
            && Gives(guess, origin, laterDays, time => time.Date.LastSecond());
    }

    // Whether each of the times is the guess's next, from where the one before says to resume.
    private bool Gives(
        Recur guess, LocalDateTime start, IEnumerable<LocalDateTime> times, Func<LocalDateTime, LocalDateTime> resume)
    {
        var expansion = new Expansion(guess, start, budget);
        LocalDateTime? after = null;
        foreach (var time in times)
        {
            if (expansion.Next(after ?? time.JustBefore(), time.Date) != time)
            {
                return false;
            }

            after = resume(time);
        }

        return true;
    }
}
