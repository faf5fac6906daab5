using System.Globalization;
using System.Text.RegularExpressions;

namespace OrgCronBridge.Core.Text;

/// <summary>The spelling of a date, shared by timestamps, properties and files of days off.</summary>
public static partial class DateText
{
    /// <summary>Year first, in ASCII digits.</summary>
    internal const string Pattern = "[0-9]{4}[-/.年][0-9]{1,2}[-/.月][0-9]{1,2}(?![0-9])日?";

    public static string Format(LocalDate day) => $"{day.Year:0000}-{day.Month:00}-{day.Day:00}";

    public static string Format(DateInterval days) =>
        days.Length == 1 ? Format(days.Start) : $"{Format(days.Start)}--{Format(days.End)}";

    /// <summary>Hours past 23 stay as they are: Org allows them.</summary>
    public static string FormatClock(int minutes) => $"{minutes / 60:00}:{minutes % 60:00}";

    /// <summary>Reads text that matched <see cref="Pattern"/>.</summary>
    internal static Parsed<LocalDate> Read(ReadOnlySpan<char> text)
    {
        var rest = text[5..].TrimEnd('日');
        var cut = rest.IndexOfAnyExceptInRange('0', '9');
        var year = Number(text[..4]);
        var month = Number(rest[..cut]);
        var day = Number(rest[(cut + 1)..]);
        return year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= CalendarSystem.Iso.GetDaysInMonth(year, month)
            ? new LocalDate(year, month, day)
            : new Refusal($"there is no such date as {TypedText.Quote(text)}");
    }

    /// <summary>Reads the first and last day of a range, each of which matched <see cref="Pattern"/>.</summary>
    internal static Parsed<DateInterval> ReadRange(ReadOnlySpan<char> first, ReadOnlySpan<char> last)
    {
        var start = Read(first);
        var end = Read(last);
        return (start.Refusal ?? end.Refusal) is { } refusal ? refusal : Range(start.OrRefuse(), end.OrRefuse());
    }

    /// <summary>The days between two dates that a user gave, with both ends.</summary>
    internal static Parsed<DateInterval> Range(LocalDate first, LocalDate last) => first <= last
        ? new DateInterval(first, last)
        : new Refusal($"\"{Format(first)}--{Format(last)}\" ends before it starts; check the years");

    /// <summary>Whether the text begins with a date.</summary>
    internal static bool Opens(string text) => Opening().IsMatch(text);

    /// <summary>The date that the text begins with. It is empty if there is none.</summary>
    internal static ReadOnlySpan<char> AtStartOf(ReadOnlySpan<char> text)
    {
        var dates = Opening().EnumerateMatches(text);
        return dates.MoveNext() ? text[..dates.Current.Length] : [];
    }

    internal static int Number(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>The refusal for text that should have been a date.</summary>
    internal static Refusal NotADate(string text) => new(YearNotFirst().IsMatch(text)
        ? $"{TypedText.Quote(text)} is ambiguous; write the year first, as in 2026-03-06"
        : $"{TypedText.Quote(text)} is not a date; write one like 2026-03-06");

    [GeneratedRegex($"^{Pattern}")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^[<\[]?[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2}")]
    private static partial Regex YearNotFirst();
}
