using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Rpc.Requests;

/// <summary>Checks parameters, naming the one at fault.</summary>
/// <remarks>Every member of a request may be null, so that a missing one is refused here, in our words.</remarks>
internal static class Parameters
{
    /// <summary>The day of a date that the user typed, if there is one.</summary>
    public static LocalDate? WrittenDay(string? text) => text is null ? null : Timestamp.ParseProperty(text).OrRefuse().Day;

    public static T Required<T>(T? value, string name)
        where T : class => value ?? throw Missing(name);

    public static int Within(int? value, string name, int least, int most)
    {
        var number = value ?? throw Missing(name);
        return number >= least && number <= most
            ? number
            : throw new BadParameterException($"\"{name}\" is {number}; the limits are {least} and {most:N0}");
    }

    public static int NotNegative(int? value, string name) => Within(value, name, 0, int.MaxValue);

    public static int Count(int? value) => Within(value, "count", 0, Limits.Occurrences);

    // Any Emacs setting past the calendar's end means the same.
    public static int SearchYears(int? value) =>
        Math.Min(NotNegative(value ?? Series.DefaultSearchYears, "searchYears"), WallTime.LastDay.Year);

    public static Weekend WeekendOf(int[]? days) => days is null ? Weekend.SaturdayAndSunday : Weekend.Of(days);

    /// <param name="number">As Emacs's calendar counts days.</param>
    public static LocalDate Day(int? number, string name) => WallTime.FromNumber(Within(number, name, 1, WallTime.LastDay.Number()));

    /// <summary>The days from <c>first</c> to <c>last</c>, which may be no more than fit one answer.</summary>
    /// <param name="perDay">How many timestamps the answer may have for each day.</param>
    public static DateInterval Stretch(int? first, int? last, int perDay = 2)
    {
        var firstDay = Day(first, "first");
        var mostDays = Limits.Occurrences / perDay;
        var lastNumber = Within(last, "last", firstDay.Number(), firstDay.Number() + mostDays - 1);
        return new(firstDay, Day(lastNumber, "last"));
    }

    public static LocalDateTime Time(string? text, string name) => IsoTime.Parse(Required(text, name))
        ?? throw new BadParameterException($"\"{name}\" must be a time like 2026-03-06T09:00:00");

    private static BadParameterException Missing(string name) => new($"the parameter \"{name}\" is missing");
}
