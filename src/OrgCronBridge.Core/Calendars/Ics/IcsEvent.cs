using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>A property of an event.</summary>
/// <param name="Name">In capitals.</param>
internal sealed record IcsProperty(Line Line, string Name, string Parameters, string Value)
{
    public bool Is(string value) => Value.Equals(value, StringComparison.OrdinalIgnoreCase);

    public string? Parameter(string name) => Parameters == "" ? null : Parameters.Split(';')
        .Where(parameter => parameter.StartsWith($"{name}=", StringComparison.OrdinalIgnoreCase))
        .Select(parameter => parameter[(name.Length + 1)..].Trim('"'))
        .FirstOrDefault();

    public RefusalException Refuse(Listing listing, string fault) =>
        listing.Refuse(Line.Number, $"{TypedText.Quote(Line.Text)} {fault}");
}

/// <summary>One VEVENT as it was written. Its values are read only once it is known not to be a meeting.</summary>
/// <param name="line">Where it begins.</param>
internal sealed class IcsEvent(int line)
{
    private readonly Dictionary<string, List<IcsProperty>> properties = [];

    public int Line => line;

    /// <summary>The first line that is no property.</summary>
    public Line? Damage { get; set; }

    public string? Id => this["UID"]?.Value;

    public string? Title => Unescape(this["SUMMARY"]?.Value);

    public string? Description =>
        All("DESCRIPTION") is [_, ..] lines ? Unescape(string.Join(' ', lines.Select(part => part.Value))) : null;

    public int Revision => int.TryParse(this["SEQUENCE"]?.Value, out var number) ? number : 0;

    public bool IsCancelled => this["STATUS"] is { } status && (status.Is("CANCELLED") || status.Is("CANCELED"));

    /// <summary>Names the repeat that this stands in for, of the event with the same <see cref="Id"/>.</summary>
    public IcsProperty? Replaces => this["RECURRENCE-ID"];

    public bool IsMarkedAllDay =>
        Says("X-MICROSOFT-CDO-ALLDAYEVENT") || Says("X-MICROSOFT-MSNCALENDAR-ALLDAYEVENT") || Says("X-FUNAMBOL-ALLDAY");

    public DayKind? AppleMark => this["X-APPLE-SPECIAL-DAY"]?.Value.ToUpperInvariant() switch
    {
        "WORK-HOLIDAY" => DayKind.Off,
        "ALTERNATE-WORKDAY" => DayKind.Worked,
        _ => null,
    };

    public IcsProperty? this[string name] => properties.GetValueOrDefault(name)?[^1];

    public List<IcsProperty> All(string name) => properties.GetValueOrDefault(name) ?? [];

    public void Add(IcsProperty property)
    {
        properties.TryAdd(property.Name, new(1));
        properties[property.Name].Add(property);
    }

    private static string? Unescape(string? text) => text is null ? null : string.Join('\\', text.Split(@"\\").Select(part => part
        .Replace(@"\n", " ", StringComparison.OrdinalIgnoreCase)
        .Replace(@"\,", ",", StringComparison.Ordinal)
        .Replace(@"\;", ";", StringComparison.Ordinal)));

    private bool Says(string name) => this[name] is { } flag && (flag.Is("TRUE") || flag.Is("1"));
}
