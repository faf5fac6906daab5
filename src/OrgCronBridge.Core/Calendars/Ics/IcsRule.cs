using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>An event's RRULE. Days are given by their numbers.</summary>
/// <param name="Last">The last day that UNTIL allows.</param>
internal sealed record IcsRule(Recur Recur, int Start, int Last)
{
    // 29 February can take 40 years to come back to a weekday.
    private const int LongestWait = 41 * 366;

    /// <param name="dayOf">Reads the value of UNTIL.</param>
    public static IcsRule Read(IcsProperty property, int start, Func<string, int> dayOf, DayCollector collector)
    {
        // Publishers write UNTIL in more ways than the RFC allows, and beside COUNT.
        var parts = property.Value.ToUpperInvariant()
            .Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(part => part != "RSCALE=GREGORIAN" && !part.StartsWith("X-", StringComparison.Ordinal) && !part.EndsWith('='))
            .ToList();
        var recur = ReadParts([.. parts.Where(part => !IsUntil(part))], property, collector);
        if (recur.StepsWithinDay)
        {
            throw property.Refuse(collector, "repeats a whole day within a day; use FREQ=DAILY or longer");
        }

        var last = parts.Where(IsUntil).Select(until => dayOf(until["UNTIL=".Length..])).DefaultIfEmpty(int.MaxValue).Min();
        return new(recur, start, last);

        static bool IsUntil(string part) => part.StartsWith("UNTIL=", StringComparison.Ordinal);
    }

    public bool EverMatches(SearchBudget budget) =>
        (this with { Last = int.MaxValue, Recur = Recur with { Count = null } }).Between(Start, Start + LongestWait, budget).Any();

    public IEnumerable<int> Between(int first, int last, SearchBudget budget)
    {
        first = Math.Max(first, Start);
        last = Math.Min(Math.Min(last, Last), WallTime.LastDay.Number());
        return first > last
            ? []
            : new AllDayRepeats(Recur, IcsTime.DateOf(Start), budget)
                .Between(IcsTime.DateOf(first), IcsTime.DateOf(last))
                .Select(day => day.Number());
    }

    private static Recur ReadParts(string[] parts, IcsProperty property, DayCollector collector)
    {
        var parsed = RecurParser.Parse(string.Join(';', parts));
        if (parsed.Refusal is not { } refusal)
        {
            return parsed.OrRefuse();
        }

        var recur = LenientRrule.Read(parts) ?? throw property.Refuse(collector, $"cannot be read: {refusal.Message}");
        property.Warn(collector, $"may give the wrong days: {refusal.Message}");
        return recur;
    }
}
