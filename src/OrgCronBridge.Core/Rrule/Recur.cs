using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Rrule;

/// <summary>A value of BYDAY, such as <c>-1FR</c>.</summary>
/// <param name="Position">0 for every such day.</param>
/// <param name="Weekday">Sunday is 0.</param>
internal readonly record struct NthWeekday(int Position, int Weekday);

/// <summary>The value of UNTIL, as it was written. A date stands for the whole day.</summary>
internal readonly record struct Until(LocalDateTime At, bool HasTime, bool IsUtc)
{
    public LocalDateTime LastMoment => HasTime ? At : At.Date.LastSecond();
}

/// <summary>The parts of an RRULE, which RFC 5545 calls a RECUR value. A list is empty if its part is not given.</summary>
internal sealed record Recur(IntervalUnit Frequency)
{
    public const int Monday = 1;

    /// <summary>As RFC 5545 spells them, from Sunday.</summary>
    public static readonly string[] WeekdayCodes = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];

    /// <summary>In the order of <see cref="IntervalUnit"/>.</summary>
    public static readonly string[] FrequencyNames = ["MINUTELY", "HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"];

    public int Interval { get; init; } = 1;

    public int? Count { get; init; }

    /// <summary>An expansion takes it as a time on the start's clock, so whoever knows that clock converts one in UTC.</summary>
    public Until? Until { get; init; }

    /// <summary>Sunday is 0.</summary>
    public int WeekStart { get; init; } = Monday;

    public int[] ByMonth { get; init; } = [];

    public int[] ByWeekNo { get; init; } = [];

    public int[] ByYearDay { get; init; } = [];

    public int[] ByMonthDay { get; init; } = [];

    public NthWeekday[] ByDay { get; init; } = [];

    public int[] ByHour { get; init; } = [];

    public int[] ByMinute { get; init; } = [];

    public int[] BySecond { get; init; } = [];

    public int[] BySetPos { get; init; } = [];

    public bool StepsWithinDay => Frequency <= IntervalUnit.Hour;

    public bool HasTimes => StepsWithinDay || ByHour.Length + ByMinute.Length + BySecond.Length > 0;

    /// <summary>Whether it names no day, and so has the start's day of the week, month or year.</summary>
    public bool TakesDayFromStart =>
        Frequency >= IntervalUnit.Week && ByWeekNo.Length + ByYearDay.Length + ByMonthDay.Length + ByDay.Length == 0;

    /// <summary>Whether a position in BYDAY is one in the year, and not in a month.</summary>
    public bool CountsWeekdaysInYear => Frequency == IntervalUnit.Year && ByMonth.Length == 0;

    /// <summary>The rule without its interval and its end.</summary>
    public Recur InEveryPeriod() => this with { Interval = 1, Count = null, Until = null };

    /// <summary>The rule with what it leaves to DTSTART filled in.</summary>
    public Recur CompletedBy(LocalDateTime start) => (TakesDayFromStart ? OnDayOf(start.Date) : this) with
    {
        ByHour = ByHour is [] && Frequency > IntervalUnit.Hour ? [start.Hour] : ByHour,
        ByMinute = ByMinute is [] && Frequency > IntervalUnit.Minute ? [start.Minute] : ByMinute,
        BySecond = BySecond is [] ? [start.Second] : BySecond,
    };

    private Recur OnDayOf(LocalDate day) => Frequency switch
    {
        IntervalUnit.Week => this with { ByDay = [new(0, (int)day.DayOfWeek % 7)] },
        IntervalUnit.Year when ByMonth is [] => this with { ByMonth = [day.Month], ByMonthDay = [day.Day] },
        _ => this with { ByMonthDay = [day.Day] },
    };
}
