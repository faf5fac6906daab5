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
        var target = TargetOf(schedule, ListedDates.ReadDate(to).OrRefuse(), pick.Stamp.Time);
        if (target.At == pick.Stamp.At)
        {
            throw new RefusalException($"it is on {target.Bare} already");
        }

        if (schedule.Main.IsFromCompletion && !schedule.Main.IsEvent && !pick.IsPresent && !IsExtra(schedule, pick.Stamp))
        {
            throw new RefusalException("that date depends on when the task is done; only its present date can be moved");
        }

        var lists = new Lists(schedule);
        var dates = pick.IsPresent ? MovePresent(schedule, lists, target) : MoveLater(schedule, lists, pick.Stamp, target);
        return PlanChange.Of(schedule, lists, dates, $"Moved {Words(pick.Stamp)} to {Words(target)}");
    }

    /// <summary>One more occurrence, which REPEAT_COUNT makes room for.</summary>
    public static PlanChange Extra(Schedule schedule, string date)
    {
        var main = schedule.Main;
        var typed = ListedDates.ReadDate(date).OrRefuse();
        var target = TargetOf(schedule, typed, UsualTime(schedule, typed.Day));
        if (target.Time is null && main.Series.WithoutOneOffs().HasTimes && main.Stamp?.Time is not null)
        {
            throw new RefusalException($"the rule has several times, so give one, as in {target.Bare} {main.Stamp.TimeText![..5]}");
        }

        // One of the rule's own dates that is brought back was in the count all along.
        var lists = new Lists(schedule);
        var dates = Add(schedule, lists, target).WithCount(lists.IsRulesOwn(target) ? null : schedule.Settings.Count + 1);
        return PlanChange.Of(schedule, lists, dates, $"Added {Words(target)}");
    }

    private static Timestamp TargetOf(Schedule schedule, Timestamp date, int? usualTime) =>
        schedule.Main.IsEvent || date.Day >= schedule.Situation.Today
            ? new(date.Day, date.Time ?? usualTime)
            : throw new RefusalException($"{date.Bare} is past; give today or a later day");

    // The time that the date would get if it stood in REPEAT_ALSO by itself.
    private static int? UsualTime(Schedule schedule, LocalDate day)
    {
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

        var stamp = main.Stamp!;
        var due = main.Anchor is { } anchor && main.OccurrenceAt(stamp) is null ? anchor.WithOwnTimeOrThatOf(stamp) : DueDate(schedule);
        if (main.IsFromCompletion)
        {
            // The old date may be the very one that the completion gives. Only a habit needs to know that it was not missed.
            lists.RemoveExtra(due.At, due.At);
            if (schedule.Entry.IsHabit == true && due.At < target.At)
            {
                lists.CallOff(due);
            }

            lists.Add(target);
            return Alignment.PutMain(lists.Amended(), target);
        }

        lists.CallOff(due);
        Placement.Add(schedule, lists, target, due);

        // It may have been moved past the occurrence after it, which is then the one to do.
        var amended = lists.Amended();
        var afterDue = Cursor.After(amended.Main.Position(due));
        var following = amended.Main.Series.Next(main.CatchUp ? afterDue : afterDue.OrLater(schedule.Situation.FromNow));
        return Alignment.PutMain(amended, following is { } next ? Earlier(amended.Main.StampFor(next), target) : target);
    }

    private static Change Add(Schedule schedule, Lists lists, Timestamp target)
    {
        var main = schedule.Main;
        var stamp = main.IsEvent ? main.Stamp! : Pick.Nearest(schedule).Stamp;
        var isOverdue = !main.IsEvent && !main.CatchUp && stamp.Day < schedule.Situation.Today;
        if (isOverdue && target == new Timestamp(schedule.Situation.Today))
        {
            throw new RefusalException("the task is overdue, and so is due today already; complete or skip it first");
        }

        Placement.Add(schedule, lists, target, main.IsEvent ? null : DueDate(schedule));
        if (main.IsEvent || !IsPassedOver(main, stamp, target))
        {
            return new();
        }

        if (!main.IsFromCompletion)
        {
            RecordMoveByHand(main, lists, stamp);
        }

        return Alignment.PutMain(lists.Amended(), Earlier(stamp, target));
    }

    private static bool IsExtra(Schedule schedule, Timestamp date) => Array.Exists(schedule.Settings.Also, extra => extra.Holds(date.At));

    private static bool IsPassedOver(Track main, Timestamp present, Timestamp target) =>
        target.At < present.At || (main.Anchor is { } anchor && target.At < anchor.WithOwnTimeOrThatOf(present).At);

    // The timestamp is about to show another date, and only it knows that the present occurrence was moved.
    private static void RecordMoveByHand(Track main, Lists lists, Timestamp stamp)
    {
        if (main.OccurrenceAt(stamp) is not null)
        {
            return;
        }

        if (main.Anchor is { } anchor)
        {
            lists.CallOff(anchor.WithOwnTimeOrThatOf(stamp));
        }

        lists.Add(new(stamp.Day, stamp.Time));
    }

    private static Timestamp Earlier(Timestamp one, Timestamp other) => one.At <= other.At ? one : other;
}
