using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.English.Grammar;
using OrgCronBridge.Core.Patterns;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.English.Readings;

/// <summary>Finds out whether two readings give the same dates and times, within a limit on the work for one text.</summary>
/// <remarks>It looks at a fixed stretch of years, so that a text means the same on whichever day it is read.</remarks>
internal sealed class DateComparer(Tokens tokens)
{
    // Each of the fourteen layouts that a year can have turns up in 28 years.
    private const int YearsInCycle = 28;
    private const int FirstYear = 2001;
    private const int MostWork = 1_000_000;
    private const int WorkPerWord = 40;
    private const int StepsPerWork = 8;
    private const int NoTime = -1;

    // One set of days in one month is 1.
    private long done;

    /// <summary>What has been done, in the steps of a request's budget.</summary>
    public int Steps => (int)done * StepsPerWork;

    public void SpendOnReading(int words) => Spend(words * WorkPerWord);

    public bool AreSame(Clause[] one, Clause[] other)
    {
        Clause[] all = [.. one, .. other];
        var firstYear = all.SelectMany(clause => clause.During).Where(periods => periods.Unit == Unit.Year)
            .Min(periods => (int?)periods.Numbers[0]) ?? FirstYear;
        DaySearch search = new(new(Occurrence.On(new(firstYear, 1, 1)), WorkingDays.MondayToFriday, new())) { IsTrial = true };
        var sets = Array.ConvertAll(all, StatementPatterns.DaysOf);
        var together = ClausesAtEachTime(all);
        var days = new ulong[all.Length];
        for (var index = 0; index < 12 * Math.Min(YearsInCycle, WallTime.LastDay.Year - firstYear + 1); index++)
        {
            var (month, workBefore) = (new Month(firstYear + (index / 12), (index % 12) + 1), search.Work);
            for (var i = 0; i < sets.Length; i++)
            {
                days[i] = sets[i].In(month, search);
            }

            Spend(search.Work - workBefore + together.Count);
            if (together.Exists(clauses => Differ(clauses, days, one.Length)))
            {
                return false;
            }
        }

        return true;
    }

    // Whether some clauses give other days in the first reading than in the second.
    private static bool Differ(int[] clauses, ulong[] days, int firstOfOther)
    {
        ulong inOne = 0, inOther = 0;
        foreach (var clause in clauses)
        {
            inOne |= clause < firstOfOther ? days[clause] : 0;
            inOther |= clause < firstOfOther ? 0 : days[clause];
        }

        return inOne != inOther;
    }

    // An interval within a day has no fixed times, so a number that is no time stands for it.
    private static int[] TimesOf(Clause clause) => clause switch
    {
        { Times: { } times } => times.Minutes(),
        { Interval: { IsWithinDay: true } step } => [NoTime - step.Minutes],
        _ => [NoTime],
    };

    // The different sets of clauses that have a time in common, each as their indexes.
    private List<int[]> ClausesAtEachTime(Clause[] clauses)
    {
        var times = clauses.Index().SelectMany(clause => TimesOf(clause.Item).Select(time => (Time: time, clause.Index))).ToList();
        Spend(times.Count);
        return [.. times.GroupBy(pair => pair.Time, pair => pair.Index).Select(indexes => indexes.ToArray())
            .DistinctBy(indexes => string.Join(' ', indexes))];
    }

    private void Spend(long work)
    {
        done += work;
        if (done > MostWork)
        {
            throw tokens.Error(..tokens.Text.Length, "can be grouped in too many ways; put a semicolon between its rules");
        }
    }
}
