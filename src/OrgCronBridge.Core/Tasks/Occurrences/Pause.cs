using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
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

        var staying = Array.Find(schedule.Settings.Also, extra => extra.Last >= pick.Stamp.At && extra.Start.Day <= through);
        var proviso = staying is null ? "" : $", but the extra date {Words(staying.Start)} stays";
        return PlanChange.Of(schedule, lists, new(), deed + proviso);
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
        if (lists.Pauses.FirstOrDefault(pause => pause.Last.Date > through && pause.First < pick.Stamp.At) is { } pause)
        {
            lists.EndPause(pause, through);
            return PlanChange.Of(schedule, lists, pick.IsPresent ? BackFrom(pause, through, lists.Amended()) : new(), deed);
        }

        var dates = pick.IsPresent ? BackFromUnwrittenPause(schedule, through) : null;
        return dates?.MoveOf(schedule.Main)?.Stamp?.At < pick.Stamp.At
            ? PlanChange.Of(schedule, lists, dates!, deed)
            : throw new RefusalException($"there is nothing to pause through {DateText.Format(through)}: the next is {pick.Stamp.Bare}");
    }

    // Nothing from before the pause is due again.
    private static Change BackFrom(ListedDate pause, LocalDate through, Schedule amended)
    {
        // Such a rule has no dates before its timestamp, so what was due when the pause began is due at once.
        if (amended.Main.Series.Recurrence.Pattern is FromCompletionPattern)
        {
            var day = LocalDate.Max(through.PlusDaysCapped(1), pause.Start.Day);
            return WithDeadlineBack(Alignment.PutMain(amended, new(day, amended.Main.Stamp!.Time)), amended);
        }

        return WithDeadlineBack(Alignment.MoveMain(amended, Cursor.After(through.LastSecond()).OrLater(Cursor.From(pause.First))), amended);
    }

    // Before 2.2 a pause only moved the timestamp and the anchor. The log tells which of the dates before those are done.
    private static Change? BackFromUnwrittenPause(Schedule schedule, LocalDate through)
    {
        var main = schedule.Main;
        if (!main.IsAtAnchor || main.IsFromCompletion)
        {
            return null;
        }

        var notDone = new HabitTurns(schedule, main, schedule.Values.CompletionTimes.Days(schedule.Situation)).Replay().NextDue;
        var earliest = Cursor.After(through.LastSecond()).OrLater(Cursor.From(notDone ?? through));
        return WithDeadlineBack(Alignment.MoveMain(schedule, new AlignedDate(schedule, main).SearchFrom(earliest)), schedule);
    }

    // A deadline with a rule of its own went to the end of the pause too.
    private static Change WithDeadlineBack(Change change, Schedule schedule) =>
        schedule.Second is { Follow: null } deadline
        && change.MoveOf(schedule.Main)?.Stamp is { } scheduled
        && deadline.Series.Next(Cursor.From(scheduled.Day)) is { } first
            ? change.WithDate(deadline, first)
            : change;
}
