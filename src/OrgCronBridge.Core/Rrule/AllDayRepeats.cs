namespace OrgCronBridge.Core.Rrule;

/// <summary>
/// The days on which an all-day event's rule repeats it. Past repeats cost nothing, but for one walk under COUNT.
/// </summary>
/// <remarks>The start is among them only if the rule gives it. UNTIL counts by its date as written.</remarks>
internal sealed class AllDayRepeats(Recur recur, LocalDate start, SearchBudget budget)
{
    // The RFC says to ignore these three parts beside a DTSTART that is a date.
    private readonly Expansion expansion =
        new(recur with { ByHour = [], ByMinute = [], BySecond = [] }, start.AtMidnight(), budget);

    /// <summary>In order, both ends included.</summary>
    public IEnumerable<LocalDate> Between(LocalDate first, LocalDate last)
    {
        for (var after = first.JustBefore(); expansion.Next(after, last) is { Date: var day }; after = day.LastSecond())
        {
            yield return day;
        }
    }
}
