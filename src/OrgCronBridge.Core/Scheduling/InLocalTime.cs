namespace OrgCronBridge.Core.Scheduling;

/// <summary>Turns times that are meant in another zone into local ones.</summary>
/// <remarks>
/// A clock change can put them out of order or on top of each other. Near one, every candidate within the size of
/// the change is converted and the earliest taken.
/// </remarks>
internal sealed class InLocalTime(IOccurrences source, Zones zones, SearchBudget budget) : IOccurrences
{
    /// <summary>What one conversion between zones costs a <see cref="SearchBudget"/>.</summary>
    public const int StepsPerConversion = 40;

    private const int MostDaysApart = 2;

    /// <summary>Leaves room to put a time on another clock, which cannot go past the year 9999.</summary>
    public static readonly LocalDate LastConvertible = WallTime.LastDay.PlusDays(-7);

    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        last = LocalDate.Min(last, LastConvertible);
        if (after.Date > last)
        {
            return null;
        }

        LocalDateTime? earliest = null;

        // Once there is a candidate, no time that is meant later than this can come before it.
        LocalDateTime? enough = null;
        var lastMeant = last.PlusDays(MostDaysApart);
        var meant = zones.ToMeant(after).PlusSeconds(-zones.SecondsChangedAround(after));
        while ((enough is null || meant < enough) && source.Next(meant, enough?.Date ?? lastMeant) is { } next)
        {
            budget.Spend(StepsPerConversion);
            meant = next;
            var local = zones.ToLocal(meant);
            if (local > after && (earliest is null || local < earliest))
            {
                earliest = local;
                enough ??= meant.PlusSeconds(zones.SecondsChangedAround(local));
            }
        }

        return earliest?.Date <= last ? earliest : null;
    }
}
