using NodaTime.TimeZones;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>Emacs's local zone, from the offsets that it reports. Emacs cannot tell its zone's name.</summary>
/// <param name="changes">In order of time, with one at the start of each of the <paramref name="years"/>.</param>
public sealed class ReportedZone(IReadOnlyList<(Instant From, Offset Offset)> changes, KnownYears years)
    : DateTimeZone("local", isFixed: false, Offset.MinValue, Offset.MaxValue)
{
    private readonly Instant[] starts = [.. changes.Select(change => change.From)];

    public override ZoneInterval GetZoneInterval(Instant instant)
    {
        years.Require(instant.InUtc().Year);
        var index = ChangeInForceAt(instant);
        Instant? start = index > 0 ? starts[index] : null;
        Instant? end = index + 1 < starts.Length ? starts[index + 1] : null;
        return new(Id, start, end, changes[index].Offset, savings: Offset.Zero);
    }

    // The first offset also holds for all earlier times.
    private int ChangeInForceAt(Instant instant)
    {
        var found = Array.BinarySearch(starts, instant);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }
}
