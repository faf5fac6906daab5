namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>An Org entry's properties and planning timestamps, as text. Each is null when absent.</summary>
public sealed record Entry
{
    public string? Cron { get; init; }

    public string? DayAnd { get; init; }

    /// <summary>REPEAT_DEADLINE: a yes, a no, or a rule.</summary>
    public string? DeadlineRule { get; init; }

    public string? Anchor { get; init; }

    public string? DeadlineAnchor { get; init; }

    public string? Interval { get; init; }

    public string? Start { get; init; }

    public string? Until { get; init; }

    public string? Count { get; init; }

    public string? Skip { get; init; }

    public string? Shift { get; init; }

    public string? Zone { get; init; }

    public string? CatchUp { get; init; }

    public string? Lead { get; init; }

    public string? Except { get; init; }

    public string? Also { get; init; }

    /// <summary>Whether its STYLE is habit.</summary>
    public bool? IsHabit { get; init; }

    /// <summary>Whether a new rule is to make an event of it. It has no keyword and no date.</summary>
    public bool? BecomesEvent { get; init; }

    /// <summary>Whether it is a task whose only timestamp is neither SCHEDULED nor DEADLINE.</summary>
    public bool? HasPlainTimestamp { get; init; }

    /// <summary>Whether it has RESET_SUBTASKS.</summary>
    public bool? ResetsSubtasks { get; init; }

    public string? Scheduled { get; init; }

    public string? Deadline { get; init; }

    /// <summary>The first active timestamp of a heading that has no keyword and no planning line.</summary>
    public string? Event { get; init; }

    /// <summary>Null where it is not known, and then it is never taken for completed elsewhere.</summary>
    public TaskState? State { get; init; }

    public string? Closed { get; init; }

    public string? LastRepeat { get; init; }

    /// <summary>The timestamps of the newest log lines of completions, one to a line.</summary>
    public string? Log { get; init; }

    /// <summary>False if Emacs is set to write no log line when a task repeats.</summary>
    public bool? LogsRepeats { get; init; }

    /// <summary>With the log line that Org is about to write.</summary>
    public Entry CompletedAt(LocalDateTime time) => this with { Log = $"[{Org.Timestamp.Of(new(time, HasTime: true)).Bare}]\n{Log}" };
}
