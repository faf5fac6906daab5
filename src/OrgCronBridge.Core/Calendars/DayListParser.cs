using System.Text.RegularExpressions;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Reads dates and ranges of dates, as a property lists them and as a file does.</summary>
public static partial class DayListParser
{
    private const string Separators = " ,;\"";
    private const string DayName = "(?i: (?:mon|tue|wed|thu|fri|sat|sun)(?:day|sday|nesday|rsday|urday)?(?![^ ,;\"-]))";
    private const string Date =
        $@"(?:[<\[](?<date>{DateText.Pattern})[^<>\[\]+]{{0,40}}[>\]]|(?<date>{DateText.Pattern})(?:T00:00(?::00)?|{DayName})?)";

    /// <summary>Reads dates, ranges and the names of calendars.</summary>
    public static DaysOff ReadList(string text, Func<string, DaysOff?> findCalendar, SearchBudget? budget = null)
    {
        budget?.Spend(text.Length);
        var plain = TypedText.Plain(text);
        var listed = new ListedDays();
        HashSet<DaysOff> parts = [listed];
        for (var at = ReadRanges(plain, 0, listed); at < plain.Length; at = ReadRanges(plain, at, listed))
        {
            var length = plain.AsSpan(at).IndexOfAny(Separators) is var end and >= 0 ? end : plain.Length - at;
            var word = text.Substring(at, length);
            var calendar = findCalendar(word) ?? throw new RefusalException(char.IsAsciiDigit(plain[at]) || plain[at] is '<' or '[' or '-'
                ? DateText.NotADate(word)
                : new Refusal($"{TypedText.Quote(word)} is neither a date nor the name of a calendar"));
            parts.Add(calendar);
            at += length;
        }

        return DaysOff.Union([.. parts]);
    }

    /// <summary>Reads lines that each hold dates or ranges and then any label. Comments and blank lines are allowed.</summary>
    /// <param name="place">Names a line, from its number, for a refusal.</param>
    public static DaysOff ReadLines(IEnumerable<string> lines, Func<int, string> place)
    {
        var listed = new ListedDays();
        foreach (var (index, line) in lines.Index())
        {
            try
            {
                ReadLine(TypedText.Bare(line), listed);
            }
            catch (RefusalException refused)
            {
                throw new RefusalException($"{place(index + 1)}: {refused.Message}");
            }
        }

        return listed;
    }

    private static void ReadLine(string line, ListedDays listed)
    {
        if (!line.AsSpan().ContainsAnyExcept(Separators) || line is ['#' or ';', ..] or ['/', '/', ..])
        {
            return;
        }

        var start = line is ['-' or '+' or '*', ' ', ..] ? 2 : 0;
        var end = ReadRanges(line, start, listed);
        if (end == start)
        {
            throw new RefusalException(DateText.NotADate(line[start..]));
        }

        // A mistyped second date must not pass for a label.
        if (BrokenDate().Match(line, end) is { Success: true } broken)
        {
            throw new RefusalException(DateText.NotADate(broken.Groups["date"].Value));
        }
    }

    // Gives the place of the first thing that is neither a range nor a separator.
    private static int ReadRanges(string text, int at, ListedDays listed)
    {
        while (true)
        {
            at = text.AsSpan(at).IndexOfAnyExcept(Separators) is var gap and >= 0 ? at + gap : text.Length;
            if (Range().Match(text, at) is not { Success: true } match)
            {
                return at;
            }

            var dates = match.Groups["date"].Captures;
            var (first, last) = (DateText.Read(dates[0].ValueSpan).OrRefuse(), DateText.Read(dates[^1].ValueSpan).OrRefuse());
            listed.Add(first <= last
                ? new DateInterval(first, last)
                : throw new RefusalException($"{TypedText.Quote(match.ValueSpan)} ends before it starts"));
            at += match.Length;
        }
    }

    [GeneratedRegex($@"\G{Date}(?:(?: *(?:--?|\.\.|~) *| to ){Date})?(?![^{Separators}:#(|=])")]
    private static partial Regex Range();

    [GeneratedRegex(@"\G(?<date>(?:[-~.]+ *|(?i:to|until|through) +)?[<\[]?[0-9]+[-/.][0-9].*|--\z)")]
    private static partial Regex BrokenDate();
}
