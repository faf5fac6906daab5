using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Keeps REPEAT_EXCEPT and REPEAT_ALSO short. A habit keeps its past, since its graph and its streak look back.</summary>
internal static class PastOneOffs
{
    /// <summary>A completion's change, which also drops what the task has left behind.</summary>
    public static Change DroppedBy(Change completion, Schedule schedule)
    {
        var (settings, situation) = (schedule.Settings, schedule.Situation);
        if (!settings.HasOneOffs || completion.MoveOf(schedule.Main)?.Stamp is not { } next)
        {
            return completion;
        }

        // A task that stays owed may have a date in the past.
        var nextAt = schedule.Main.Position(next);
        var past = LocalDateTime.Min(nextAt, situation.Today + situation.Now.TimeOfDay);
        var except = settings.Except.Where(item => item.Last >= past || schedule.Entry.IsHabit == true);
        var also = settings.Also.Select(item => item.Last >= nextAt ? item : Remembered(item, schedule)).OfType<ListedDate>();
        return completion.WithLists(schedule, except, also).WithoutLeftovers(schedule.Entry);
    }

    // What stays of an extra date that the task has passed. One that was done early becomes today, or it would seem still to come.
    private static ListedDate? Remembered(ListedDate extra, Schedule schedule)
    {
        var (main, situation) = (schedule.Main, schedule.Situation);

        // Without the one that was just done, this completion could later pass for a tick on a phone.
        var canBeTickedElsewhere = situation.HasPhoneRepeaters || main.Stamp?.Repeater is not null;
        var isJustDone = extra.Start.Day == main.Anchor?.Day || extra.Start.Day == main.Stamp?.Day;
        if (schedule.Entry.IsHabit != true && !(canBeTickedElsewhere && isJustDone))
        {
            return null;
        }

        return extra.First <= situation.Now ? extra : ListedDate.Of(new(situation.Today));
    }
}
