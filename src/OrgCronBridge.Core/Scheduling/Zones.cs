namespace OrgCronBridge.Core.Scheduling;

/// <summary>The zone that a schedule is meant in, and the one that its timestamps are written in.</summary>
public sealed record Zones(DateTimeZone Meant, DateTimeZone Local)
{
    // Lenient: a time in a gap moves forward by the gap's length, and a repeated one is its first.
    public LocalDateTime ToLocal(LocalDateTime meant) => meant.InZoneLeniently(Meant).WithZone(Local).LocalDateTime;

    public LocalDateTime ToMeant(LocalDateTime local) => local.InZoneLeniently(Local).WithZone(Meant).LocalDateTime;

    /// <summary>How far the two clocks are put forward or back, in all, within a day of a local time.</summary>
    internal int SecondsChangedAround(LocalDateTime local)
    {
        var instant = local.InZoneLeniently(Local).ToInstant();
        var (before, after) = (instant - Duration.FromHours(25), instant + Duration.FromHours(25));
        return Change(Meant) + Change(Local);

        int Change(DateTimeZone zone) => Math.Abs(zone.GetUtcOffset(after).Seconds - zone.GetUtcOffset(before).Seconds);
    }
}
