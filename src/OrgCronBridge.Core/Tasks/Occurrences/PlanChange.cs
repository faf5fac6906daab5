using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.Occurrences;

/// <summary>What a command does to single occurrences.</summary>
/// <param name="Report">One line that says so, and when the entry is next due. Its dates are in angle brackets.</param>
/// <param name="MovesOn">Whether the task has left its occurrence behind, as it does when it is done.</param>
public sealed record PlanChange(Change Change, string Report, bool MovesOn)
{
    internal static PlanChange Of(Schedule schedule, Lists lists, Change dates, string deed, bool movesOn = false)
    {
        if (dates.Ended is { } reason)
        {
            throw new RefusalException($"There is no date to give the task: {reason}");
        }

        var main = schedule.Main;
        var next = main.IsEvent ? Pick.NextOfEvent(lists.Amended()) : dates.MoveOf(main)?.Stamp ?? main.Stamp;
        var outlook = next switch
        {
            null => "; it has no more dates",
            _ when !movesOn && deed.EndsWith(Words(next), StringComparison.Ordinal) => ", which is next",
            _ => $"; {(main.IsEvent ? "the next is" : "next due")} {Words(next)}",
        };
        return new(lists.AddedTo(dates), deed + outlook, movesOn);
    }

    internal static string Words(Timestamp date) => $"<{new Timestamp(date.Day, date.Time).Bare}>";

    /// <summary>The date that a task's present occurrence had before the user put it off.</summary>
    internal static Timestamp DueDate(Schedule schedule)
    {
        var (main, stamp) = (schedule.Main, schedule.Main.Stamp!);

        // The days that a quota has let pass were never due.
        if (main.Quota is not null)
        {
            return stamp with { Day = LocalDate.Max(stamp.Day, schedule.Situation.Today) };
        }

        return main.Anchor is { } anchor && !main.IsAtAnchor && main.Position(anchor) < main.Position(stamp)
            ? anchor.WithOwnTimeOrThatOf(stamp)
            : stamp;
    }
}
