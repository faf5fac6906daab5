using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>A timestamp's new text.</summary>
/// <param name="Timestamp">Null to remove the timestamp.</param>
/// <param name="Temporary">What Org is given to repeat: the day before with <c>+1d</c>, so that its hooks see the true date.</param>
public sealed record Move(string? Timestamp, string? Temporary);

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

    public string? Count { get; init; }

    /// <summary>Why there is no next occurrence. The task then stays done.</summary>
    public string? Ended { get; init; }

    /// <summary>REPEAT_ENDED.</summary>
    public string? EndedOn { get; init; }

    /// <summary>Something for the user to look at. It is no edit.</summary>
    public Refusal? Warning { get; init; }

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
        Count = Count ?? entry.Count,
    };

    internal static Change Begin(Schedule schedule) =>
        new() { Start = schedule.NewStart is { } start ? Timestamp.Of(start).Bare : null };

    internal Change With(Track track, Occurrence occurrence)
    {
        var (stamp, anchor) = (track.StampFor(occurrence), track.AnchorFor(occurrence).Bare);
        var move = new Move(stamp.ToString(), new Timestamp(stamp.Day.PlusDays(-1), stamp.Time, Tail: " +1d").ToString());
        var moved = track.StampField switch
        {
            EntryField.Scheduled => this with { Scheduled = move },
            EntryField.Deadline => this with { Deadline = move },
            _ => this with { Event = move },
        };
        return track.IsEvent || track.Follow is not null ? moved
            : track.AnchorField == EntryField.Anchor ? moved with { Anchor = anchor }
            : moved with { DeadlineAnchor = anchor };
    }
}
