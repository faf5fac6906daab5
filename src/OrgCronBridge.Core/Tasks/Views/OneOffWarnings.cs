using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>What a check says of REPEAT_EXCEPT and REPEAT_ALSO, which can be written by hand.</summary>
internal static class OneOffWarnings
{
    private const string Cure = "M-x org-repeat-by-cron-align moves it";

    public static IEnumerable<Refusal> Of(Schedule schedule)
    {
        var main = schedule.Main;
        if (main is { IsEvent: false, Stamp: { } stamp } && main.IsCalledOff(stamp))
        {
            yield return new($"the task's date, {stamp.Bare}, is called off; {Cure}", EntryField.Except);
        }

        if (ForgottenExtra.Of(schedule, main) is { } extra)
        {
            yield return new($"the task has moved past {Timestamp.Of(extra).Bare}, so no agenda shows that; {Cure} back", EntryField.Also);
        }

        // Where such a rule's dates fall is not known yet.
        if (!main.IsFromCompletion && Array.Find(schedule.Settings.Except, item => CallsOffNothing(schedule, item)) is { } idle)
        {
            yield return new($"{idle.Spelled} has no effect: the rule has no occurrence then", EntryField.Except);
        }
    }

    private static bool CallsOffNothing(Schedule schedule, ListedDate item)
    {
        var main = schedule.Main;
        if (item.IsRange || item.Start.Day < schedule.Situation.Today || item.Start.Day == main.Stamp?.Day)
        {
            return false;
        }

        var rule = main.Series.WithoutOneOffs();
        var next = rule.Next(Cursor.From(rule.HasTimes ? item.First : item.Start.Day.AtMidnight()), item.Start.Day);
        return next is null || (rule.HasTimes && next.Value.At > item.Last);
    }
}
