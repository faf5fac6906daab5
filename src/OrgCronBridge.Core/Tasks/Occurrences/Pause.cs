using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Text;
using static OrgCronBridge.Core.Tasks.Occurrences.PlanChange;

namespace OrgCronBridge.Core.Tasks.Occurrences;

/// <summary>Leaves out all from one occurrence through a day, or ends such a break early: "Pause" in docs/editing.md.</summary>
public static class Pause
{
    public static PlanChange Of(Schedule schedule, Pick pick, LocalDate through) =>
        through < pick.Stamp.Day ? ComeBack(schedule, pick, through) : Begin(schedule, pick, through);

    private static PlanChange Begin(Schedule schedule, Pick pick, LocalDate through)
    {
        var lists = new Lists(schedule);
        var first = pick.IsPresent ? DueDate(schedule) : pick.Stamp;
        if (pick.Stamp == Pick.Nearest(schedule).Stamp)
        {
            first = JoinedToPauseUnderWay(lists, first, schedule.Situation.Today);
        }

        lists.CallOff(first, new(through));
        var deed = $"Paused from {Words(first)} through {Words(new(through))}";
        if (pick.IsPresent)
        {
            // The task jumps over any extra dates, which are still there if the user comes back early.
            return PlanChange.Of(schedule, lists, Completion.Skip(schedule, through), deed, movesOn: true);
        }

        lists.RemoveExtra(pick.Stamp.At, through.LastSecond());
        return PlanChange.Of(schedule, lists, new(), deed);
    }

    // One range can be ended early in one step.
    private static Timestamp JoinedToPauseUnderWay(Lists lists, Timestamp first, LocalDate today)
    {
        if (lists.Pauses.FirstOrDefault(pause => pause.Last.Date >= today && pause.First < first.At) is not { } underWay
            || underWay.Last >= first.At)
        {
            return first;
        }

        lists.Remove(underWay);
        return underWay.Start;
    }

    private static PlanChange ComeBack(Schedule schedule, Pick pick, LocalDate through)
    {
        var lists = new Lists(schedule);
        var deed = $"Back after {Words(new(through))}";
        var pause = lists.Pauses.FirstOrDefault(pause => pause.Last.Date > through && pause.First < pick.Stamp.At);
        if (pause is not null)
        {
            lists.EndPause(pause, through);
        }
        else if (!pick.IsPresent)
        {
            throw new RefusalException($"a pause from {DateText.Format(pick.Stamp.Day)} cannot end on {DateText.Format(through)}");
        }

        return PlanChange.Of(schedule, lists, pick.IsPresent ? FirstDateAfter(through, lists.Amended(), pause) : new(), deed);
    }

    private static Change FirstDateAfter(LocalDate through, Schedule amended, ListedDate? pause)
    {
        // Such a rule has no dates before its timestamp. What was due when the pause began is due again.
        if (amended.Main.Series.Recurrence.Pattern is FromCompletionPattern && pause is not null)
        {
            var day = LocalDate.Max(through.PlusDaysCapped(1), pause.Start.Day);
            return Alignment.PutMain(amended, new(day, amended.Main.Stamp!.Time));
        }

        return Alignment.MoveMain(amended, Cursor.After(through.LastSecond()));
    }
}
