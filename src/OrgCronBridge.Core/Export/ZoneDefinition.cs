using OrgCronBridge.Core.Export.Guessing;
using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Writes a VTIMEZONE. Without one, ical.js takes a time in a named zone for a local one.</summary>
/// <remarks>The changes of the clocks that go on year after year get an RRULE each, found as a task's is. Any others are listed.</remarks>
internal sealed class ZoneDefinition(NamedZone named, int firstYear, Situation situation)
{
    // A zone that has kept its rules through these years will keep them.
    private const int YearsAhead = UpcomingDates.SampleYears;

    // For an event that began earlier than this, the offset of that year has to do.
    private const int MostYearsBack = 100;

    // This also bounds the length of an answer, since a year can take a dozen lines.
    private const int StepsPerYear = 4000;

    private readonly int lastYear = Math.Min(situation.Today.Year + YearsAhead, InLocalTime.LastConvertible.Year - 1);

    public IEnumerable<string> Lines()
    {
        // A calendar finds the offset of a time from the last change before it, so this begins a year early.
        var fromYear = Math.Max(2, Math.Clamp(firstYear, situation.Today.Year - MostYearsBack, situation.Today.Year) - 1);
        ClockChange[] changes = [.. Enumerable.Range(fromYear, Math.Max(1, lastYear - fromYear + 1)).SelectMany(ChangesIn)];

        var observances = changes.GroupBy(change => (change.From, change.To)).SelectMany(kind => Observances([.. kind]));
        if (changes is [] || changes[0].At.Year > fromYear)
        {
            var offset = named.Zone.GetUtcOffset(Instant.FromUtc(fromYear, 1, 1, 0, 0));
            observances = observances.Prepend(new(new(new LocalDateTime(Math.Min(1970, fromYear), 1, 1, 0, 0), offset, offset)));
        }

        var lines = observances.OrderBy(observance => observance.Change.At).SelectMany(LinesOf);
        return ["BEGIN:VTIMEZONE", $"TZID:{named.Name}", .. lines, "END:VTIMEZONE"];
    }

    private static IEnumerable<string> LinesOf(Observance observance)
    {
        var (change, rule) = observance;
        var kind = change.To > change.From ? "DAYLIGHT" : "STANDARD";
        yield return $"BEGIN:{kind}";
        yield return ContentLines.Line("DTSTART", CalendarClock.Floating, change.At);
        if (rule is not null)
        {
            yield return $"RRULE:{RecurText.Of(rule)}";
        }

        yield return $"TZOFFSETFROM:{TextOf(change.From)}";
        yield return $"TZOFFSETTO:{TextOf(change.To)}";
        yield return $"END:{kind}";
    }

    private static string TextOf(Offset offset) => offset.ToString(offset.Seconds % 60 == 0 ? "+HHmm" : "+HHmmss", null);

    private IEnumerable<ClockChange> ChangesIn(int year)
    {
        situation.Budget.Spend(StepsPerYear);
        return named.ChangesIn(year);
    }

    // Of changes between the same two offsets, the first that follows today's rule stands for all after it.
    private Observance[] Observances(ClockChange[] changes)
    {
        Observance[] listed = [.. changes.Select(change => new Observance(change))];
        LocalDateTime[] coming = [.. changes.Select(change => change.At).Where(time => time.Year > situation.Today.Year)];
        var finder = new RuleFinder(new SafeShapes(hasClockChanges: false), usersRule: null, situation.Budget);
        if (coming.Length < YearsAhead || finder.Find([new Sample(coming, coming)]) is not { } rule)
        {
            return listed;
        }

        var byRule = rule.From(changes[0].At, changes[^1].At.Date).Reverse();
        var followers = changes.Reverse().Zip(byRule).TakeWhile(pair => pair.First.At == pair.Second).Count();
        return followers < coming.Length ? listed : [.. listed[..^followers], listed[^followers] with { Rule = rule.Recur }];
    }

    /// <summary>RFC 5545's word for a STANDARD or DAYLIGHT component.</summary>
    private sealed record Observance(ClockChange Change, Recur? Rule = null);
}
