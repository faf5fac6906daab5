using System.Globalization;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>The edits to make to an entry. What is null stays as it is.</summary>
public sealed record Change
{
    /// <summary>The value of a property that is to go.</summary>
    public const string Removed = "";

    public Move? Scheduled { get; init; }

    public Move? Deadline { get; init; }

    public Move? Event { get; init; }

    public string? Cron { get; init; }

    public string? DeadlineRule { get; init; }

    public string? Anchor { get; init; }

    public string? DeadlineAnchor { get; init; }

    public string? Interval { get; init; }

    public string? Start { get; init; }

    public string? Until { get; init; }

    public string? Skip { get; init; }

    public string? Zone { get; init; }

    public string? Count { get; init; }

    public string? Except { get; init; }

    public string? Also { get; init; }

    /// <summary>By how many days the dates of its subtasks move.</summary>
    public int? SubtaskDays { get; init; }

    /// <summary>Why there is no next occurrence. The task then stays done.</summary>
    public string? Ended { get; init; }

    /// <summary>REPEAT_ENDED.</summary>
    public string? EndedOn { get; init; }

    /// <summary>Something for the user to look at. It is no edit.</summary>
    public Refusal? Warning { get; init; }

    /// <summary>Something for the user to know. It is no edit.</summary>
    public string? Remark { get; init; }

    /// <summary>The entry once these edits are made.</summary>
    public Entry AppliedTo(Entry entry) => entry with
    {
        Scheduled = Scheduled is null ? entry.Scheduled : Scheduled.Timestamp,
        Deadline = Deadline is null ? entry.Deadline : Deadline.Timestamp,
        Event = Event is null ? entry.Event : Event.Timestamp,
        Cron = Cron ?? entry.Cron,
        DeadlineRule = DeadlineRule ?? entry.DeadlineRule,
        Anchor = Anchor ?? entry.Anchor,
        DeadlineAnchor = DeadlineAnchor ?? entry.DeadlineAnchor,
        Interval = Interval ?? entry.Interval,
        Start = Start ?? entry.Start,
        Until = Until ?? entry.Until,
        Skip = Skip ?? entry.Skip,
        Zone = Zone ?? entry.Zone,
        Count = Count ?? entry.Count,
        Except = Except ?? entry.Except,
        Also = Also ?? entry.Also,
    };

    /// <summary>Writes the start that was chosen for an interval, if any, so that later dates count from the same one.</summary>
    internal Change WithNewStart(Schedule schedule) =>
        this with { Start = schedule.NewStart is { } start ? Timestamp.Of(start).Bare : null };

    internal Change WithCount(int? count) => this with { Count = count?.ToString(CultureInfo.InvariantCulture) };

    /// <summary>Gives REPEAT_EXCEPT and REPEAT_ALSO these items. A list that has them already stays as it is written.</summary>
    internal Change WithLists(Schedule schedule, IEnumerable<ListedDate> except, IEnumerable<ListedDate> also)
    {
        return this with { Except = Edit(schedule.Settings.Except, [.. except]), Also = Edit(schedule.Settings.Also, [.. also]) };

        static string? Edit(ListedDate[] before, ListedDate[] after) => before.SequenceEqual(after) ? null : ListedDates.Text(after);
    }

    /// <summary>If Org's repeater was a rule only for the sake of lists that are now empty, the task is Org's again.</summary>
    internal Change WithoutLeftovers(Entry entry) =>
        new EntryValues(AppliedTo(entry)).HasSchedule ? this : this with { Start = Removed, Anchor = Removed, DeadlineAnchor = Removed };

    /// <summary>Gives a track an occurrence: its timestamp, and its anchor if it keeps one.</summary>
    internal Change WithDate(Track track, Occurrence occurrence)
    {
        var moved = WithMove(track, Move.To(track.StampFor(occurrence)));
        return track.KeepsAnchor ? moved.WithAnchor(track, track.AnchorFor(occurrence)) : moved;
    }

    internal Change WithMove(Track track, Move move) => track.StampField switch
    {
        EntryField.Scheduled => this with { Scheduled = move },
        EntryField.Deadline => this with { Deadline = move },
        _ => this with { Event = move },
    };

    internal Change WithAnchor(Track track, Timestamp anchor) =>
        track.AnchorField == EntryField.Anchor ? this with { Anchor = anchor.Bare } : this with { DeadlineAnchor = anchor.Bare };

    internal Move? MoveOf(Track track) => track.StampField switch
    {
        EntryField.Scheduled => Scheduled,
        EntryField.Deadline => Deadline,
        _ => Event,
    };
}
