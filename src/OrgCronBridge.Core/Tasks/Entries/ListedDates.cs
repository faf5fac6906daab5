using System.Text.RegularExpressions;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Reads and writes the lists in REPEAT_EXCEPT and REPEAT_ALSO.</summary>
internal static partial class ListedDates
{
    // Without brackets, only a short word can be a day's name. Any other might change what the date means, as "onwards" does.
    private const string DayName = @"(?i:(?:mon|tues|wednes|thurs|fri|satur|sun)day|(?!(?:to|and|or|on|ff|bis|til|[ap]m)\b)\p{L}{1,3}\.?)";
    private const string Clock = "[0-9]{1,2}:[0-9]{2}";
    private const string BareDate = $"{DateText.Pattern}(?: +{DayName}(?![^ ,;-]))?(?:[ T]+{Clock}(?::00)?(?:-{Clock})?)?";
    private const string Date = $@"(?:[<\[][^<>\[\]]*[>\]]|{BareDate})";
    private const string Connector = @"(?: *(?:--?|\.\.) *| +(?:to|through|until) +)";

    /// <summary>The items in the order of time.</summary>
    public static Parsed<ListedDate[]> Read(string text, bool allowsRanges)
    {
        List<ListedDate> items = [];
        foreach (var part in TypedText.Bare(text).Split(',', ';').Select(part => part.Trim()))
        {
            // Org joins the lines of a property with a space, so a part can hold several.
            var matches = Item().Matches(part);
            if (matches.Sum(match => match.Length) != part.Length)
            {
                return DateText.NotADate(part);
            }

            foreach (var item in matches.Select(match => ReadItem(match, allowsRanges)))
            {
                if (item.Refusal is { } refusal)
                {
                    return refusal;
                }

                items.Add(item.OrRefuse());
            }
        }

        return items.OrderBy(item => item.First).ToArray();
    }

    /// <summary>The property's value. It is empty if there are no items.</summary>
    public static string Text(IEnumerable<ListedDate> items) =>
        string.Join(", ", items.OrderBy(item => item.First).Select(item => item.Text).Distinct());

    private static Parsed<ListedDate> ReadItem(Match match, bool allowsRanges)
    {
        var text = match.Groups["item"].Value;
        var start = ReadDate(match.Groups["start"].Value);
        if (!match.Groups["end"].Success)
        {
            return start.Refusal is { } refusal ? refusal : new ListedDate(start.OrRefuse(), End: null, text);
        }

        if (!allowsRanges)
        {
            return new Refusal($"{TypedText.Quote(text)} is a range; name each extra date by itself");
        }

        var end = ReadDate(match.Groups["end"].Value);
        if ((start.Refusal ?? end.Refusal) is { } badEnd)
        {
            return badEnd;
        }

        var range = new ListedDate(start.OrRefuse(), end.OrRefuse(), text);
        return range.First <= range.Last ? range : new Refusal($"{TypedText.Quote(text)} ends before it starts; check the years");
    }

    /// <summary>Reads a date that names one occurrence.</summary>
    public static Parsed<Timestamp> ReadDate(string text) => Timestamp.ParseProperty(text) switch
    {
        { Refusal: { } refusal } => refusal,
        var date when date.OrRefuse().Tail.Trim() != "" =>
            new Refusal($"{TypedText.Quote(text)} has a repeater or a delay; give only the date and time"),
        var date when date.OrRefuse().EndTime is not null =>
            new Refusal($"{TypedText.Quote(text)} has an end; give only the time at which it starts, and it keeps its usual length"),
        var date when date.OrRefuse().Time >= NodaConstants.MinutesPerDay =>
            new Refusal($"{TypedText.Quote(text)} has no such time; use 00:00 to 23:59"),
        var date => date,
    };

    [GeneratedRegex($@"\G(?<item>(?<start>{Date})(?:{Connector}(?<end>{Date}))?)(?: +(?:and +)?|\z)")]
    private static partial Regex Item();
}
