using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using static OrgCronBridge.Core.Tasks.Occurrences.PlanChange;

namespace OrgCronBridge.Core.Tasks.Occurrences;

/// <summary>Gives a series a date that its rule does not have: "Move one" and "Add one" in docs/editing.md.</summary>
public static class Moving
{
    /// <param name="to">Without a time, the occurrence keeps its own.</param>
    public static PlanChange Of(Schedule schedule, Pick pick, string to)
    {
        var target = ReadTarget(schedule, to, pick.Stamp.Time);
        if (target.At == pick.Stamp.At)
        {
            throw new RefusalException($"it is on {target.Bare} already");
        }

        var lists = new Lists(schedule);
        var dates = pick.IsPresent ? MovePresent(schedule, lists, target) : MoveLater(schedule, lists, pick.Stamp, target);
        return PlanChange.Of(schedule, lists, dates, $"Moved {Words(pick.Stamp)} to {Words(target)}");
    }

    /// <summary>One more occurrence, which REPEAT_COUNT makes room for.</summary>
    public static PlanChange Extra(Schedule schedule, string date)
    {
        var lists = new Lists(schedule);
        var target = ReadTarget(schedule, date, UsualTime(schedule, date));
        var dates = Add(schedule, lists, target).WithCount(schedule.Settings.Count + 1);
        return PlanChange.Of(schedule, lists, dates, $"Added {Words(target)}");
    }

    private static Timestamp ReadTarget(Schedule schedule, string text, int? usualTime)
    {
        var date = ListedDates.ReadDate(text).OrRefuse();
        return schedule.Main.IsEvent || date.Day >= schedule.Situation.Today
            ? new(date.Day, date.Time ?? usualTime)
            : throw new RefusalException($"{date.Bare} is past; give today or a later day");
    }

    // The time that the date would get if it stood in REPEAT_ALSO by itself.
    private static int? UsualTime(Schedule schedule, string text)
    {
        var day = ListedDates.ReadDate(text).OrRefuse().Day;
        var lists = new Lists(schedule);
        lists.RemoveExtra(day.AtMidnight(), day.LastSecond());
        lists.CallOff(new(day), new(day));
        lists.Add(new(day));
        var main = lists.Amended().Main;
        return main.StampFor(main.Series.Next(Cursor.From(day))!.Value).Time;
    }

    private static Change MoveLater(Schedule schedule, Lists lists, Timestamp from, Timestamp target)
    {
        lists.CallOff(from);
        return Add(schedule, lists, target);
    }

    private static Change MovePresent(Schedule schedule, Lists lists, Timestamp target)
    {
        var main = schedule.Main;
        if (main.Quota is not null)
        {
            return Alignment.PutMain(schedule, target);
        }

        var due = main.Anchor is { } anchor && main.OccurrenceAt(main.Stamp!) is null ? AtUsualTime(anchor, main) : DueDate(schedule);
        lists.CallOff(due);
        if (main.IsFromCompletion)
        {
            lists.Add(target);
            return Alignment.PutMain(lists.Amended(), target);
        }

        RefuseIfTaken(lists.Amended(), target);
        lists.Add(target);
        KeepBehind(main, lists, target, due);

        // It may have been moved past the occurrence after it, which is then the one to do.
        var amended = lists.Amended();
        var afterDue = Cursor.After(due.Time is null ? due.Day.AtMidnight() : amended.Main.Position(due));
        var following = amended.Main.Series.Next(main.CatchUp ? afterDue : afterDue.OrLater(schedule.Situation.FromNow));
        return Alignment.PutMain(amended, following is { } next ? Earlier(amended.Main.StampFor(next), target) : target);
    }

    private static Change Add(Schedule schedule, Lists lists, Timestamp target)
    {
        var main = schedule.Main;
        RefuseIfTaken(lists.Amended(), target);
        lists.Add(target);
        if (main.IsEvent || (main.Stamp is { } present && !IsPassedOver(main, present, target)))
        {
            return new();
        }

        var stamp = main.Stamp ?? throw new RefusalException("the task has no date; M-x org-repeat-by-cron-align gives it one");
        if (!main.IsFromCompletion)
        {
            KeepBehind(main, lists, target, DueDate(schedule));
            RecordMoveByHand(main, lists, stamp);
        }

        return Alignment.PutMain(lists.Amended(), Earlier(stamp, target));
    }

    // What the task has done early or skipped must not come again, although the task goes back to before it.
    private static void KeepBehind(Track main, Lists lists, Timestamp target, Timestamp due)
    {
        var behind = main.Series.All(Cursor.After(target.At), due.Day).Select(main.StampFor).TakeWhile(stamp => stamp.At < due.At);
        foreach (var stamp in behind.Take(Limits.Occurrences))
        {
            lists.CallOff(stamp);
        }
    }

    private static bool IsPassedOver(Track main, Timestamp present, Timestamp target) =>
        target.At < present.At || (main.Anchor is { } anchor && target.At < AtUsualTime(anchor, main).At);

    // The timestamp is about to show another date, and only it knows that the present occurrence was moved.
    private static void RecordMoveByHand(Track main, Lists lists, Timestamp stamp)
    {
        if (main.OccurrenceAt(stamp) is not null)
        {
            return;
        }

        if (main.Anchor is { } anchor)
        {
            lists.CallOff(AtUsualTime(anchor, main));
        }

        lists.Add(new(stamp.Day, stamp.Time));
    }

    // Two occurrences at one time would be one, and so one would be lost.
    private static void RefuseIfTaken(Schedule schedule, Timestamp target)
    {
        var main = schedule.Main;
        var isOwnDate = main.IsEvent && main.Stamp!.At == target.At && !main.IsCalledOff(main.Stamp);
        var isBeforeEvent = main.IsEvent && target.At < main.Stamp!.At;
        var onThatDay = isBeforeEvent ? main.ExtraBefore(main.Stamp!.At) : main.Series.All(Cursor.From(target.Day), target.Day);
        if (isOwnDate || onThatDay.Any(occurrence => main.StampFor(occurrence).At == target.At))
        {
            throw new RefusalException($"there is an occurrence on {target.Bare} already; give another day or time");
        }
    }

    private static Timestamp AtUsualTime(Timestamp anchor, Track main) => anchor with { Time = anchor.Time ?? main.Stamp!.Time };

    private static Timestamp Earlier(Timestamp one, Timestamp other) => one.At <= other.At ? one : other;
}
