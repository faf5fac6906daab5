using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Export.Guessing;

/// <summary>Says which RRULEs may be written. Every guess is put to it.</summary>
/// <remarks>
/// When the clocks change, some calendars step HOURLY and MINUTELY through real time, and others by the clock.
/// All agree on BYHOUR.
/// </remarks>
/// <param name="HasClockChanges">Whether the rule will be written in a zone that has summer time.</param>
internal sealed record SafeShapes(bool HasClockChanges)
{
    // The shortest step whose times for two years all have room in a list of dates.
    private const int ShortestListedMinutes = 5 * 60;

    public bool Allow(Recur rule)
    {
        if (!HasClockChanges || !rule.StepsWithinDay)
        {
            return true;
        }

        // A list is safer, but a short step has too many times for one.
        var minutes = rule.Frequency == IntervalUnit.Hour ? rule.Interval * 60 : rule.Interval;
        return minutes < ShortestListedMinutes;
    }
}
