using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.RuleChanges;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>The series of a rule that belongs to no task.</summary>
public static class StandaloneRule
{
    private const string NeedsStart = "it needs a day to count from; add one with its year, as in \"starting 2026-03-03\"";

    /// <summary>An interval counts from the first match on or after <paramref name="origin"/>.</summary>
    public static Series From(string text, bool dayAnd, LocalDateTime origin, Situation situation)
    {
        DaysOffReader daysOff = new(situation);
        var rule = RuleReader.Read(text, dayAnd, situation.KeepSeconds, findCalendar: daysOff.ForRule(EntryField.Cron)).OrRefuse();
        RefuseQuota(rule);
        var workingDays = new WorkingDays(situation.Weekend).With(rule.DependsOnWorkingDays ? daysOff.General() : null);
        Frame frame = new(null, workingDays, situation.Budget);
        Occurrence? start = rule.Pattern.NeedsStart ? rule.Pattern.StartFrom(origin.ToMinute(), frame) : null;
        return new(new(rule.Pattern) { Start = start, WorkingDays = workingDays }, situation.Budget, situation.SearchYears);
    }

    /// <summary>A diary has nowhere to keep a start or an end but in the text, which must mean the same on every day.</summary>
    public static IEnumerable<Timestamp> InDiary(string text, Situation situation, DateInterval stretch)
    {
        var phrase = Phrase.Read(text, situation.Today).OrRefuse();
        if (Phrase.Read(text, situation.Today.PlusYears(-2).PlusDays(-1)).OrNull() != phrase)
        {
            throw new RefusalException("its dates would change from day to day; write them with their year, as in 2026-03-03");
        }

        if (phrase.Start is null && (phrase.Count is not null || RuleReader.Read(phrase.Rule).OrRefuse().Pattern.NeedsStart))
        {
            throw new RefusalException(NeedsStart);
        }

        var start = Timestamp.InProperty(phrase.Start)?.Day ?? stretch.Start;
        var atStart = situation with { Now = start.AtMidnight(), Today = start };
        var schedule = new Schedule(NewRule.With(phrase, new(), atStart), atStart);
        RefuseQuota(schedule.Main.Rule);
        var series = schedule.Main.Series;
        var days = schedule.Settings.Count is { } count
            ? Repeats.FirstOfEachDay(series.All(Cursor.From(start), stretch.End).Take(count), stretch.Start, Limits.TimesPerDay)
            : series.FirstOfEachDay(Cursor.From(stretch.Start), stretch.End, Limits.TimesPerDay);
        return days.Select(Timestamp.Of);
    }

    private static void RefuseQuota(Rule? rule)
    {
        if (rule?.Quota is not null)
        {
            throw new RefusalException(Quota.NeedsTask);
        }
    }
}
