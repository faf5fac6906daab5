namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>What an event makes of the days that it fills.</summary>
internal sealed record EventShape(DaySpan Days, DayKind Kind, string? Label);

/// <summary>A part of a series: the repeats that were to begin from one day to another.</summary>
/// <param name="Shift">How many days they have been moved.</param>
internal sealed record Stretch(int First, int Last, int Shift, EventShape Shape)
{
    public bool Has(int day) => First <= day && day <= Last;
}

/// <summary>The repeats of one event. Days are given by their numbers.</summary>
/// <param name="extras">Its RDATEs.</param>
internal sealed class IcsSeries(DaySpan start, List<DaySpan> extras, List<IcsRule> rules, Func<int, bool> isLeftOut)
{
    public void AddTo(Listing listing, Stretch stretch)
    {
        var (days, kind, label) = stretch.Shape;

        // Publishers give a rule any start, such as 1 January, so that is a day off only if the rule says so.
        var listed = rules is [] ? extras.Prepend(start) : extras;
        foreach (var span in listed.Where(span => stretch.Has(span.First) && !isLeftOut(span.First)))
        {
            var hasOwnLength = span.Length != start.Length;
            listing.Add((hasOwnLength ? span : days).From(span.First + stretch.Shift), kind, label);
        }

        foreach (var rule in rules)
        {
            listing.Add((window, budget) => Repeats(rule, stretch, window, budget), kind, label);
        }
    }

    private IEnumerable<DateInterval> Repeats(IcsRule rule, Stretch stretch, DateInterval window, SearchBudget budget)
    {
        var days = stretch.Shape.Days;
        var first = Math.Max(stretch.First, window.Start.Number() - stretch.Shift - days.Length + 1);
        var last = Math.Min(stretch.Last, window.End.Number() - stretch.Shift);
        return rule.Between(first, last, budget).Where(day => !isLeftOut(day)).Select(day => days.From(day + stretch.Shift));
    }
}
