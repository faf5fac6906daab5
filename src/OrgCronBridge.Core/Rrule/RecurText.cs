using System.Globalization;

namespace OrgCronBridge.Core.Rrule;

/// <summary>Writes a rule as RFC 5545 spells it, leaving out what is the default.</summary>
internal static class RecurText
{
    public static string Of(Recur recur) => $"FREQ={Recur.FrequencyNames[(int)recur.Frequency]}"
        + Part("INTERVAL", recur.Interval > 1 ? [recur.Interval] : Array.Empty<int>())
        + Part("BYMONTH", recur.ByMonth)
        + Part("BYWEEKNO", recur.ByWeekNo)
        + Part("BYYEARDAY", recur.ByYearDay)
        + Part("BYMONTHDAY", recur.ByMonthDay)
        + Part("BYDAY", Array.ConvertAll(recur.ByDay, Of))
        + Part("BYHOUR", recur.ByHour)
        + Part("BYMINUTE", recur.ByMinute)
        + Part("BYSECOND", recur.BySecond)
        + Part("BYSETPOS", recur.BySetPos)
        + (recur.WeekStart == Recur.Monday ? "" : $";WKST={Recur.WeekdayCodes[recur.WeekStart]}")
        + (recur.Count is { } count ? $";COUNT={count}" : "")
        + (recur.Until is { } until ? $";UNTIL={Of(until.At, until.HasTime, until.IsUtc)}" : "");

    /// <summary>A DATE or DATE-TIME value.</summary>
    public static string Of(LocalDateTime at, bool hasTime, bool isUtc) => $"{at.Year:0000}{at.Month:00}{at.Day:00}"
        + (hasTime ? $"T{at.Hour:00}{at.Minute:00}{at.Second:00}{(isUtc ? "Z" : "")}" : "");

    private static string Of(NthWeekday day) =>
        (day.Position == 0 ? "" : day.Position.ToString(CultureInfo.InvariantCulture)) + Recur.WeekdayCodes[day.Weekday];

    private static string Part<T>(string name, T[] values) => values is [] ? "" : $";{name}={string.Join(',', values)}";
}
