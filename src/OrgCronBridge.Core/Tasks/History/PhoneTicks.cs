using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>How many times an app ticked a task, and for which occurrences.</summary>
/// <remarks>
/// Each tick was for the date that the app showed, so the first was for the anchor and the next for the occurrence after it,
/// however late. None is taken for an occurrence that the timestamp has not passed, unless that would be skipped as missed anyway.
/// </remarks>
internal sealed class PhoneTicks
{
    private readonly Schedule schedule;
    private readonly CompletionEvidence evidence;

    // The occurrences that are behind the task, which a ++ repeater makes more than the ticks.
    private readonly int passed;

    public PhoneTicks(CompletionEvidence evidence)
    {
        this.evidence = evidence;
        schedule = evidence.Schedule;

        var main = schedule.Main;
        var steps = main.Stamp is { } stamp ? RepeaterSteps.Between(evidence.Anchor, stamp) ?? 1 : 1;
        var shown = TicksShown(steps);
        var laterOnes = main.IsFromCompletion ? shown - 1 : OccurrencesAfter(main, evidence.Anchor).Take(shown - 1).Count();
        Count = Math.Min(1 + laterOnes, schedule.Settings.Count ?? int.MaxValue);

        // Org's own + forgives what a date was moved past. And a tick ahead of time under ++ comes after all that was missed.
        var isAheadOfMissed = main.Stamp?.Repeater?.Kind == RepeaterKind.PastNow && !main.CatchUp && TicksBySteps(steps) > 1;
        passed = (main.IsStepRepeater || isAheadOfMissed) && Count != schedule.Settings.Count ? Math.Max(Count, steps) : Count;
    }

    public int Count { get; }

    /// <summary>The occurrence of a track that the last tick was for, or null if that is the one in its anchor.</summary>
    public Occurrence? LastAfter(Track track, Timestamp anchor) =>
        track.IsFromCompletion ? null : OccurrencesAfter(track, anchor).Take(passed - 1).Cast<Occurrence?>().LastOrDefault();

    private int TicksShown(int steps)
    {
        var inLog = evidence.CompletionsSinceAnchor(steps);

        // An app that keeps a log has a line for each tick. Any further steps were the user's, who put the task off.
        if (schedule.Values.CompletionTimes.IsLogged(evidence.Time))
        {
            var hasLineForEachStep = evidence.LogKeepsPaceWith(steps) || EarlyTicks.AreShownBy(evidence, steps);
            return hasLineForEachStep ? Math.Max(inLog, steps) : inLog;
        }

        return Math.Max(inLog, TicksBySteps(steps));
    }

    // One late tick takes a ++ repeater past now in any number of steps. Each step after that was a tick of its own.
    private int TicksBySteps(int steps)
    {
        if (schedule.Main.Stamp is not { Repeater: { Kind: RepeaterKind.PastNow } repeater } stamp)
        {
            return steps;
        }

        var now = repeater.Interval.IsWithinDay ? evidence.Time : evidence.Time.Date.LastSecond();
        return 1 + Enumerable.Range(1, steps - 1).TakeWhile(back => repeater.StepsFrom(stamp.At, -back) > now).Count();
    }

    private IEnumerable<Occurrence> OccurrencesAfter(Track track, Timestamp anchor)
    {
        // An interval that has no start yet would count from the timestamp, which the app has moved.
        var series = track.Series;
        if (schedule.NewStart is { } start)
        {
            var fromAnchor = start.HasTime ? new(anchor.At, HasTime: true) : Occurrence.On(anchor.Day);
            series = series.With(series.Recurrence with { Start = fromAnchor });
        }

        var stampTime = track.Stamp is { } stamp ? track.Position(stamp) : evidence.Time;
        return series.All(Cursor.After(track.OccurrenceOrPosition(anchor)), LocalDate.Max(stampTime.Date, evidence.Time.Date))
            .TakeWhile(occurrence => occurrence.At < stampTime || (occurrence.At <= evidence.Time && !track.CatchUp));
    }
}
