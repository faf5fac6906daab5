using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export.Guessing;

/// <summary>Guesses whole RRULEs for a sample, by adding times of day to a rule for its days.</summary>
internal sealed class RuleGuesses(Sample sample, SafeShapes shapes, GuessCheck check)
{
    // "At 8 and 20" is plainer than "every 12 hours", but "every 2 hours" is plainer than a list of twelve.
    private const int MostTimesBetterNamed = 3;

    private readonly DayGuesses days = new([.. sample.FirstOfEachDay.Take(DayGuesses.MostDays).Select(time => time.Date)]);
    private readonly int[] hours = [.. sample.Times.Select(time => time.Hour).Distinct().Order()];
    private readonly int[] minutes = [.. sample.Times.Select(time => time.Minute).Distinct().Order()];

    /// <summary>The plainest first. Finding the rule for the days is costly, so that is put off until it is reached.</summary>
    public IEnumerable<Recur> All(Recur? usersRule) => usersRule is null ? FromSample() : FromSample().Append(Endless(usersRule));

    private IEnumerable<Recur> FromSample()
    {
        var timesPerDay = hours.Length * minutes.Length;
        if (timesPerDay == 1)
        {
            // DTSTART gives the time.
            return RuleForDays();
        }

        var atNamedTimes = RuleForDays().Select(rule => rule with { ByHour = hours, ByMinute = minutes.Length > 1 ? minutes : [] });
        var step = EvenStep();
        var prefersStep = timesPerDay > MostTimesBetterNamed;
        var guesses = prefersStep ? atNamedTimes.Prepend(step) : atNamedTimes.Append(step);

        // With only a few times of day, an event for each of them is the better way out.
        var hasManyTimes = sample.Times.DistinctBy(time => time.TimeOfDay).Count() > DateGroup.MostTimesOfDay;
        return hasManyTimes ? guesses.Append(KeptToSample(step)) : guesses;
    }

    // One rule, or none. A few weeks say nothing of months and years.
    private IEnumerable<Recur> RuleForDays() =>
        (sample.IsCycles ? days.DailyAndWeekly() : days.All()).Where(shapes.AllowNearest).Where(check.GivesDays).Take(1);

    // "Every 5 hours" or "every 90 minutes", day and night.
    private Recur EvenStep()
    {
        var length = Gaps.CommonDivisor(sample.Times.Select(new RepeatInterval(1, IntervalUnit.Minute).PeriodOf));
        return length % 60 == 0 ? new(IntervalUnit.Hour) { Interval = length / 60 } : new(IntervalUnit.Minute) { Interval = length };
    }

    // The same step, but only in the months and on the weekdays that the sample has.
    private Recur KeptToSample(Recur step) => step with
    {
        ByMonth = days.Months.Length < 12 && !sample.IsCycles ? days.Months : [],
        ByDay = days.Weekdays.Length < 7 ? days.Weekdays : [],
    };

    // The rule is made to name its days, like every other guess, but may still leave its time to DTSTART.
    private Recur Endless(Recur rule) => rule.CompletedBy(sample.First) with
    {
        ByHour = rule.ByHour,
        ByMinute = rule.ByMinute,
        BySecond = [],
        Count = null,
        Until = null,
    };
}
