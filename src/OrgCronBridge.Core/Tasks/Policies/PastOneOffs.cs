using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Keeps REPEAT_EXCEPT and REPEAT_ALSO short. A habit keeps them whole, since its graph and its streak look back.</summary>
internal static class PastOneOffs
{
    /// <summary>A completion's change, which also drops what the task has left behind.</summary>
    public static Change DroppedBy(Change completion, Schedule schedule)
    {
        var settings = schedule.Settings;
        if (!settings.HasOneOffs || schedule.Entry.IsHabit == true || completion.MoveOf(schedule.Main)?.Stamp is not { } next)
        {
            return completion;
        }

        // A task that stays owed may have a date in the past.
        var nextAt = schedule.Main.Position(next);
        var past = LocalDateTime.Min(nextAt, schedule.Situation.Today + schedule.Situation.Now.TimeOfDay);
        return completion
            .WithLists(schedule, settings.Except.Where(item => item.Last >= past), settings.Also.Where(item => item.Last >= nextAt))
            .WithoutLeftovers(schedule.Entry);
    }
}
