using System.Text.RegularExpressions;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Org;

/// <summary>An Org timestamp. It is written without a day name, which Emacs adds in the user's language.</summary>
/// <param name="Time">Minutes since midnight. Org allows 24:00 and later.</param>
/// <param name="EndTime">The end of <c>10:00-11:30</c>.</param>
/// <param name="Tail">Repeater, warning and whatever else follows the time, exactly as written.</param>
/// <param name="End">The second half of <c>&lt;a&gt;--&lt;b&gt;</c>.</param>
public sealed partial record Timestamp(LocalDate Day, int? Time = null, int? EndTime = null, string Tail = "", Timestamp? End = null)
{
    private const int MinutesPerDay = NodaConstants.MinutesPerDay;
    private const string Clock = "[0-2]?[0-9]:[0-5][0-9]";

    // A day name has up to three words, none of which begins like a time or a cookie: "mer.", "T4", "Th 2", "2ª feira".
    private const string NameWord = @"(?>(?!(?i:[ap]\.?m\b))(?:[^-+. 0-9<>\[\]]|[0-9][^\x00-\x7F])(?:[^-+ <>\[\]]|-\p{L})*)";

    public LocalDateTime At =>
        Day.PlusDaysCapped((Time ?? 0) / MinutesPerDay) + LocalTime.FromMinutesSinceMidnight((Time ?? 0) % MinutesPerDay);

    /// <summary>Such as <c>10:00-11:30</c>; null for a bare date.</summary>
    public string? TimeText => Time is not { } time ? null
        : EndTime is { } end ? $"{DateText.FormatClock(time)}-{DateText.FormatClock(end)}"
        : DateText.FormatClock(time);

    public Repeater? Repeater => Org.Repeater.In(Tail);

    /// <summary>Date and time without brackets, as a property holds them.</summary>
    public string Bare => TimeText is { } time ? $"{DateText.Format(Day)} {time}" : DateText.Format(Day);

    public static Timestamp Of(Occurrence occurrence) =>
        new(occurrence.Day, occurrence.HasTime ? (occurrence.At.Hour * 60) + occurrence.At.Minute : null);

    /// <summary>Reads a planning timestamp, keeping whatever it does not understand after the time.</summary>
    public static Parsed<Timestamp> Parse(string text)
    {
        if (text.StartsWith("<%%", StringComparison.Ordinal))
        {
            return new Refusal("a rule cannot move a diary timestamp; replace it with a date, or remove it");
        }

        var match = Syntax().Match(TypedText.Plain(text));
        if (!match.Success)
        {
            return DateText.NotADate(text);
        }

        var day = DateText.Read(match.Groups["date"].ValueSpan);
        var end = match.Groups["end"] is { Success: true } second ? Parse(Original(second)) : (Parsed<Timestamp>?)null;
        return (day.Refusal ?? end?.Refusal) is { } refusal
            ? refusal
            : new Timestamp(
                day.OrRefuse(), Minutes(match.Groups["time"]), Minutes(match.Groups["until"]),
                Original(match.Groups["tail"]), end?.OrRefuse());

        string Original(Group group) => text.Substring(group.Index, group.Length);
    }

    /// <summary>The date in a property, where a bad one is as good as none.</summary>
    internal static Timestamp? InProperty(string? text) => ParseProperty(text ?? "").OrNull();

    /// <summary>Reads a date in a property: with or without brackets, day name, time and cookies, but nothing else.</summary>
    public static Parsed<Timestamp> ParseProperty(string text)
    {
        var bracketed = $"<{TypedText.Bare(text).TrimStart('<', '[', ' ').TrimEnd('>', ']')}>";
        return Syntax().Match(bracketed) is { Success: true } match && !match.Groups["end"].Success
            && Cookies().IsMatch(match.Groups["tail"].ValueSpan)
            ? Parse(bracketed)
            : DateText.NotADate(text);
    }

    /// <summary>The same timestamp at another day and time. Ranges keep their length.</summary>
    public Timestamp MovedTo(LocalDate day, int? time)
    {
        var (days, minutes) = (Period.DaysBetween(Day, day), time - Time ?? 0);
        return new(day, time, time is null ? null : MovedEndTime(minutes), Tail, End?.MovedBy(days, minutes));
    }

    /// <summary>Where it stood one step of its repeater ago. Null if it has none, or that is before the calendar begins.</summary>
    internal Timestamp? OneStepBack() =>
        Repeater is (_, var interval) && interval.Add(At, -interval.Length, WallTime.LastDay) is { Year: > 0 } before
            ? Of(new(before, Time is not null))
            : null;

    /// <summary>Without a cookie such as <c>--2d</c>, which holds for the first occurrence only.</summary>
    public Timestamp WithoutFirstDelay() => this with { Tail = FirstDelay().Replace(Tail, ""), End = End?.WithoutFirstDelay() };

    public override string ToString() => End is null ? $"<{Bare}{Tail}>" : $"<{Bare}{Tail}>--{End}";

    private static int? Minutes(Group clock) =>
        clock.Success ? (DateText.Number(clock.ValueSpan[..^3]) * 60) + DateText.Number(clock.ValueSpan[^2..]) : null;

    private static int WithinDay(int minutes) => ((minutes % MinutesPerDay) + MinutesPerDay) % MinutesPerDay;

    private int? MovedEndTime(int minutes) => minutes != 0 && EndTime is { } end ? WithinDay(end + minutes) : EndTime;

    private Timestamp MovedBy(int days, int minutes)
    {
        if (Time is not { } time || minutes == 0)
        {
            return this with { Day = Day.PlusDaysCapped(days) };
        }

        var newTime = WithinDay(time + minutes);
        return MovedTo(Day.PlusDaysCapped(days + ((time + minutes - newTime) / MinutesPerDay)), newTime);
    }

    [GeneratedRegex($@"^[<\[](?<date>{DateText.Pattern})(?: *(?!T{Clock}){NameWord}(?: +(?:{NameWord}|[0-9](?![^ >\]]))){{0,2}})?"
        + $@"(?:(?: +|T)(?<time>{Clock})(?::[0-5][0-9])?(?:-(?<until>{Clock}))?)?"
        + @"(?<tail>(?>[^<>\[\]]*))[>\]](?:--?(?<end>[<\[][^<>\[\]]*[>\]]))?\z")]
    private static partial Regex Syntax();

    [GeneratedRegex(@"^(?: +(?:[.+]?\+|--?)[0-9]+[hdwmy](?:/[0-9]+[hdwmy])?)* *\z")]
    private static partial Regex Cookies();

    [GeneratedRegex(" +--[0-9]+[hdwmy]")]
    private static partial Regex FirstDelay();
}
