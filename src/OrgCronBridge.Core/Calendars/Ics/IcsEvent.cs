using OrgCronBridge.Core.Calendars.Common;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>What tells a day off from other days.</summary>
internal sealed record EventWords(string? Title, string? Description, DayStatus? AppleMark)
{
    private const int LongestInheritedText = 500;

    /// <summary>For an override, which need not repeat what its series says.</summary>
    public EventWords Or(EventWords? series) =>
        new(Title ?? Opening(series?.Title), Description ?? Opening(series?.Description), AppleMark ?? series?.AppleMark);

    private static string? Opening(string? text) => text?[..Math.Min(text.Length, LongestInheritedText)];
}

/// <summary>One VEVENT as it was written.</summary>
/// <param name="line">Where it begins.</param>
internal sealed class IcsEvent(int line)
{
    /// <summary>The properties that decide on which days it falls.</summary>
    public static readonly string[] DateProperties =
        ["DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXRULE", "EXDATE", "RECURRENCE-ID", "STATUS"];

    /// <summary>Those that say what kind of day it is, and where.</summary>
    private static readonly string[] SortProperties = ["CATEGORIES", "LOCATION"];

    private static readonly string[] Kept =
    [
        .. DateProperties, "UID", "SEQUENCE", "LAST-MODIFIED", "DTSTAMP", "SUMMARY", "DESCRIPTION", .. SortProperties,
        "X-APPLE-SPECIAL-DAY", "X-MICROSOFT-CDO-ALLDAYEVENT", "X-MICROSOFT-MSNCALENDAR-ALLDAYEVENT", "X-FUNAMBOL-ALLDAY",
    ];

    private static readonly Dictionary<string, int> Slots = Kept.Index().ToDictionary(name => name.Item, name => name.Index);

    private readonly List<IcsProperty>?[] properties = new List<IcsProperty>?[Kept.Length];

    public int Line => line;

    /// <summary>The first line that is no property.</summary>
    public Line? UnreadableLine { get; set; }

    public string? Id => this["UID"]?.Value;

    public EventWords Words => field ??= new(TextOf("SUMMARY"), TextOf("DESCRIPTION"), AppleMark);

    public IEnumerable<(string Name, string Value)> Sorts => SortProperties.Select(name => (name.ToLowerInvariant(), ValueOf(name) ?? ""));

    public int Revision => int.TryParse(this["SEQUENCE"]?.Value, out var number) ? number : 0;

    public bool IsCancelled => this["STATUS"] is { } status && (status.Is("CANCELLED") || status.Is("CANCELED"));

    /// <summary>Names the repeat that this overrides, of the event with the same <see cref="Id"/>.</summary>
    public IcsProperty? Replaces => this["RECURRENCE-ID"];

    public bool IsMarkedAllDay =>
        Says("X-MICROSOFT-CDO-ALLDAYEVENT") || Says("X-MICROSOFT-MSNCALENDAR-ALLDAYEVENT") || Says("X-FUNAMBOL-ALLDAY");

    public DayStatus? AppleMark => this["X-APPLE-SPECIAL-DAY"]?.Value.ToUpperInvariant() switch
    {
        "WORK-HOLIDAY" => DayStatus.Off,
        "ALTERNATE-WORKDAY" => DayStatus.Worked,
        _ => null,
    };

    public IcsProperty? this[string name] => properties[Slots[name]]?[^1];

    public List<IcsProperty> All(string name) => properties[Slots[name]] ?? [];

    /// <summary>For a user's word such as "categories=public".</summary>
    public string? ValueOf(string name) => SortProperties.Contains(name) ? TextOf(name)?.Trim() : null;

    public void Add(IcsProperty property)
    {
        if (Slots.TryGetValue(property.Name, out var slot))
        {
            (properties[slot] ??= new(1)).Add(property with { Name = Kept[slot] });
        }
    }

    private static string Unescape(string text) => string.Join('\\', text.Split(@"\\").Select(part => part
        .Replace(@"\n", " ", StringComparison.OrdinalIgnoreCase)
        .Replace(@"\,", ",", StringComparison.Ordinal)
        .Replace(@"\;", ";", StringComparison.Ordinal)));

    private string? TextOf(string name) =>
        properties[Slots[name]] is { } lines ? Unescape(string.Join(' ', lines.Select(part => part.Value))) : null;

    private bool Says(string name) => this[name] is { } flag && (flag.Is("TRUE") || flag.Is("1"));
}
