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

    // "24.12.2026" or "12/24/2026".
    private const string EitherOrder = $"(?<first>[0-9]{{1,2}})[-/.] ?(?<second>[0-9]{{1,2}})[-/.] ?{Year}";

    // "24 Dec 2026", "Dec 24, 2026" or "2026-Dec-24".
    private const string WithMonthName =
        $@"{Day}\.?[- /]{MonthName},?[- /]{Year}|{MonthName}[- ]{Day},?[- ]{Year}|{Year}[- ]{MonthName}[- ]{Day}";

    // "2026. 12. 24" or "2026년 12월 24일".
    private const string Spaced = $"{Year}[.년] (?<month>[0-9]{{1,2}})[.월] {Day}일?";

    // "20261224".
    private const string Compact = $"{Year}(?<month>0[1-9]|1[0-2])(?<day>[0-3][0-9])";

    private enum Order
    {
        Unknown,
        DayFirst,
        MonthFirst,
    }

    public static List<Line> YearFirst(List<Line> lines)
    {
        var content = LineSyntax.Content(lines);
        if (content.Exists(line => LineSyntax.IndexOfDate(line.Text) >= 0))
        {
            return lines;
        }

        var order = OrderIn(content);
        return lines.ConvertAll(line => line with { Text = OtherSpelling().Replace(line.Text, date => Respell(date, order)) });
    }

    /// <summary>A date whose day and month could be either way round.</summary>
    public static string? Ambiguous(string text) => Numeric().Match(text) is { Success: true } date ? date.Value : null;

    // A day after the 12th shows which number is the month, unless another date says the opposite.
    private static Order OrderIn(List<Line> lines)
    {
        var dates = lines.SelectMany(line => OtherSpelling().Matches(line.Text));
        var hasDayFirst = dates.Any(date => IsOverTwelve(date.Groups["first"]));
        var hasMonthFirst = dates.Any(date => IsOverTwelve(date.Groups["second"]));
        if (hasDayFirst == hasMonthFirst)
        {
            return Order.Unknown;
        }

        return hasDayFirst ? Order.DayFirst : Order.MonthFirst;

        static bool IsOverTwelve(Group digits) => digits.Success && DateText.Number(digits.ValueSpan) > 12;
    }

    private static string Respell(Match date, Order order)
    {
        if (date.Groups["name"].Success)
        {
            return With(month: $"{DateWords.MonthNumber(Part("name"))}", Part("day"));
        }

        if (date.Groups["month"].Success)
        {
            return With(Part("month"), Part("day"));
        }

        return order switch
        {
            Order.DayFirst => With(month: Part("second"), day: Part("first")),
            Order.MonthFirst => With(month: Part("first"), day: Part("second")),
            _ => date.Value,
        };

        string Part(string name) => date.Groups[name].Value;

        // A word that names no month has the number 0, as in "24 Days 2026". That is no date.
        string With(string month, string day) =>
            month == "0" ? date.Value : $"{Part("year")}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}";
    }

    [GeneratedRegex($"(?<![0-9A-Za-z])(?:{EitherOrder}|{WithMonthName}|{Spaced}|{Compact})(?![0-9A-Za-z])")]
    private static partial Regex OtherSpelling();

    [GeneratedRegex("(?<![-/.0-9])[0-9]{1,2}[-/.][0-9]{1,2}[-/.](?:[0-9]{2}){1,2}(?![0-9])")]
    private static partial Regex Numeric();
}
