using OrgCronBridge.Core.English.Grammar;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Readings;

/// <summary>The values of the other properties that a phrase gives. Each is null if it gives none.</summary>
/// <param name="Places">The stretches of the text that are no part of the rule.</param>
internal sealed record Bounds(IReadOnlyList<Range> Places)
{
    public string? Start { get; init; }

    public string? Until { get; init; }

    public string? Count { get; init; }

    public string? Skip { get; init; }

    public string? Zone { get; init; }

    /// <summary>Whether the end is given as a length, as in "for 3 days".</summary>
    public bool IsCourse { get; init; }

    /// <summary>Whether it says "forever".</summary>
    public bool IsEndless { get; init; }

    /// <param name="today">Null for a rule in a property, which may hold none of these.</param>
    public static Bounds Of(Tokens tokens, List<Part> parts, Statement statement, LocalDate? today)
    {
        var bounds = parts.OfType<BoundPart>()
            .Select(part => part is RoundsPart rounds ? AsLength(tokens, rounds, statement) : part)
            .ToList();
        var startTime = Array.Exists(statement.Clauses, clause => clause.StartTime is not null)
            ? parts.OfType<ClocksPart>().First(clocks => clocks.Start is not null)
            : null;

        // Before the times of a day, "starting" adds nothing.
        bounds.RemoveAll(part => part is StartPart { Date: null } && startTime is null);
        if (bounds.Count == 0)
        {
            return new([]);
        }

        Check(tokens, bounds, startTime, areAllowed: today is not null);
        if (bounds.Exists(part => part is StartPart { Word: "since" }) && bounds.Find(part => part is CountPart) is { } count)
        {
            throw tokens.Error(count.Place, "could count from that start or from today; give the last day instead");
        }

        if (bounds.Find(part => part is DaysOffPart) is { } skipped && Array.Exists(statement.Clauses, StatementPatterns.AsksForDaysOff))
        {
            throw tokens.Error(skipped.Place, "would be days off, which this rule asks for; leave dates out with REPEAT_EXCEPT");
        }

        var (start, until) = today is { } day ? new StartAndEnd(tokens, bounds, statement, day).Read() : default;
        var daysOff = bounds.OfType<DaysOffPart>().Select(part => part.Value).Distinct().ToArray();
        return new([.. bounds.Select(part => part.Cut), .. startTime is null ? (Range[])[] : [startTime.Place]])
        {
            Start = start,
            Until = until,
            Count = bounds.OfType<CountPart>().Select(part => $"{part.Count}").FirstOrDefault(),
            Skip = daysOff is [] ? null : string.Join(", ", daysOff),
            Zone = bounds.OfType<ZonePart>().FirstOrDefault()?.Id,
            IsCourse = bounds.Exists(part => part is LengthPart),
            IsEndless = bounds.Exists(part => part is EndlessPart),
        };
    }

    private static LengthPart AsLength(Tokens tokens, RoundsPart rounds, Statement statement)
    {
        var round = statement.Clauses is [var only] ? only.Cycle?.Round ?? only.Interval : null;
        return round is { IsWithinDay: false } && rounds.Count >= 1 && (long)round.Length * rounds.Count <= Interval.Longest
            ? new(round with { Length = round.Length * rounds.Count }) { Place = rounds.Place }
            : throw tokens.Error(rounds.Place, "needs a cycle or an interval to count", "every 21 days for 6 cycles");
    }

    private static void Check(Tokens tokens, List<BoundPart> bounds, ClocksPart? startTime, bool areAllowed)
    {
        HashSet<string> given = [];

        // Each time may name the zone again.
        foreach (var part in bounds.Where(part => part is not EndlessPart).DistinctBy(part => (part as ZonePart)?.Id ?? (object)part))
        {
            CheckValue(tokens, part);
            var hasTime = part is StartPart && startTime is not null;
            var (what, property) = hasTime ? ("its day and time", "REPEAT_START") : PropertyOf(part);
            var place = hasTime ? part.Place.Start..startTime!.Place.End : part.Place;
            if (!areAllowed)
            {
                var cure = $"put {what} in {property}, or type it after M-x org-repeat-by-cron-set";
                throw bounds is [StartPart { Date.ComesRound: true } first, EndPart { Date.ComesRound: true } last]
                    ? AsSeason(tokens, first.Place.Start..last.Place.End)
                    : tokens.Error(place, $"cannot be part of the rule; {cure}");
            }

            if (!given.Add(property) && part is not DaysOffPart)
            {
                throw tokens.Error(part.Place, $"gives {(part is ZonePart ? "the zone" : what)} a second time; keep one of the two");
            }
        }
    }

    private static GrammarException AsSeason(Tokens tokens, Range place) => tokens.Error(
        place,
        "is a start and an end, which go in REPEAT_START and REPEAT_UNTIL, unless it is a season that comes back",
        new Suggestion($"{tokens.Text[place]} every year", "Saturdays from May 2 to October 25 every year"));

    private static void CheckValue(Tokens tokens, BoundPart part)
    {
        switch (part)
        {
            case CountPart { Count: < 1 }:
                throw tokens.Error(part.Place, "would never happen; use a number from 1 up");
            case LengthPart { Amount.Unit: Unit.Weekday or Unit.WorkingDay }:
                throw tokens.Error(part.Place, "cannot be counted; use days, weeks, months or years, or a number of times");
        }
    }

    private static (string What, string Property) PropertyOf(BoundPart part) => part switch
    {
        StartPart => ("the first day", "REPEAT_START"),
        CountPart => ("the number", "REPEAT_COUNT"),
        ZonePart zone => (zone.Id, "REPEAT_TZ"),
        DaysOffPart daysOff => (TypedText.Quote(daysOff.Value.Trim('"')), "REPEAT_SKIP"),
        _ => ("the last day", "REPEAT_UNTIL"),
    };
}
