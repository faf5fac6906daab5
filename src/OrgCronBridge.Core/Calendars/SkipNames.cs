using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Places;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Finds the calendars and places that a list of days off names.</summary>
/// <param name="text">As it was typed.</param>
/// <param name="plain">The same text in plain characters, where every quote and apostrophe is a double quote.</param>
internal sealed partial class SkipNames(string text, string plain, Func<string, DaysOff?> findCalendar)
{
    public const string EmacsHolidays = "holidays";

    private const int LongestName = 100;
    private const int MostEndsTried = 8;

    private readonly Dictionary<Place, DaysOff> places = [];

    /// <summary>The calendar whose whole name stands in quotes from here. Quotes may also be around several names.</summary>
    public (DaysOff Days, int End)? Quoted(int at) =>
        at > 0 && plain[at - 1] == '"' ? Longest(at, Ends(at, "\"")) ?? PublicHolidaysAt(at) : null;

    /// <summary>The calendar or place that the word here names.</summary>
    public (DaysOff Days, int End) Word(int at)
    {
        var (end, endPastApostrophes) = (plain.SkipTo(at, " ,;\""), plain.SkipTo(at, " ,;"));
        if (Longest(at, Ends(at, " ,;\"").Where(later => later > end)) is { } longer)
        {
            return longer.End <= endPastApostrophes
                ? longer
                : throw new RefusalException(
                    $"a name with spaces is written in quotes: {TypedText.Quote(text.AsSpan(at..longer.End))}");
        }

        return (findCalendar(text[at..end]) ?? PlaceAt(at, end) ?? throw Unknown(at, end), end);
    }

    private static string Advice(string name)
    {
        if (KnownPlaces.All.FirstOrDefault(place => place.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            return $"for {named.Name}, write {named.Code}";
        }

        var country = name is [_, _, '-' or '_', ..] ? KnownPlaces.Find(name[..2]) : null;
        return country is null
            ? "org-cron-bridge days-off lists the codes"
            : $"{country.Code} has the holidays of the whole country, and org-cron-bridge days-off lists the regions";
    }

    private IEnumerable<int> Ends(int at, string stops)
    {
        var (end, tried) = (at, 0);
        while (end < plain.Length && tried++ < MostEndsTried && (end = plain.SkipTo(end + 1, stops)) - at <= LongestName)
        {
            yield return end;
        }
    }

    private (DaysOff Days, int End)? Longest(int at, IEnumerable<int> ends)
    {
        foreach (var end in ends.Reverse())
        {
            if (findCalendar(text[at..end]) is { } days)
            {
                return (days, end);
            }
        }

        return null;
    }

    // As "school holidays" are the calendar "school", so "bank holidays" may be "bank". They never add Emacs's holidays to it.
    private (DaysOff Days, int End)? PublicHolidaysAt(int at)
    {
        if (PublicHolidays().Match(plain, at) is not { Success: true } name)
        {
            return null;
        }

        var kind = name.Groups["kind"].Value;
        return (findCalendar($"{kind} holiday") ?? findCalendar(kind) ?? throw Unknown(at, at + name.Length), at + name.Length);
    }

    private DaysOff? PlaceAt(int at, int end)
    {
        var word = plain[at..end];
        if (KnownPlaces.Find(word) is not { } place)
        {
            return null;
        }

        // "no" is also an answer, and after a date "Fr" is a day's name and "au" the sign of a range.
        var followsDate = plain.AsSpan(0, at).TrimEnd(' ') is [.., (>= '0' and <= '9') or '>' or ']'];
        if (word.Length == 2 && word.Any(char.IsLower) && (followsDate || place.Code == "NO"))
        {
            throw new RefusalException(
                $"{TypedText.Quote(word)} may be a word or a country; remove it, or write {place.Code} for {place.Name}");
        }

        var next = plain.SkipAll(end, " ");
        if (plain.AsSpan(next, plain.SkipTo(next, " ,;\"") - next).Equals(EmacsHolidays, StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException($"{TypedText.Quote($"{word} {EmacsHolidays}")} has two readings; write {place.Code} for "
                + $"its public holidays, or {place.Code}, {EmacsHolidays} to add the calendar of that name");
        }

        places.TryAdd(place, place.Holidays);
        return places[place];
    }

    private RefusalException Unknown(int at, int end)
    {
        if (char.IsAsciiDigit(plain[at]) || plain[at] is '<' or '[' or '-')
        {
            return new(DateText.NotADate(text[at..end]));
        }

        if (PublicHolidays().Match(plain, at) is { Success: true } holidays)
        {
            return new($"{TypedText.Quote(holidays.Value)} of which country? Give its code, as in \"except GB holidays\" or, in "
                + "REPEAT_SKIP, just GB. Or give a calendar of your own that name");
        }

        var name = at > 0 && plain[at - 1] == '"' ? text[at..plain.SkipTo(at, ",;\"")] : text[at..end];
        return new($"{TypedText.Quote(name)} is not a date, a name in org-repeat-by-cron-calendars (--calendar in the shell), "
            + $"or a country code that is known here, such as US or DE-BY; {Advice(name)}");
    }

    [GeneratedRegex(@"\G(?<kind>bank|public|federal|national) holidays?\b", RegexOptions.IgnoreCase)]
    private static partial Regex PublicHolidays();
}
