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

/// <summary>Turns times that are meant in another zone into local ones.</summary>
/// <remarks>
/// A clock change can put them out of order or on top of each other. Near one, every candidate within the size of
/// the change is converted and the earliest taken.
/// </remarks>
internal sealed class InLocalTime(IOccurrences source, Zones zones, SearchBudget budget) : IOccurrences
{
    private const int StepsPerConversion = 40;
    private const int MostDaysApart = 2;

    // Leaves room for the conversions, which cannot go past the year 9999.
    private static readonly LocalDate LastConvertible = WallTime.LastDay.PlusDays(-7);

    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        last = LocalDate.Min(last, LastConvertible);
        if (after.Date > last)
        {
            return null;
        }

        LocalDateTime? earliest = null, enough = null;
        var lastMeant = last.PlusDays(MostDaysApart);
        var meant = zones.ToMeant(after).PlusSeconds(-zones.SecondsChangedAround(after));
        while (!(meant >= enough) && source.Next(meant, enough?.Date ?? lastMeant) is { } next)
        {
            budget.Spend(StepsPerConversion);
            meant = next;
            if (zones.ToLocal(meant) is var local && local > after && !(earliest <= local))
            {
                earliest = local;
                enough ??= meant.PlusSeconds(zones.SecondsChangedAround(local));
            }
        }

        return earliest?.Date <= last ? earliest : null;
    }
}
