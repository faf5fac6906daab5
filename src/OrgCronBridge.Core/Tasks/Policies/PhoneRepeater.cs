using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Gives each timestamp the repeater that leads to its next date: "What the repeater is" in docs/phones.md.</summary>
/// <remarks>
/// That is days, as in +3d; whole hours if the next is at another time of day; or .+ for a rule that counts from the completion.
/// It takes the place of any repeater beside a rule, and keeps a habit's slack. Events get none.
/// </remarks>
public static class PhoneRepeater
{
    /// <summary>A change to an entry, which also leaves its timestamps with those repeaters if the user wants them.</summary>
    public static Change AddTo(Change change, Entry entry, Situation situation)
    {
        if (!situation.HasPhoneRepeaters)
        {
            return change;
        }

        var values = new EntryValues(change.AppliedTo(entry));
        if (change.Ended is not null || !values.HasSchedule || entry.Event is not null)
        {
            return change;
        }

        // The steps of the old repeater are all that shows of ticks which are not yet synced.
        var schedule = Schedule.Of(values, situation);
        if (change.MoveOf(schedule.Main) is null && new TaskHistory(schedule).PhoneCompletion is not null)
        {
            return change;
        }

        // Where Org's repeater is the rule, it has to stay as it is.
        if (!values.HasOwnRule)
        {
            return WithAnchor(change, schedule);
        }

        var repeaters = RepeatersFor(schedule);
        foreach (var track in schedule.Tracks.Where(track => track.Stamp is not null))
        {
            change = With(change, track, repeaters.TryGetValue(track, out var repeater) ? repeater : null);
        }

        return repeaters.Count > 0 ? WithAnchor(change, schedule) : change;
    }

    // Without an anchor, the first tick would not count.
    private static Change WithAnchor(Change change, Schedule schedule) =>
        schedule.Main.Anchor is null ? Alignment.AnchoredInPlace(change, schedule) : change;

    private static Change With(Change change, Track track, Repeater? repeater)
    {
        var stamp = track.Stamp!;

        // A habit has its slack only in its repeater.
        var wouldLoseSlack = repeater is null && track.CatchUp && stamp.Slack is not null;
        var wanted = wouldLoseSlack ? stamp : stamp.WithRepeater(repeater);
        return wanted == stamp ? change : change.WithMove(track, Move.To(wanted));
    }

    private static Dictionary<Track, Repeater> RepeatersFor(Schedule schedule)
    {
        // With a repeater, an owed task that is put off could pass for paid.
        if (schedule.Main.CatchUp || CompletionOnItsDay(schedule) is not { Ended: null } next)
        {
            return [];
        }

        Dictionary<Track, Repeater> repeaters = [];
        foreach (var track in schedule.Tracks)
        {
            if (track.Stamp is { } from && next.MoveOf(track)?.Stamp is { } to && Between(from, to, track) is { } repeater)
            {
                repeaters[track] = repeater;
            }
            else if (track == schedule.Main || track.StampField == EntryField.Scheduled)
            {
                // A repeater on the other timestamp alone would have an app delete this one, or leave it behind.
                return [];
            }
        }

        return repeaters;
    }

    // Null if that would be refused. It is then said when the time has come, and must not stop this change.
    private static Change? CompletionOnItsDay(Schedule schedule)
    {
        if (schedule.Main.Stamp is not { } stamp)
        {
            return null;
        }

        try
        {
            return Completion.Of(new(schedule.Entry with { State = null }, schedule.Situation with { Now = stamp.At, Today = stamp.Day }));
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private static Repeater? Between(Timestamp from, Timestamp to, Track track)
    {
        var kind = track.IsFromCompletion ? RepeaterKind.FromCompletion : RepeaterKind.Step;

        // "A month after completion" is no fixed number of days.
        if (track is { IsFromCompletion: true, Rule.Pattern: IntervalPattern { Interval: { Unit: >= IntervalUnit.Week } own } }
            && own.Add(from.At, own.Length, WallTime.LastDay) == to.At)
        {
            return new(kind, own);
        }

        return Gap(from, to) is { Length: > 0 and <= Repeater.LongestLength } gap ? new(kind, gap) : null;
    }

    // Org has no repeater in minutes, and no habit in hours. A step in days then gives at least the day.
    private static RepeatInterval Gap(Timestamp from, Timestamp to)
    {
        var days = Period.DaysBetween(from.Day, to.Day);
        if (from.Slack is not null)
        {
            return new(Math.Max(1, days), IntervalUnit.Day);
        }

        // organice would move the start of a range of hours, and not its end.
        var hasOtherTime = from is { Time: not null, EndTime: null } && to.Time is not null && from.Time != to.Time && from.At < to.At;
        var (hours, minutes) = Math.DivRem(from.At.MinutesFrom(to.At), NodaConstants.MinutesPerHour);
        return hasOtherTime && minutes == 0 && hours <= Repeater.LongestLength
            ? new((int)hours, IntervalUnit.Hour)
            : new(days, IntervalUnit.Day);
    }
}
