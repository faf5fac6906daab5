using System.Text.RegularExpressions;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>A date or a time as it is written, on whatever clock.</summary>
/// <param name="Seconds">Since the midnight that begins day number 0, so that no sum can leave the calendar.</param>
internal readonly partial record struct IcsTime(long Seconds, bool HasTime, bool IsUtc)
{
    public const int Minute = 60;
    public const int Hour = 3600;
    public const int Day = 86400;

    /// <summary>As <see cref="WallTime.Number"/> counts.</summary>
    public int DayNumber => (int)(Seconds / Day);

    public int SecondOfDay => (int)(Seconds % Day);

    /// <summary>The day that begins at this time, give or take the minute by which publishers keep off midnight.</summary>
    public int? DayThatBegins => SecondOfDay switch
    {
        <= Minute => DayNumber,
        >= Day - Minute => DayNumber + 1,
        _ => null,
    };

    /// <summary>The day whose local midnight this most likely is, from New Zealand (+13) to Hawaii (-10).</summary>
    public int DayOfNearestMidnight => Plus((13 * Hour) + (30 * Minute)).DayNumber;

    public static LocalDate DateOf(int number) => WallTime.FromNumber(Math.Clamp(number, 1, WallTime.LastDay.Number()));

    /// <summary>Null if the text is neither a date nor a time.</summary>
    /// <param name="property">Its TZID may say that the value is in UTC.</param>
    public static IcsTime? Read(string text, IcsProperty property)
    {
        var match = Spelling().Match(text.Trim());
        var date = $"{match.Groups["year"]}-{match.Groups["month"]}-{match.Groups["day"]}";
        if (!match.Success || DateText.Read(date) is not { Refusal: null } day)
        {
            return null;
        }

        var midnight = (long)day.OrRefuse().Number() * Day;
        var isUtc = match.Groups["utc"].Success || property.Zone is "UTC" or "Etc/UTC";
        var hasTime = match.Groups["h"].Success;
        return new(midnight + SecondsOf(match), hasTime, isUtc && hasTime);
    }

    /// <summary>The seconds of a duration such as P1D or PT24H, or null if the text is none.</summary>
    public static long? ReadDuration(string text) => Duration().Match(text) is { Success: true } match
        ? (((Number(match, "w") * 7) + Number(match, "d")) * Day) + SecondsOf(match)
        : null;

    /// <summary>Whether a value that may be damaged has a time of day other than midnight.</summary>
    public static bool LooksTimed(string text) => TimeOfDay().IsMatch(text);

    public IcsTime Plus(long seconds) => this with { Seconds = Seconds + seconds };

    private static long SecondsOf(Match match) =>
        (Number(match, "h") * Hour) + (Number(match, "m") * Minute) + Number(match, "s");

    private static long Number(Match match, string part) =>
        match.Groups[part] is { Success: true } digits ? DateText.Number(digits.ValueSpan) : 0;

    [GeneratedRegex(
        "^(?<year>[0-9]{4})-?(?<month>[0-9]{2})-?(?<day>[0-9]{2})"
            + "(?:T(?<h>[01][0-9]|2[0-4]):?(?<m>[0-5][0-9]):?(?<s>[0-6][0-9])?)?(?<utc>Z)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Spelling();

    [GeneratedRegex(
        @"^\+?P(?=.*[0-9])(?:(?<w>[0-9]{1,6})W)?(?:(?<d>[0-9]{1,6})D)?"
            + "(?:T(?:(?<h>[0-9]{1,7})H)?(?:(?<m>[0-9]{1,9})M)?(?:(?<s>[0-9]{1,9})S)?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Duration();

    [GeneratedRegex("[0-9][Tt ]0?0?:?0?[1-9]")]
    private static partial Regex TimeOfDay();
}
