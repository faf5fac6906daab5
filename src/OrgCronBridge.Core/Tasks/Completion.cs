using System.Globalization;

namespace OrgCronBridge.Core.Tasks;

/// <summary>What happens to an entry when it is marked done.</summary>
public static class Completion
{
    public static Change Of(Schedule schedule)
    {
        var change = Change.Begin(schedule) with { Count = (schedule.Settings.Count - 1)?.ToString(CultureInfo.InvariantCulture) };
        foreach (var track in schedule.Tracks)
        {
            var reckoning = new Reckoning(track, schedule.Situation);
            if (reckoning.Next() is { } next)
            {
                change = change.With(track, next);
                continue;
            }

            var reason = Ending.Explain(schedule, track, reckoning.Base);
            if (track == schedule.Tracks[0])
            {
                return new() { Ended = reason };
            }

            // The task goes on although its deadlines have run out, and the one just met must not fall overdue.
            change = change with { Deadline = new(null, null) };
        }

        return schedule.Settings.Count == 1 ? new() { Ended = "this was the last occurrence (REPEAT_COUNT)" } : change;
    }
}
