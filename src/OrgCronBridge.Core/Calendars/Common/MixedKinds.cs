using System.Text.RegularExpressions;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Notices a file whose days off seem to be of several regions, or mixed with days that are not off.</summary>
internal sealed partial class MixedKinds
{
    private const int MostValuesKept = 50;
    private const int MostValuesNamed = 3;
    private const int LongestValue = 40;
    private const int LongestOpening = 200;

    // Half of a year's days, in more entries than a school has holidays.
    private const int MostDaysOfYear = 183;
    private const int FewestEntries = 50;

    // Only an observance in Google's feeds has that name in its description, in whatever language.
    private static readonly string[] Signs =
    [
        "observance", "regional holiday", "local holiday", "state holiday", "optional holiday", "restricted holiday",
        "not a public holiday", "special working holiday", "half day", "half-day", "early close", "early dismissal", "delayed opening",
        "节气", "Google",
    ];

    private readonly Dictionary<string, int> countsBySign = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, HashSet<string>> valuesByName = [];
    private int entries;

    /// <summary>Takes note of a listing that counts as off.</summary>
    public void Add(Listing listing)
    {
        entries++;
        var opening = listing.Text[..Math.Min(listing.Text.Length, LongestOpening)];
        var sign = Array.Find(Signs, known => opening.Contains(known, StringComparison.OrdinalIgnoreCase)) ?? TermIn(listing.Title ?? "");
        if (sign is not null)
        {
            countsBySign[sign] = countsBySign.GetValueOrDefault(sign) + 1;
        }

        foreach (var (name, value) in listing.Sorts.Where(sort => sort.Value.Length is > 0 and <= LongestValue))
        {
            var values = valuesByName.TryGetValue(name, out var known) ? known : valuesByName[name] = [];
            if (values.Count < MostValuesKept)
            {
                values.Add(value);
            }
        }
    }

    /// <summary>What to tell the user, with the words that would pick.</summary>
    public string? Doubt(ListedDays days)
    {
        var signs = countsBySign.Where(sign => sign.Value < entries).Select(sign => TypedText.Quote(sign.Key)).ToList();
        if (signs is not [])
        {
            return "some of its days may not be days off; "
                + $"to leave them out, put :except ({string.Join(' ', signs)}) {FileFormats.PlaceOfWords}";
        }

        var (name, values) = valuesByName.FirstOrDefault(sort => sort.Value.Count > 1 && !sort.Value.All(DayTitles.SpeaksOfDayOff));
        if (name is not null)
        {
            var words = values.OrderByDescending(DayTitles.SpeaksOfDayOff).Take(MostValuesNamed)
                .Select(value => TypedText.Quote($"{name}={value}")).ToList();
            return $"it mixes several regions or kinds of day, such as {Words.List(words)}; "
                + $"pick yours, as with :only ({words[0]}) {FileFormats.PlaceOfWords}";
        }

        return entries >= FewestEntries && days.YearsWithAtLeast(MostDaysOfYear).Any()
            ? $"it gives more than half of a year off; if it lists other days too, pick with :only {FileFormats.PlaceOfWords}"
            : null;
    }

    // A school's terms stand beside its holidays, whose names may have the same words: "Term 1 holidays".
    private static string? TermIn(string title) =>
        Term().Match(title) is { Success: true } term && !DayTitles.SpeaksOfDayOff(title) ? term.Value : null;

    [GeneratedRegex(@"(?<!half[- ])\b(?:term [1-6]|(?:autumn|spring|summer) term|(?:first|last) day of school)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Term();
}
