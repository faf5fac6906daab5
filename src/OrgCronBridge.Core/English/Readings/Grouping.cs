using OrgCronBridge.Core.English.Clauses;
using OrgCronBridge.Core.English.Grammar;

namespace OrgCronBridge.Core.English.Readings;

/// <summary>One way of putting the parts of a sentence together.</summary>
internal sealed class Grouping
{
    /// <param name="fromCompletion">Whether another sentence of the rule says that it counts from the completion.</param>
    public Grouping(List<Part> parts, List<ClauseParts> groups, bool fromCompletion = false)
    {
        Parts = parts;
        Groups = groups;
        FromCompletion = fromCompletion || parts.Exists(part => part is CompletionPart);
        Clauses = [.. groups.Select(group => new ClauseBuilder(group.Tokens, group, FromCompletion).Build(isAlone: groups.Count == 1))];
    }

    /// <summary>In the order of the text.</summary>
    public List<Part> Parts { get; }

    /// <summary>The parts of each clause. A sentence that has only bounds has none.</summary>
    public List<ClauseParts> Groups { get; }

    public bool FromCompletion { get; }

    public Clause[] Clauses { get; }

    public IEnumerable<BoundPart> Bounds => Parts.OfType<BoundPart>();

    /// <summary>The same without one part, and without a clause that has no other days. Null if that is no rule.</summary>
    public Grouping? Without(Part part)
    {
        var groups = Groups.Where(group => !IsOnlyDays(part, group)).Select(group => group.Without(part));
        try
        {
            return new(Parts, [.. groups], FromCompletion);
        }
        catch (GrammarException)
        {
            return null;
        }
    }

    /// <summary>A rule that has this reading and no other.</summary>
    public string InWords(string text)
    {
        var bounds = Bounds.Select(bound => bound.InWords(text)).Distinct();
        var rule = StatementWords.Of(new Statement(Clauses, FromCompletion));
        return string.Join(Clauses.Length > 1 ? "; " : ", ", bounds.Prepend(rule));
    }

    private static bool IsOnlyDays(Part part, ClauseParts group) =>
        group.Parts.Where(other => other is DaysPart or IntervalPart { Interval.IsDaily: true }).ToArray() is [var only]
        && ReferenceEquals(only, part);
}
