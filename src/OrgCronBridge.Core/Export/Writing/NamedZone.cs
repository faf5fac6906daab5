namespace OrgCronBridge.Core.Export.Writing;

/// <summary>The value of a TZID, and the zone that it stands for.</summary>
internal sealed record NamedZone(string Name, DateTimeZone Zone)
{
    public const string Parameter = ";TZID=";

    /// <summary>A name that only the calendar knows, such as one of Windows's, is the user's name for the local zone.</summary>
    public static NamedZone Of(string name, Func<DateTimeZone> localZone) =>
        new(name, DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) ?? localZone());

    /// <summary>The value of the TZID among a property's parameters, if there is one.</summary>
    public static string? NameIn(string parameters)
    {
        var at = parameters.IndexOf(Parameter, StringComparison.OrdinalIgnoreCase);
        var name = at < 0 ? "" : parameters[(at + Parameter.Length)..].Split(';')[0].Trim('"');
        return name is "" ? null : name;
    }

    public LocalDateTime ToUtc(LocalDateTime time) => time.InZoneLeniently(Zone).WithZone(DateTimeZone.Utc).LocalDateTime;

    /// <summary>Whether its clocks change in that year.</summary>
    public bool ChangesIn(int year)
    {
        var midMonths = Enumerable.Range(1, 12).Select(month => Instant.FromUtc(year, month, 15, 0, 0));
        return midMonths.Select(Zone.GetUtcOffset).Distinct().Count() > 1;
    }
}
