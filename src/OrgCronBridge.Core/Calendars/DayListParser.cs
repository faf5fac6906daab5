using System.Text.RegularExpressions;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Reads dates and ranges of dates, as a property lists them and as a file does.</summary>
public static partial class DayListParser
{
    private const int StepsPerCharacter = 12;
    private const string Separators = " ,;\"";
    private const string DayName = "(?i: (?:mon|tue|wed|thu|fri|sat|sun)(?:day|sday|nesday|rsday|urday)?(?![^ ,;\"-]))";
    private const string Date =
        $@"(?:[<\[](?<date>{DateText.Pattern})[^<>\[\]+]{{0,40}}[>\]]|(?<date>{DateText.Pattern})(?:T00:00(?::00)?|{DayName})?)";

    /// <summary>Reads dates, ranges, the names of calendars and the codes of places.</summary>
    public static DaysOff ReadList(string text, Func<string, DaysOff?> findCalendar, SearchBudget? budget = null)
    {
        budget?.Spend(text.Length * StepsPerCharacter);
        var plain = TypedText.Plain(text);
        var names = new SkipNames(text, plain, findCalendar);
        var listed = new ListedDays();
        HashSet<DaysOff> parts = [listed];
        for (var at = SkipAll(plain, 0, Separators); at < plain.Length; at = SkipAll(plain, at, Separators))
        {
            var name = names.Quoted(at);
            if (name is null && Range().Match(plain, at) is { Success: true } range)
            {
                listed.Add(ReadRange(range));
                at += range.Length;
                continue;
            }

            (var days, at) = name ?? names.Word(at);
            parts.Add(days);
        }

        var union = DaysOff.Union([.. parts]);
        return budget is null ? union : union.Within(budget);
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

    internal static int SkipAll(string text, int at, string characters) =>
        text.AsSpan(at).IndexOfAnyExcept(characters) is var gap and >= 0 ? at + gap : text.Length;

    private static DateInterval ReadRange(Match match)
    {
        var dates = match.Groups["date"].Captures;
        var (first, last) = (DateText.Read(dates[0].ValueSpan).OrRefuse(), DateText.Read(dates[^1].ValueSpan).OrRefuse());
        return first <= last
            ? new(first, last)
            : throw new RefusalException($"{TypedText.Quote(match.ValueSpan)} ends before it starts");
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

            listed.Add(ReadRange(match));
            at += match.Length;
        }
    }

    [GeneratedRegex($@"\G{Date}(?:(?: *(?:--?|\.\.|~) *| to ){Date})?(?![^{Separators}:#(|=])")]
    private static partial Regex Range();

    [GeneratedRegex(@"\G(?<date>(?:[-~.]+ *|(?i:to|until|through) +)?[<\[]?[0-9]+[-/.][0-9].*|--\z)")]
    private static partial Regex BrokenDate();
}
