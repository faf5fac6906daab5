using NodaTime.Text;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>Finds the publisher's days behind times in UTC.</summary>
/// <remarks>
/// Such a time stands for a whole day only if it is a local midnight, so it is enough to know which offsets the file's
/// zones have, and not when each holds.
/// </remarks>
internal sealed class PublisherZone
{
    private const int MostOffsets = 32;
    private const int MostZones = 4;

    private static readonly OffsetPattern OffsetSpelling = OffsetPattern.CreateWithInvariantCulture("+HHmm");

    private readonly HashSet<int> offsets = [];
    private readonly HashSet<string> zones = [];

    /// <summary>Outlook and Exchange write a day as its local midnight, in UTC.</summary>
    public bool IsFromMicrosoft { get; private set; }

    public bool IsKnown => LocalTimes(new(0, HasTime: true, IsUtc: true)).Any();

    /// <summary>Takes note of a property that may tell of the publisher's zone.</summary>
    public void Learn(IcsProperty property)
    {
        IsFromMicrosoft |= property.Name == "PRODID" && property.Value.Contains("Microsoft", StringComparison.Ordinal);
        if (property.Name == "TZOFFSETTO" && offsets.Count < MostOffsets
            && OffsetSpelling.Parse(property.Value) is { Success: true } offset)
        {
            offsets.Add(offset.Value.Seconds);
        }

        var zone = property.Name == "X-WR-TIMEZONE" ? property.Value : property.Zone;
        if (zone is not null && zones.Count < MostZones)
        {
            zones.Add(zone);
        }
    }

    /// <summary>The publisher's day at a time. If only the offsets of the zone are known, its summer time is taken.</summary>
    public int LocalDay(IcsTime time) =>
        time.IsUtc ? time.Plus(OffsetsOfZones(time).Concat(offsets.OrderDescending()).FirstOrDefault()).DayNumber : time.DayNumber;

    /// <summary>The day that begins at a time, if one does.</summary>
    public int? DayThatBegins(IcsTime time) => time.DayThatBegins ?? LocalTimes(time).Select(local => local.DayThatBegins).Max();

    /// <summary>The day of the repeat that an exception, or the UNTIL of a rule, means.</summary>
    /// <param name="writesDaysAsMidnights">Whether the publisher is known to write a day as its local midnight.</param>
    public int DayOf(IcsTime time, bool writesDaysAsMidnights)
    {
        if (!time.IsUtc || time.DayThatBegins is not null)
        {
            return time.DayNumber;
        }

        foreach (var local in LocalTimes(time).Where(local => local.DayThatBegins is not null))
        {
            return local.DayNumber;
        }

        // A second before the hour is the end of a day somewhere.
        var endsDay = time.SecondOfDay % IcsTime.Minute == IcsTime.Minute - 1;
        if (endsDay)
        {
            return time.DayOfNearestMidnight - 1;
        }

        return writesDaysAsMidnights ? time.DayOfNearestMidnight : time.DayNumber;
    }

    private IEnumerable<IcsTime> LocalTimes(IcsTime time) =>
        time.IsUtc ? offsets.Concat(OffsetsOfZones(time)).Select(offset => time.Plus(offset)) : [];

    private IEnumerable<int> OffsetsOfZones(IcsTime time) => zones
        .Select(name => DateTimeZoneProviders.Tzdb.GetZoneOrNull(name))
        .OfType<DateTimeZone>()
        .Select(zone => zone.GetUtcOffset(InstantOf(time)).Seconds);

    private static Instant InstantOf(IcsTime time) =>
        (IcsTime.DateOf(time.DayNumber) + LocalTime.FromSecondsSinceMidnight(time.SecondOfDay)).InUtc().ToInstant();
}
