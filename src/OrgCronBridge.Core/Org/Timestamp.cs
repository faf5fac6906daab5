using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Org;

/// <summary>An Org timestamp. It is written without a day name, which Emacs adds in the user's language.</summary>
/// <param name="Time">Minutes since midnight. Org allows 24:00 and later.</param>
/// <param name="EndTime">The end of <c>10:00-11:30</c>.</param>
/// <param name="End">The second half of <c>&lt;a&gt;--&lt;b&gt;</c>.</param>
public sealed record Timestamp(LocalDate Day, int? Time = null, int? EndTime = null, string Tail = "", Timestamp? End = null)
{
    private const int MinutesPerDay = NodaConstants.MinutesPerDay;

    /// <summary>Repeater, warning and whatever else follows the time, exactly as written.</summary>
    public string Tail
    {
        get;
        init
        {
            field = value;
            Repeater = RepeaterReader.InTimestamp(value);
        }
    } = Tail;

    public Repeater? Repeater { get; private init; } = Tail == "" ? null : RepeaterReader.InTimestamp(Tail);

    /// <inheritdoc cref="RepeaterReader.SlackIn"/>
    internal int? Slack => RepeaterReader.SlackIn(Tail);

    public LocalDateTime At =>
        Day.PlusDaysCapped((Time ?? 0) / MinutesPerDay) + LocalTime.FromMinutesSinceMidnight((Time ?? 0) % MinutesPerDay);

    /// <summary>Such as <c>10:00-11:30</c>; null for a bare date.</summary>
    public string? TimeText => (Time, EndTime) switch
    {
        (null, _) => null,
        (int time, null) => DateText.FormatClock(time),
        (int time, int end) => $"{DateText.FormatClock(time)}-{DateText.FormatClock(end)}",
    };

    /// <summary>Date and time without brackets, as a property holds them.</summary>
    public string Bare => TimeText is { } time ? $"{DateText.Format(Day)} {time}" : DateText.Format(Day);

    public static Timestamp Of(Occurrence occurrence) =>
        new(occurrence.Day, occurrence.HasTime ? (occurrence.At.Hour * 60) + occurrence.At.Minute : null);

    /// <inheritdoc cref="TimestampReader.Read(string)"/>
    public static Parsed<Timestamp> Parse(string text) => TimestampReader.Read(text);

    /// <inheritdoc cref="TimestampReader.ReadProperty"/>
    public static Parsed<Timestamp> ParseProperty(string text) => TimestampReader.ReadProperty(text);

    /// <summary>The date in a property, where a bad one is as good as none.</summary>
    internal static Timestamp? InProperty(string? text) => text is null ? null : ParseProperty(text).OrNull();

    /// <summary>The same timestamp at another day and time. Ranges keep their length.</summary>
    public Timestamp MovedTo(LocalDate day, int? time)
    {
        var days = Period.DaysBetween(Day, day);
        var minutes = (time - Time) ?? 0;
        var endTime = time is null ? null : MovedEndTime(minutes);
        return this with { Day = day, Time = time, EndTime = endTime, End = End?.MovedBy(days, minutes) };
    }

    /// <summary>With an end so many minutes after its time, or with none.</summary>
    internal Timestamp Lasting(int? minutes) => this with { EndTime = Time + minutes is { } end ? EndOnClock(end) : null };

    /// <summary>For an anchor, which may leave the time of day to its timestamp.</summary>
    internal Timestamp WithOwnTimeOrThatOf(Timestamp stamp) => this with { Time = Time ?? stamp.Time };

    /// <summary>Where it stood one step of its repeater ago. Null if it has none, or that is before the calendar begins.</summary>
    internal Timestamp? OneStepBack() =>
        Repeater?.StepsFrom(At, -1) is { } before ? Of(new Occurrence(before, HasTime: Time is not null)) : null;

    /// <summary>With another repeater, or with none. A habit keeps its slack, and any warning or delay stays.</summary>
    internal Timestamp WithRepeater(Repeater? repeater) => this with
    {
        Tail = (repeater is null ? "" : $" {repeater.Value.Text(Slack)}") + RepeaterReader.Without(Tail),
        End = End?.WithRepeater(repeater),
    };

    /// <summary>Without a cookie such as <c>--2d</c>, which holds for the first occurrence only.</summary>
    public Timestamp WithoutFirstDelay() =>
        this with { Tail = TimestampReader.WithoutFirstDelay(Tail), End = End?.WithoutFirstDelay() };

    public override string ToString() => End is null ? $"<{Bare}{Tail}>" : $"<{Bare}{Tail}>--{End}";

    private static int WithinDay(int minutes) => ((minutes % MinutesPerDay) + MinutesPerDay) % MinutesPerDay;

    // Org takes 24:00 for the end of the day.
    private static int EndOnClock(int minutes) => minutes == MinutesPerDay ? minutes : WithinDay(minutes);

    private int? MovedEndTime(int minutes) => minutes != 0 && EndTime is { } end ? WithinDay(end + minutes) : EndTime;

    private Timestamp MovedBy(int days, int minutes)
    {
        if (Time is not { } time || minutes == 0)
        {
            return this with { Day = Day.PlusDaysCapped(days) };
        }

        var newTime = WithinDay(time + minutes);
        var carriedDays = (time + minutes - newTime) / MinutesPerDay;
        return MovedTo(Day.PlusDaysCapped(days + carriedDays), newTime);
    }
}
