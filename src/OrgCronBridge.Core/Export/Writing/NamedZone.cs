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

    /// <summary>One year at a time, since the local zone is known only for the years that are asked for.</summary>
    public IEnumerable<ClockChange> ChangesIn(int year)
    {
        var start = Instant.FromUtc(year, 1, 1, 0, 0);
        return Zone.GetZoneIntervals(start, Instant.FromUtc(year, 12, 31, 23, 59, 59))
            .Where(interval => interval.HasStart && interval.Start >= start)
            .Select(interval => ChangeAt(interval.Start))
            .Where(change => change.From != change.To);
    }

    private ClockChange ChangeAt(Instant instant)
    {
        var before = Zone.GetUtcOffset(instant - Duration.Epsilon);
        return new(instant.WithOffset(before).LocalDateTime, before, Zone.GetUtcOffset(instant));
    }
}
