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
        var change = completion.WithLists(
            schedule,
            except: settings.Except.Where(item => item.Last >= past),
            also: settings.Also.Where(item => item.Last >= nextAt));

        // Org's repeater was a rule only for the sake of these two.
        var values = new EntryValues(change.AppliedTo(schedule.Entry));
        return values.HasOwnRule || values.RepeaterRule is not null
            ? change
            : change with { Start = Change.Removed, Anchor = Change.Removed, DeadlineAnchor = Change.Removed };
    }
}
