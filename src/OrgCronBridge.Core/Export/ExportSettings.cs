namespace OrgCronBridge.Core.Export;

/// <summary>How the dates of one timestamp are shared out among components.</summary>
public enum ExportLayout
{
    /// <summary>As few as can have an RRULE each.</summary>
    Rules,

    /// <summary>An event for each occurrence. To-dos keep their rules.</summary>
    SingleEvents,

    /// <summary>One, whatever it takes.</summary>
    OneComponent,
}

/// <summary>How the user has Org export times.</summary>
/// <param name="TimeExample">
/// Any time as Org writes it after a property's name. It shows whether that is local, in UTC or with a TZID.
/// </param>
/// <param name="ZoneName">What the user calls the local zone.</param>
/// <param name="Minutes">How long an event lasts that has a time and no end.</param>
public sealed record ExportSettings(string TimeExample = "", string? ZoneName = null, int Minutes = ExportSettings.OrgsMinutes)
{
    public const int OrgsMinutes = 120;

    public ExportLayout Layout { get; init; }

    /// <summary>The zone that the user has named, if it is one that we know. Org writes it as the file's X-WR-TIMEZONE.</summary>
    internal DateTimeZone? Zone => DateTimeZoneProviders.Tzdb.GetZoneOrNull(ZoneName ?? "");
}
