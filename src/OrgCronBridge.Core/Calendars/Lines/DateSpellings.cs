using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>Puts the year first in a file that spells all of its dates another way, wherever that takes no guess.</summary>
internal static partial class DateSpellings
{
    private const string Year = "(?<year>[12][0-9]{3})";
    private const string Day = "(?<day>[0-9]{1,2})(?:st|nd|rd|th)?";
    private const string MonthName = @"(?<name>[A-Za-z]{3,9})\.?";

    public static List<Line> YearFirst(List<Line> lines)
    {
        var content = lines.FindAll(line => !DayLine.IsBlankOrComment(line.Text));
        if (content.Exists(line => DayLine.IndexOfDate(line.Text) >= 0))
        {
            return lines;
        }

        var isDayFirst = IsDayFirst(content);
        return lines.ConvertAll(line => line with { Text = Spelled().Replace(line.Text, date => Respell(date, isDayFirst)) });
    }

    /// <summary>A date whose day and month could be either way round.</summary>
    public static string? Ambiguous(string text) => Numeric().Match(text) is { Success: true } date ? date.Value : null;

    // A number over 12 tells the order, unless another date says the opposite.
    private static bool? IsDayFirst(List<Line> lines)
    {
        var dates = lines.SelectMany(line => Spelled().Matches(line.Text));
        var dayFirst = dates.Any(date => IsOverTwelve(date, "first"));
        var monthFirst = dates.Any(date => IsOverTwelve(date, "second"));
        return dayFirst == monthFirst ? null : dayFirst;

        static bool IsOverTwelve(Match date, string part) =>
            date.Groups[part] is { Success: true } digits && DateText.Number(digits.ValueSpan) > 12;
    }

    private static string Respell(Match date, bool? isDayFirst)
    {
        var (month, day) = (Part("first") == "", isDayFirst) switch
        {
            (true, _) => (Part("name") == "" ? Part("month") : $"{DateWords.MonthNumber(Part("name"))}", Part("day")),
            (_, true) => (Part("second"), Part("first")),
            (_, false) => (Part("first"), Part("second")),
            _ => ("0", ""),
        };
        return month == "0" ? date.Value : $"{Part("year")}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}";

        string Part(string name) => date.Groups[name].Value;
    }

    [GeneratedRegex($@"(?<![0-9A-Za-z])(?:(?<first>[0-9]{{1,2}})[-/.] ?(?<second>[0-9]{{1,2}})[-/.] ?{Year}"
        + $@"|{Day}\.?[- /]{MonthName},?[- /]{Year}|{MonthName}[- ]{Day},?[- ]{Year}|{Year}[- ]{MonthName}[- ]{Day}"
        + $@"|{Year}[.년] (?<month>[0-9]{{1,2}})[.월] {Day}일?|{Year}(?<month>0[1-9]|1[0-2])(?<day>[0-3][0-9]))(?![0-9A-Za-z])")]
    private static partial Regex Spelled();

    [GeneratedRegex("(?<![-/.0-9])[0-9]{1,2}[-/.][0-9]{1,2}[-/.](?:[0-9]{2}){1,2}(?![0-9])")]
    private static partial Regex Numeric();
}
