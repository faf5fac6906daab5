using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using static OrgCronBridge.Core.Tasks.Occurrences.PlanChange;

namespace OrgCronBridge.Core.Tasks.Occurrences;

/// <summary>Leaves out one occurrence: "Skip one" in docs/editing.md.</summary>
public static class CallingOff
{
    public static PlanChange Of(Schedule schedule, Pick pick)
    {
        var lists = new Lists(schedule);
        if (!pick.IsPresent)
        {
            lists.CallOff(pick.Stamp);
            return PlanChange.Of(schedule, lists, new(), $"Called off {Words(pick.Stamp)}");
        }

        var main = schedule.Main;
        var isRecorded = pick.IsForLaterDay || schedule.Entry.IsHabit == true;
        var dates = isRecorded && pick.Stamp.Day > schedule.Situation.Today
            ? Completion.SkipPast(schedule, main.OccurrenceOrPosition(pick.Stamp))
            : Completion.Skip(schedule, through: null);
        if (dates.MoveOf(main)?.Stamp is { } next)
        {
            NoteWhatIsPassed(lists, schedule, next, isRecorded);
        }

        var skipped = main.Quota is null ? pick.Stamp : DueDate(schedule);
        return PlanChange.Of(schedule, lists, dates, $"Skipped {Words(skipped)}", movesOn: true);
    }

    /// <summary>There is nothing to record. The task gets the date that a completion would give, or the first after a day.</summary>
    public static PlanChange OfTaskWithoutDate(Schedule schedule, LocalDate? through) =>
        PlanChange.Of(schedule, new(schedule), Completion.Skip(schedule, through), "Skipped", movesOn: true);

    private static void NoteWhatIsPassed(Lists lists, Schedule schedule, Timestamp next, bool isRecorded)
    {
        var main = schedule.Main;
        var (first, last) = Passed(schedule, next);
        if (isRecorded && first == last)
        {
            lists.CallOff(first);
            return;
        }

        lists.RemoveExtra(main.OccurrenceOrPosition(first), main.Position(next).JustBefore());
        if (isRecorded)
        {
            lists.CallOff(first, last);
        }
    }

    // A task that is overdue, or was put off, leaves more than one occurrence behind.
    private static (Timestamp First, Timestamp Last) Passed(Schedule schedule, Timestamp next)
    {
        var main = schedule.Main;
        var due = DueDate(schedule);
        if (main.IsFromCompletion)
        {
            var isLate = due.Day < LocalDate.Max(schedule.Situation.Today, main.Stamp!.Day) && due.Day < next.Day;
            return (due, isLate ? new(next.Day.PlusDays(-1)) : due);
        }

        var passed = main.Series.All(Cursor.From(main.OccurrenceOrPosition(due)), next.Day)
            .TakeWhile(occurrence => occurrence.At < main.Position(next))
            .Select(main.StampFor);
        return (passed.FirstOrDefault(due), passed.LastOrDefault(due));
    }
}
