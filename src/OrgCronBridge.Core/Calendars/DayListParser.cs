using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Calendars.Places;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Reads days off as <c>REPEAT_SKIP</c> lists them, and as the definition of a calendar does.</summary>
public static class DayListParser
{
    private const int StepsPerCharacter = 12;

    /// <summary>Reads dates, ranges, the names of calendars and the codes of places.</summary>
    /// <param name="budget">Pays for the reading, and later for working out repeats and holidays.</param>
    /// <param name="publicHolidays">Gives what "public holidays" means, where no calendar has that name.</param>
    public static DaysOff ReadList(
        string text, Func<string, DaysOff?> findCalendar, SearchBudget budget, Func<DaysOff?>? publicHolidays = null)
    {
        budget.Spend(text.Length * StepsPerCharacter);
        var list = new SkipList(text);
        var names = new SkipNames(list, findCalendar, publicHolidays ?? (() => null));
        var dates = new ListedDays();
        HashSet<DaysOff> parts = [dates];
        List<string> warnings = [];

        // A name in quotes comes first, because it may begin like a date: "2026 extra".
        foreach (var item in list.Items(at => names.InQuotesAt(at) ?? list.DatesAt(at) ?? names.WordAt(at)))
        {
            switch (item)
            {
                case NamedItem named:
                    parts.Add(named.Days);
                    break;
                case DatesItem { Range: var range }:
                    dates.Add(range.Days.OrRefuse());
                    if (warnings is [] && range.HasSecondDateInBrackets)
                    {
                        warnings.Add($"in {TypedText.Quote(range.Text)} only the first date in brackets counts; "
                            + "write a range as 2026-03-06--2026-03-09");
                    }

                    break;
            }
        }

        return DaysOff.Union([.. parts]).WithWarnings(warnings).Within(budget);
    }

    /// <summary>The things that such a list holds, with dates spelled our way and names unquoted. No name is looked up.</summary>
    public static IEnumerable<string> Items(string text)
    {
        var list = new SkipList(text);
        return list.Items(at => list.FormattedDatesAt(at) ?? list.TextAt(at)).Select(item => item.Text);
    }

    /// <summary>Whether such a list has the code of a country or region.</summary>
    public static bool NamesPlace(string text, Func<string, DaysOff?> findCalendar) =>
        Items(text).Any(item => KnownPlaces.Find(item) is not null && findCalendar(item) is null);

    /// <summary>Reads the items of a calendar's definition. Each is the code of a place, or dates and ranges with any label.</summary>
    public static DaysOff ReadItems(IEnumerable<string> items)
    {
        var dates = new ListedDays();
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
            line.Ranges.ForEach(range => dates.Add(range, line.Label));
            if (line.Doubt is not null && warnings.Count < Limits.Warnings)
            {
                warnings.Add($"in org-repeat-by-cron-calendars, {TypedText.Quote(item)} is {line.Warning()}");
            }
        }

        return DaysOff.Union([dates, .. places.Select(place => place.Holidays)]).WithWarnings(warnings);
    }
}
