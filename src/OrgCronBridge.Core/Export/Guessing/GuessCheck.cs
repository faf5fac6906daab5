using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Export.Guessing;

/// <summary>Checks a guess, by expanding it beside the sample until the two differ.</summary>
internal sealed class GuessCheck(Sample sample, SearchBudget budget)
{
    private const int StepsPerDay = 2;

    /// <summary>Whether a rule without times gives exactly the sample's days.</summary>
    public bool GivesDays(Recur guess)
    {
        // Pays for the making of the guess, which went through these days.
        budget.Spend(Math.Min(sample.FirstOfEachDay.Length, DayGuesses.MostDays) * StepsPerDay);
        var days = sample.FirstOfEachDay.Select(time => time.Date.AtMidnight());
        return Gives(new(guess, sample.First.Date.AtMidnight(), budget), days, resumeAfter: day => day);
    }

    /// <summary>Whether a rule gives exactly the sample's times, and then the first time of each of its later days.</summary>
    public bool GivesTimes(Recur guess)
    {
        if (!Gives(new(guess, sample.First, budget), sample.Times, resumeAfter: time => time))
        {
            return false;
        }

        var laterDays = sample.FirstOfEachDay.SkipWhile(time => time.Date < sample.Times[^1].Date);
        return Gives(new(guess, sample.First, budget), laterDays, resumeAfter: time => time.Date.LastSecond());
    }

    private static bool Gives(Expansion expansion, IEnumerable<LocalDateTime> expected, Func<LocalDateTime, LocalDateTime> resumeAfter)
    {
        LocalDateTime? after = null;
        foreach (var time in expected)
        {
            if (expansion.Next(after ?? time.JustBefore(), time.Date) != time)
            {
                return false;
            }

            after = resumeAfter(time);
        }

        return true;
    }
}
