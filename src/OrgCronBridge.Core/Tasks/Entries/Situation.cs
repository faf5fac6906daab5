using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>All that a decision needs besides the entry. One serves a whole request.</summary>
/// <param name="Now">The local wall clock.</param>
/// <param name="Today">Org's today, which after midnight may still be the day before <paramref name="Now"/>.</param>
public sealed record Situation(LocalDateTime Now, LocalDate Today)
{
    public int SearchYears { get; init; } = Series.DefaultSearchYears;

    public Weekend Weekend { get; init; } = Weekend.SaturdayAndSunday;

    /// <summary>The days off of all tasks, listed as in REPEAT_SKIP. They drop no occurrence by themselves.</summary>
    public string? DaysOff { get; init; }

    /// <summary>Gives the days of a named calendar, or null if there is none.</summary>
    public Func<string, DaysOff?> FindCalendar { get; init; } = _ => null;

    /// <summary>The same, for <see cref="CalendarUse.Events"/>.</summary>
    public Func<string, DaysOff?> FindEvents { get; init; } = _ => null;

    /// <summary>Called only on need, since Emacs must then send its clock changes.</summary>
    public Func<DateTimeZone> LocalZone { get; init; } = () => DateTimeZone.Utc;

    /// <summary>Whether to keep a seven-field rule's seconds, for which Org has no use.</summary>
    public bool KeepSeconds { get; init; }

    /// <summary>The hour until which Org's today is still the day before.</summary>
    public int DayStartHour { get; init; }

    /// <summary>Whether the user has us give timestamps the repeaters that a phone app needs.</summary>
    public bool HasPhoneRepeaters { get; init; }

    public SearchBudget Budget { get; init; } = new();

    /// <summary>Searches from here leave out today's date.</summary>
    internal Cursor AfterNow => new(Today.LastSecond(), Now);

    /// <summary>Searches from here include today's date and this minute.</summary>
    internal Cursor FromNow => new(Today.JustBefore(), (KeepSeconds ? Now : Now.ToMinute()).JustBefore());

    /// <summary>The situation as it was at an earlier time.</summary>
    internal Situation At(LocalDateTime time) => this with { Now = time, Today = OrgDayOf(time) };

    /// <summary>What Org's today is at a time.</summary>
    internal LocalDate OrgDayOf(LocalDateTime time) => time.Hour < DayStartHour ? time.Date.PlusDays(-1) : time.Date;
}
