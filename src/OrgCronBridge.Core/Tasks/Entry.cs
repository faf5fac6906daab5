using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks;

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

    public string? Scheduled { get; init; }

    public string? Deadline { get; init; }
}

/// <summary>All that a decision needs besides the entry. One serves a whole request.</summary>
/// <param name="Now">The local wall clock.</param>
/// <param name="Today">Org's today, which after midnight may still be the day before <paramref name="Now"/>.</param>
public sealed record Situation(LocalDateTime Now, LocalDate Today)
{
    public int SearchYears { get; init; } = Series.DefaultSearchYears;

    public Weekend Weekend { get; init; } = Weekend.SaturdayAndSunday;

    /// <summary>Gives the days of a named calendar, or null if there is none.</summary>
    public Func<string, DaysOff?> FindCalendar { get; init; } = _ => null;

    /// <summary>Called only for an entry that names a zone.</summary>
    public Func<DateTimeZone> LocalZone { get; init; } = () => DateTimeZone.Utc;

    /// <summary>Whether to keep a seven-field rule's seconds, for which Org has no use.</summary>
    public bool KeepSeconds { get; init; }

    public SearchBudget Budget { get; } = new();

    /// <summary>Searches from here leave out today's date.</summary>
    internal Cursor AfterNow => new(Today.LastSecond(), Now);

    /// <summary>Searches from here include today's date and this minute.</summary>
    internal Cursor FromNow => new(Today.JustBefore(), (KeepSeconds ? Now : Now.ToMinute()).JustBefore());
}
