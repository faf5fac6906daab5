using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Calendars.Places;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Finds the calendars and places that <c>REPEAT_SKIP</c> names. A calendar wins over a place of the same name.</summary>
internal sealed partial class SkipNames(SkipList list, Func<string, DaysOff?> findCalendar, Func<DaysOff?> publicHolidays)
{
    public const string EmacsHolidays = "holidays";
    public const string PublicHolidaysInQuotes = "\"public holidays\"";

    private const int LongestName = 100;
    private const int LongestCountry = 30;
    private const int MostEndsTried = 8;

    private readonly string text = list.Text;
    private readonly string plain = list.Plain;

    // So that a place which is named twice is searched once.
    private readonly Dictionary<Place, DaysOff> places = [];

    /// <summary>The calendar whose whole name stands in quotes from here, if any. Quotes may also be around several names.</summary>
    public NamedItem? InQuotesAt(int at) =>
        FollowsQuote(at) ? LongestCalendar(at, PossibleEnds(at, "\"")) ?? PublicHolidaysAt(at) : null;

    /// <summary>The calendar or place that the word here names.</summary>
    public NamedItem WordAt(int at)
    {
        var end = plain.SkipTo(at, WrittenRange.Separators);

        // A name may go on past an apostrophe, as mum's does. One that goes on past a space needs quotes.
        if (LongestCalendar(at, PossibleEnds(at, WrittenRange.Separators).Where(later => later > end)) is { } longer)
        {
            var isOneWord = longer.End <= plain.SkipTo(at, SkipList.SeparatorsButQuotes);
            return isOneWord
                ? longer
                : throw new RefusalException(
                    $"a name with spaces is written in quotes: {TypedText.Quote(text.AsSpan(at..longer.End))}");
        }

        var days = findCalendar(text[at..end]) ?? PlaceAt(at, end);
        return days is not null ? new(days, end) : PublicHolidaysAt(at) ?? throw Unknown(at, end);
    }

    private static string AdviceOnCodes(string name)
    {
        if (KnownPlaces.All.FirstOrDefault(place => place.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            return $"for {named.Name}, write {named.Code}";
        }

        // A region that we lack, such as US-CA.
        if (name is [_, _, '-' or '_', ..] && KnownPlaces.Find(name[..2]) is { } country)
        {
            return $"for the holidays of the whole country, write {country.Code}; the manual lists the regions";
        }

        var mayBeCountry = name is [_, _] || (name.Length <= LongestCountry && name is [>= 'A' and <= 'Z', ..]);
        var calendar = mayBeCountry && name.All(IsInName) ? name : "NAME";
        return "the manual lists the codes. For another country, save a feed of its holidays as ~/holidays.ics, "
            + $"and add (\"{calendar}\" (file \"~/holidays.ics\")) to your calendars";

        static bool IsInName(char letter) => char.IsLetter(letter) || letter is ' ' or '-';
    }

    private static RefusalException WhichCountry(string holidays) => new(
        $"{TypedText.Quote(holidays)} of which country? Give its code, such as GB: for all tasks in org-repeat-by-cron-days-off, "
        + "or here, as in \"except GB holidays\"");

    private bool FollowsQuote(int at) => at > 0 && plain[at - 1] == '"';

    // Where a name that begins here could end, nearest first. The limits keep a long list from taking long.
    private IEnumerable<int> PossibleEnds(int at, string stops)
    {
        var end = at;
        for (var tried = 0; tried < MostEndsTried && end < plain.Length; tried++)
        {
            end = plain.SkipTo(end + 1, stops);
            if (end - at > LongestName)
            {
                yield break;
            }

            yield return end;
        }
    }

    private NamedItem? LongestCalendar(int at, IEnumerable<int> ends)
    {
        foreach (var end in ends.Reverse())
        {
            if (findCalendar(text[at..end]) is { } days)
            {
                return new(days, end);
            }
        }

        return null;
    }

    // As "school holidays" are the calendar "school", so "bank holidays" may be "bank". They never add Emacs's holidays to it.
    private NamedItem? PublicHolidaysAt(int at)
    {
        if (PublicHolidays().Match(plain, at) is not { Success: true } name)
        {
            return null;
        }

        var kind = name.Groups["kind"].Value;
        var end = at + name.Length;
        return new(findCalendar($"{kind} holiday") ?? findCalendar(kind) ?? publicHolidays() ?? throw WhichCountry(name.Value), end);
    }

    private DaysOff? PlaceAt(int at, int end)
    {
        var word = plain[at..end];
        if (KnownPlaces.Find(word) is not { } place)
        {
            return null;
        }

        if (MayBeOrdinaryWord(word, at, place))
        {
            throw new RefusalException(
                $"{TypedText.Quote(word)} may be a word or a country; remove it, or write {place.Code} for {place.Name}");
        }

        if (WordAfter(end).Equals(EmacsHolidays, StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException($"{TypedText.Quote($"{word} {EmacsHolidays}")} has two readings; write {place.Code} for "
                + $"its public holidays, or {place.Code}, {EmacsHolidays} to add the calendar of that name");
        }

        places.TryAdd(place, place.Holidays);
        return places[place];
    }

    // "no" is also an answer, and after a date "Fr" is a day's name and "au" the sign of a range.
    private bool MayBeOrdinaryWord(string word, int at, Place place)
    {
        var followsDate = plain.AsSpan(0, at).TrimEnd(' ') is [.., (>= '0' and <= '9') or '>' or ']'];
        return word.Length == 2 && word.Any(char.IsLower) && (followsDate || place.Code == "NO");
    }

    // It is empty if a comma comes first.
    private ReadOnlySpan<char> WordAfter(int end)
    {
        var start = plain.SkipAll(end, " ");
        return plain.AsSpan(start..plain.SkipTo(start, WrittenRange.Separators));
    }

    private RefusalException Unknown(int at, int end)
    {
        var beginsLikeDate = char.IsAsciiDigit(plain[at]) || plain[at] is '<' or '[' or '-';
        if (beginsLikeDate)
        {
            return new(DateText.NotADate(text[at..end]));
        }

        var name = FollowsQuote(at) ? text[at..plain.SkipTo(at, SkipList.SeparatorsButSpaces)] : text[at..end];
        return new($"{TypedText.Quote(name)} is not a date, a name in org-repeat-by-cron-calendars, "
            + $"or a country code that is known here, such as US or DE-BY; {AdviceOnCodes(name)}");
    }

    [GeneratedRegex(@"\G(?<kind>bank|public|federal|national) holidays?\b", RegexOptions.IgnoreCase)]
    private static partial Regex PublicHolidays();
}
