using OrgCronBridge.Core.English.Clauses;
using OrgCronBridge.Core.English.Grammar;

namespace OrgCronBridge.Core.English.Readings;

/// <summary>
/// Tries each grouping of a sentence, which is what stands between semicolons, and takes the one that is meant or refuses them all.
/// </summary>
/// <remarks>This is "What binds to what" in CONTRIBUTING.md.</remarks>
/// <param name="today">Null for a rule in a property.</param>
internal sealed class SentenceReader(Tokens tokens, LocalDate? today, DateComparer dates)
{
    private const int MostOffered = 4;

    private readonly int start = tokens.Position;

    /// <param name="mayLackRule">Whether it may hold only bounds, as it may beside another sentence.</param>
    public Grouping Read(bool mayLackRule)
    {
        List<int> listEnds = [];
        var best = MostEffective(AllGroupings(listEnds, mayLackRule));

        // "Mondays except August and Fridays" leaves out no Friday, so it is tried with the list ended before that.
        while (FirstIdleEntry(best[0]) is { MayBeAdded: true } entry && !OnlyRulesOutWeekend(entry, best[0]))
        {
            listEnds.Add(entry.Place.Start.Value);
            var shorter = MostEffective(AllGroupings(listEnds, mayLackRule));
            if (CountIdle(shorter[0]) >= CountIdle(best[0]))
            {
                break;
            }

            best = shorter;
        }

        best.ForEach(grouping => BoundsScope.CheckClauses(tokens, grouping));
        Replacements.Refuse(tokens, best[0], dates);
        var readings = DifferentReadings(best);
        return readings is [var only] ? only : throw tokens.Error(
            tokens.WithBrackets(tokens.Since(start)),
            readings.Count == 2 ? "has two readings" : "has several readings",
            [.. readings.Select(reading => Suggestion.Instead(reading.InWords(tokens.Text)))]);
    }

    private static bool BearsOnDays(Part part) =>
        part is DaysPart or ExceptionPart or ConditionPart or NamedPeriodsPart or SeasonPart
            or IntervalPart { Interval.IsDaily: true };

    // "Weekdays except the 1st and Sundays" and "Mondays except holidays and weekends" say the obvious, and add no weekends.
    private static bool OnlyRulesOutWeekend(ExceptionPart entry, Grouping grouping)
    {
        var isWeekend = WeekdaysOf(entry.Terms) is var left and not 0 && (left & ~DayKind.Weekend.Weekdays) == 0;
        return isWeekend && (grouping.Bounds.Any(bound => bound is DaysOffPart)
            || grouping.Clauses.Any(clause => WeekdaysOf(clause.Terms) == DayKind.Weekday.Weekdays));

        static ulong WeekdaysOf(Term[] terms) => terms is [{ Months: 0, Items: [AllOfKind { Kind: var kind }] }]
            ? (kind == DayKind.Working ? DayKind.Weekday : kind).Weekdays
            : 0;
    }

    private List<Grouping> AllGroupings(List<int> listEnds, bool mayLackRule)
    {
        Forks forks = new(listEnds);
        List<Grouping> groupings = [];
        GrammarException? firstClash = null;
        while (true)
        {
            try
            {
                groupings.Add(Group(forks, mayLackRule));
            }
            catch (GrammarException error) when (error.IsClash)
            {
                firstClash ??= error;
            }

            if (!forks.Advance())
            {
                return groupings.Count > 0 ? groupings : throw firstClash!;
            }

            dates.SpendOnReading(tokens.Fence - start);
        }
    }

    private Grouping Group(Forks forks, bool mayLackRule)
    {
        tokens.Position = start;
        var parts = new PartGrammar(tokens, forks, today).ReadAll();
        if (mayLackRule && parts.Exists(part => part is BoundPart) && parts.TrueForAll(part => part is BoundPart or SeparatorPart))
        {
            return new(parts, groups: []);
        }

        LunarGrammar.RefuseOpenDates(tokens, parts);
        var clauses = new ClauseSplitter(tokens, forks).Split(parts);
        clauses = new SharedParts(tokens, forks, clauses).Share();
        return new(parts, clauses.ConvertAll(clause => OffsetSeasons.Place(clause, forks)));
    }

    // Nobody writes words that do nothing, so the groupings with the fewest such parts are the ones meant.
    private List<Grouping> MostEffective(List<Grouping> groupings) =>
        groupings.Count == 1 ? groupings : [.. groupings.GroupBy(CountIdle).MinBy(alike => alike.Key)!];

    // In a clause that has no days at all, no part has any effect.
    private int CountIdle(Grouping grouping) =>
        grouping.Groups.SelectMany(group => group.Parts).Distinct().Count(part => BearsOnDays(part) && IsIdle(part, grouping))
        + grouping.Groups.Where((_, i) => dates.AreSame([grouping.Clauses[i]], [])).Sum(group => group.Parts.Count);

    // If an earlier entry does nothing either, the writer is only being thorough.
    private ExceptionPart? FirstIdleEntry(Grouping grouping)
    {
        var entries = grouping.Parts.OfType<ExceptionPart>().ToList();
        return entries.Take(entries.FindLastIndex(entry => entry.MayBeAdded) + 1).FirstOrDefault(entry => IsIdle(entry, grouping));
    }

    private bool IsIdle(Part part, Grouping grouping)
    {
        dates.SpendOnReading(grouping.Parts.Count);
        return grouping.Without(part) is { } lesser && dates.AreSame(grouping.Clauses, lesser.Clauses);
    }

    private List<Grouping> DifferentReadings(List<Grouping> groupings)
    {
        List<Grouping> readings = [];
        foreach (var grouping in groupings)
        {
            if (readings.Count < MostOffered && !readings.Exists(reading => AreAlike(reading, grouping)))
            {
                readings.Add(grouping);
            }
        }

        return readings;
    }

    private bool AreAlike(Grouping one, Grouping other) =>
        one.Bounds.Select(bound => bound.GetType()).SequenceEqual(other.Bounds.Select(bound => bound.GetType()))
        && dates.AreSame(one.Clauses, other.Clauses);
}
