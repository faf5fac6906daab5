using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>Makes the best of an event's RRULE that RFC 5545 forbids, as release 2.0.0 did. Its files must keep opening.</summary>
internal static class LenientRrule
{
    private const int LongestNumber = 6;

    /// <param name="parts">Such as <c>FREQ=WEEKLY</c>, in capitals.</param>
    /// <returns>Null if nothing can be made of it.</returns>
    public static Recur? Read(IEnumerable<string> parts)
    {
        var corrected = parts.Select(part => part.Split('=', 2))
            .GroupBy(sides => sides[0], sides => sides.ElementAtOrDefault(1) ?? "")
            .Where(values => !IsEndlessCount(values))
            .Select(values => $"{values.Key}={OneValue(values)}");
        var recur = RecurParser.Parse(string.Join(';', corrected), allowsMismatches: true).OrNull();
        return recur is null ? null : WithoutInapplicableParts(recur);
    }

    private static bool IsEndlessCount(IGrouping<string, string> values) =>
        values.Key == "COUNT" && values.Last() is { Length: > LongestNumber } count && count.All(char.IsAsciiDigit);

    // A list that is given twice is joined. Of anything else, the last counts.
    private static string OneValue(IGrouping<string, string> values)
    {
        if (!values.Key.StartsWith("BY", StringComparison.Ordinal))
        {
            return values.Last();
        }

        var items = values.SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
        return string.Join(',', values.Key == "BYDAY" ? items.Select(WithShortName) : items);
    }

    // "2MON" is "2MO".
    private static string WithShortName(string day) => day[..Math.Min(day.Length, day.SkipAll(0, "+-0123456789") + 2)];

    private static Recur WithoutInapplicableParts(Recur recur) => recur with
    {
        ByDay = recur.Frequency < IntervalUnit.Month
            ? [.. recur.ByDay.Select(day => day with { Position = 0 }).Distinct()]
            : recur.ByDay,
        ByMonthDay = recur.Frequency == IntervalUnit.Week ? [] : recur.ByMonthDay,
    };
}
