using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>How far the dates of a task's subtasks move with it, under RESET_SUBTASKS.</summary>
public static class SubtaskDays
{
    /// <remarks>They count from the anchor, since putting a task off by hand leaves its subtasks where they were.</remarks>
    public static Change AddTo(Change change, Schedule schedule)
    {
        var main = schedule.Main;
        if (schedule.Entry.ResetsSubtasks != true || change.Ended is not null || change.MoveOf(main)?.Stamp is not { } next)
        {
            return change;
        }

        var before = main.Anchor ?? new TaskHistory(schedule).PhoneCompletion?.Anchor ?? main.Stamp;
        return before is null ? change : change with { SubtaskDays = Period.DaysBetween(before.Day, next.Day) };
    }
}
