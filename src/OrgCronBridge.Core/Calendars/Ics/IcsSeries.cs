using OrgCronBridge.Core.Calendars.Common;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>The days that an event fills, whether they are off or worked, and their label.</summary>
internal sealed record EventDays(DaySpan Days, DayStatus Status, string? Label);

/// <summary>A part of a series: the repeats that were to begin from one day to another.</summary>
/// <param name="Shift">How many days they have been moved.</param>
internal sealed record SeriesPart(int First, int Last, int Shift, EventDays Event)
{
    public bool Has(int day) => First <= day && day <= Last;
}

/// <summary>The repeats of one event. Days are given by their numbers.</summary>
/// <param name="addedDates">Its RDATEs.</param>
internal sealed class IcsSeries(DaySpan start, List<DaySpan> addedDates, List<IcsRule> rules, Func<int, bool> isLeftOut)
{
    public void AddTo(DayCollector collector, SeriesPart part)
    {
        var (days, status, label) = part.Event;

        // Publishers give a rule any start, such as 1 January, so that is a day off only if the rule says so.
        var listed = rules is [] ? addedDates.Prepend(start) : addedDates;
        foreach (var span in listed.Where(span => part.Has(span.First) && !isLeftOut(span.First)))
        {
            var hasOwnLength = span.Length != start.Length;
            collector.Add((hasOwnLength ? span : days).From(span.First + part.Shift), status, label);
        }

        foreach (var rule in rules.Where(rule => rule.Last >= rule.Start))
        {
            collector.AddRepeating((window, budget) => Repeats(rule, part, window, budget), days.From(days.First), status, label);
        }
    }

    private IEnumerable<DateInterval> Repeats(IcsRule rule, SeriesPart part, DateInterval window, SearchBudget budget)
    {
        var days = part.Event.Days;
        var first = Math.Max(part.First, window.Start.Number() - part.Shift - days.Delay - days.Length + 1);
        var last = Math.Min(part.Last, window.End.Number() - part.Shift - days.Delay);
        return rule.Between(first, last, budget).Where(day => !isLeftOut(day)).Select(day => days.From(day + part.Shift));
    }
}
