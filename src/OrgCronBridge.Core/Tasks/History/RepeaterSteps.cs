using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>Whether a timestamp's own repeater can have brought it to where it is.</summary>
internal static class RepeaterSteps
{
    /// <summary>Whether a <c>.+</c> repeater gives the timestamp for a completion at a time.</summary>
    public static bool IsOneAfterCompletion(LocalDateTime time, Timestamp stamp)
    {
        if (stamp.Repeater is not { Kind: RepeaterKind.FromCompletion } repeater)
        {
            return false;
        }

        if (repeater.StepsFrom(time, 1) is not { } next)
        {
            return false;
        }

        return repeater.Interval.IsWithinDay ? next.MinutesFrom(stamp.At) < NodaConstants.MinutesPerHour : next.Date == stamp.Day;
    }

    /// <summary>How many steps of a <c>+</c> or <c>++</c> repeater lead from the anchor to the timestamp.</summary>
    /// <returns>Null unless one or more whole steps do.</returns>
    public static int? Between(Timestamp anchor, Timestamp stamp)
    {
        if (stamp.Repeater is not { } repeater || repeater.Kind == RepeaterKind.FromCompletion)
        {
            return null;
        }

        var interval = repeater.Interval;
        var from = anchor.WithOwnTimeOrThatOf(stamp).At;
        var periods = interval.PeriodOf(stamp.At) - interval.PeriodOf(from);

        // Apps add real hours, so across a change of the clocks their steps come out an hour long or short.
        if (interval is { Unit: IntervalUnit.Hour, Length: > 2 } && periods > 1 && (periods + 1) % interval.Length <= 2)
        {
            return (int)((periods + 1) / interval.Length);
        }

        if (periods <= 0 || periods % interval.Length != 0)
        {
            return null;
        }

        // The right week or month is not enough: it must be the right day in it.
        var reached = interval.Add(from, periods, WallTime.LastDay);
        return reached?.Date == stamp.At.Date ? (int)(periods / interval.Length) : null;
    }
}
