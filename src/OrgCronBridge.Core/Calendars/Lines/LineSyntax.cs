using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>A date as it stands in a line. It may be one that does not exist.</summary>
internal readonly record struct WrittenDate(int Start, int End, Parsed<LocalDate> Day, bool IsAtMidnight);

/// <summary>Tells blank lines and comments from the rest, and finds where the dates of a line stand.</summary>
internal static partial class LineSyntax
{
    /// <summary>What may stand around dates and labels, and means nothing.</summary>
    public const string Separators = " ,;\"|";

    /// <summary>A date that stands farther than this from the one before belongs to the label.</summary>
    public const int LongestGap = 80;

    // What underlines a title, or rules off the header of a table.
    private const string Rulers = "-=+:_`";

    // "[2026-12-24 Thu]". Brackets that hold a second year, as "[2026-12-21 - 2026-12-24]" does, are no timestamp.
    private const string SecondYearInBrackets = $@".{DateText.Pattern}[^>\]]{{0,40}}[0-9]{{4}}";
    private const string Timestamp = $"(?!{SecondYearInBrackets}){TimestampReader.DateInBrackets}";

    // "T00:00", " 00:00:00" or "T00:00:00.000Z", which databases and spreadsheets add to a date.
    private const string Midnight = @"(?:T00:00|\ 0?0:00(?=:00))(?::00(?:\.0+)?)?(?:Z|[-+][0-9]{2}:[0-9]{2})?";

    // As in "2026.12.24.", but not the start of a range's "..".
    private const string FinalDot = @"\.(?![.0-9])";

    private const string Date = $"{Timestamp}|(?<date>{DateText.Pattern})(?:(?<midnight>{Midnight})|{FinalDot})?(?![0-9A-Za-z])";

    /// <summary>A line that has only separators and rulers counts as blank.</summary>
    public static bool IsBlankOrComment(string line)
    {
        var bare = TypedText.Bare(line);
        var isComment = bare is ['#' or ';', ..] or ['/', '/', ..];
        return isComment || bare.SkipAll(0, Separators + Rulers) == bare.Length;
    }

    /// <summary>The lines that are neither blank nor comments.</summary>
    public static List<Line> Content(List<Line> lines) => lines.FindAll(line => !IsBlankOrComment(line.Text));

    /// <summary>Whether the text begins with a date, after any bullet.</summary>
    public static bool BeginsWithDate(string text)
    {
        var plain = TypedText.Plain(text);
        return DateHere().IsMatch(plain, AfterBullet(plain));
    }

    /// <summary>Where the first date is, or -1.</summary>
    public static int IndexOfDate(string text)
    {
        var date = DateAnywhere().Match(TypedText.Plain(text));
        return date.Success ? date.Index : -1;
    }

    /// <summary>The date that a line in plain characters begins with, after any bullet.</summary>
    public static WrittenDate? FirstDate(string plain) => DateAt(plain, AfterBullet(plain));

    /// <summary>The next date on the line, if it is within <see cref="LongestGap"/>.</summary>
    public static WrittenDate? DateAfter(string plain, WrittenDate previous)
    {
        // The end of the stretch that is searched may cut a date short, so what is found is matched again in the whole line.
        var near = DateAnywhere().Match(plain, previous.End, Math.Min(LongestGap, plain.Length - previous.End));
        return near.Success ? DateAt(plain, near.Index) : null;
    }

    private static WrittenDate? DateAt(string plain, int at)
    {
        var match = DateHere().Match(plain, at);
        return match.Success
            ? new WrittenDate(at, at + match.Length, DateText.Read(match.Groups["date"].ValueSpan), match.Groups["midnight"].Success)
            : null;
    }

    private static int AfterBullet(string plain)
    {
        var start = plain.SkipAll(0, Separators);
        return plain.AsSpan(start) is ['-' or '+' or '*' or '•', ' ', ..] ? plain.SkipAll(start + 1, Separators) : start;
    }

    [GeneratedRegex($@"\G(?:{Date})")]
    private static partial Regex DateHere();

    [GeneratedRegex($"(?<![0-9])(?:{Date})")]
    private static partial Regex DateAnywhere();
}
