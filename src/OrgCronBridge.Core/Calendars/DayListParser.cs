using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Calendars.Places;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Reads days off as a property lists them, and as the definition of a calendar does.</summary>
public static class DayListParser
{
    private const int StepsPerCharacter = 12;
    private const string Separators = WrittenRange.Separators;

    /// <summary>Reads dates, ranges, the names of calendars and the codes of places.</summary>
    /// <param name="budget">Pays for the reading, and later for working out repeats and holidays.</param>
    public static DaysOff ReadList(string text, Func<string, DaysOff?> findCalendar, SearchBudget? budget = null)
    {
        budget?.Spend(text.Length * StepsPerCharacter);
        var plain = TypedText.Plain(text);
        var names = new SkipNames(text, plain, findCalendar);
        var listed = new ListedDays();
        HashSet<DaysOff> parts = [listed];
        string? doubtful = null;
        for (var at = plain.SkipAll(0, Separators); at < plain.Length; at = plain.SkipAll(at, Separators))
        {
            var name = names.Quoted(at);
            if (name is null && WrittenRange.At(plain, at) is { } range)
            {
                listed.Add(range.Days.OrRefuse());
                doubtful ??= range.HasSecondDateInBrackets ? range.Text : null;
                at = range.End;
                continue;
            }

            (var days, at) = name ?? names.Word(at);
            parts.Add(days);
        }

        var union = DaysOff.Union([.. parts]).WithWarnings(doubtful is null
            ? []
            : [$"in {TypedText.Quote(doubtful)} only the first date in brackets counts; write a range as 2026-03-06--2026-03-09"]);
        return budget is null ? union : union.Within(budget);
    }

    /// <summary>The things that such a list holds, with dates spelled our way and names unquoted. No name is looked up.</summary>
    public static IEnumerable<string> Items(string text)
    {
        var plain = TypedText.Plain(text);
        for (var at = plain.SkipAll(0, Separators); at < plain.Length; at = plain.SkipAll(at, Separators))
        {
            if (WrittenRange.At(plain, at) is { } range && range.Days.OrNull() is { } days)
            {
                yield return DateText.Format(days);
                at = range.End;
                continue;
            }

            var isQuoted = plain.AsSpan(0, at) is ['"'] or [.., ' ' or ',' or ';', '"'];
            var end = plain.SkipTo(at, isQuoted ? ",;\"" : " ,;");
            yield return text[at..end];
            at = end;
        }
    }

    /// <summary>Reads items that are each the code of a place, or dates and ranges with any label.</summary>
    public static DaysOff ReadItems(IEnumerable<string> items)
    {
        var listed = new ListedDays();
        HashSet<Place> places = [];
        List<string> warnings = [];
        foreach (var item in items.Where(item => !LineSyntax.IsBlankOrComment(item)))
        {
            if (KnownPlaces.Find(item.Trim()) is { } place)
            {
                places.Add(place);
                continue;
            }

            var line = DayLineReader.ReadLeniently(item) ?? throw new RefusalException(DateText.NotADate(item.Trim()));
            line.Ranges.ForEach(range => listed.Add(range, line.Label));
            if (line.Doubt is not null && warnings.Count < Limits.Warnings)
            {
                warnings.Add($"in org-repeat-by-cron-calendars, {TypedText.Quote(item)} is {line.Warning()}");
            }
        }

        return DaysOff.Union([listed, .. places.Select(place => place.Holidays)]).WithWarnings(warnings);
    }
}
