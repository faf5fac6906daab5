using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using NodaTime.Text;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Rpc;

/// <summary>A fault of the client's, as opposed to one in what the user wrote.</summary>
internal sealed class BadParameterException(string message) : Exception(message);

/// <summary>Checks parameters, naming the one at fault.</summary>
internal static class Parameters
{
    private static readonly LocalDateTimePattern TimePattern = LocalDateTimePattern.GeneralIso;

    public static T Read<T>(JsonElement parameters, JsonTypeInfo<T> type)
    {
        try
        {
            return parameters.ValueKind == JsonValueKind.Object
                ? parameters.Deserialize(type)!
                : throw new BadParameterException("the parameters must be an object");
        }
        catch (JsonException error)
        {
            throw new BadParameterException(
                $"the parameter {Core.Text.TypedText.Quote(error.Path?.TrimStart('$', '.'))} has the wrong type or size");
        }
    }

    public static T Required<T>(T? value, string name)
        where T : class => value ?? throw Missing(name);

    public static int Within(int? value, string name, int least, int most) => value switch
    {
        null => throw Missing(name),
        var number when number < least || number > most =>
            throw new BadParameterException($"\"{name}\" is {number}; the limits are {least} and {most:N0}"),
        var number => number.Value,
    };

    public static int Count(int? value) => Within(value, "count", 0, Limits.Occurrences);

    public static int PerDay(int? value) => Within(value ?? 1, "perDay", 1, Limits.TimesPerDay);

    // Any Emacs setting past the calendar's end means the same.
    public static int SearchYears(int? value) =>
        Math.Min(Within(value ?? Series.DefaultSearchYears, "searchYears", 0, int.MaxValue), WallTime.LastDay.Year);

    public static Weekend Weekend(int[]? days) => days is null ? Core.Days.Weekend.SaturdayAndSunday : Core.Days.Weekend.Of(days);

    public static LocalDate Day(int? number, string name) => WallTime.FromNumber(Within(number, name, 1, WallTime.LastDay.Number()));

    /// <param name="perDay">How many timestamps of each day must fit one answer.</param>
    public static DateInterval Stretch(int? first, int? last, int perDay = 2) =>
        new(Day(first, "first"), Day(Within(last, "last", first!.Value, first.Value + (Limits.Occurrences / perDay) - 1), "last"));

    public static LocalDateTime Time(string? text, string name) =>
        TimePattern.Parse(Required(text, name)) is { Success: true, Value: { Year: > 0 } time }
            ? time
            : throw new BadParameterException($"\"{name}\" must be a time like 2026-03-06T09:00:00");

    public static string Format(LocalDateTime time) => TimePattern.Format(time);

    private static BadParameterException Missing(string name) => new($"the parameter \"{name}\" is missing");
}
