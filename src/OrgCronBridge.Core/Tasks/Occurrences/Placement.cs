using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Tasks.Occurrences;

/// <summary>Gives a series one new date, and no other that it would not have had.</summary>
internal static class Placement
{
    // More are written as a range.
    private const int MostListed = 31;

    /// <param name="due">A task's present occurrence. Null for an event.</param>
    public static void Add(Schedule schedule, Lists lists, Timestamp target, Timestamp? due)
    {
        var main = schedule.Main;

        // A date that the task has skipped is free, although the rule still has it.
        var isBehindTask = target.At < due?.At && target.At < main.Stamp!.At;
        if (!IsTaken(lists.Amended().Main, target))
        {
            lists.Add(target);
        }
        else if (!isBehindTask)
        {
            // Two occurrences at one time would be one, and so one would be lost.
            throw new RefusalException(main.Quota is null
                ? $"there is an occurrence on {target.Bare} already; give another day or time"
                : $"this quota leaves the days to you, so you can do it on {target.Bare} anyway");
        }

        if (main is { IsFromCompletion: true, IsEvent: false })
        {
            return;
        }

        // What the task has done early or skipped must not come again, nor what lies beyond its count.
        CallOffBetween(main, lists, target, due ?? target);
        var upToTarget = FutureDates.Upcoming(schedule, main, restart: false).TakeWhile(date => date.At < target.At);
        if (schedule.Settings.Count is { } count && upToTarget.ElementAtOrDefault(count - 1) is { } last)
        {
            CallOffBetween(main, lists, last, target);
        }
    }

    private static bool IsTaken(Track main, Timestamp target)
    {
        var isOwnDate = main.IsEvent && main.Stamp!.At == target.At && !main.IsCalledOff(main.Stamp);
        var isBeforeEvent = main.IsEvent && target.At < main.Stamp!.At;
        var onThatDay = isBeforeEvent ? main.ExtraBefore(main.Stamp!.At) : main.Series.All(Cursor.From(target.Day), target.Day);
        return isOwnDate || onThatDay.Any(occurrence => main.StampFor(occurrence).At == target.At);
    }

    private static void CallOffBetween(Track main, Lists lists, Timestamp after, Timestamp before)
    {
        var between = main.Series.All(Cursor.After(after.At), before.Day).Select(main.StampFor).TakeWhile(stamp => stamp.At < before.At);
        if (between.Skip(MostListed).Any())
        {
            lists.CallOff(between.First(), between.Last());
            return;
        }

        foreach (var stamp in between.Where(lists.IsRulesOwn))
        {
            lists.CallOff(stamp);
        }
    }
}
