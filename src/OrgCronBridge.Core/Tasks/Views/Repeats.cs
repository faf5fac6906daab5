using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>The occurrences that one completion after another would give a track.</summary>
/// <remarks>Those of the main track are its series. The other track moves once for each of those.</remarks>
internal sealed class Repeats(Schedule schedule, Track track)
{
    private readonly TaskHistory history = new(schedule);

    /// <summary>The first few of each day in a stretch, out of occurrences that have to be gone through one by one.</summary>
    public static IEnumerable<Occurrence> FirstOfEachDay(IEnumerable<Occurrence> occurrences, LocalDate firstDay, int perDay) =>
        occurrences.Where(next => next.Day >= firstDay).GroupBy(next => next.Day).SelectMany(day => day.Take(perDay));

    /// <summary>Where those begin that follow the present timestamp.</summary>
    public Cursor AfterStamp() => new NextDate(schedule, track, history).AfterStamp();

    /// <summary>The present timestamp. An event's may be called off, and may have extra dates before it.</summary>
    public IEnumerable<Timestamp> ThroughStamp(Timestamp present)
    {
        if (!track.IsEvent)
        {
            return [present];
        }

        var earlier = track.ExtraBefore(track.Position(present)).Select(track.StampFor);
        return track.IsCalledOff(present) ? earlier : earlier.Append(present);
    }

    /// <summary>The first few of each day in a stretch, as far as REPEAT_COUNT allows.</summary>
    public IEnumerable<Occurrence> Within(DateInterval stretch, Cursor cursor, int perDay)
    {
        // Where no occurrence depends on those before it, the search can jump to the stretch.
        var count = schedule.Settings.Count;
        if (count is null && track == schedule.Main && track.Quota is null)
        {
            return track.Series.FirstOfEachDay(cursor.OrLater(Cursor.From(stretch.Start)), stretch.End, perDay);
        }

        // The count includes the present timestamp.
        var repeatsLeft = count - (track.Stamp is { } stamp ? ThroughStamp(stamp).Count() : 1) ?? int.MaxValue;
        return FirstOfEachDay(After(cursor, stretch.End).Take(repeatsLeft), stretch.Start, perDay);
    }

    /// <summary>All that follow a cursor, whatever REPEAT_COUNT says.</summary>
    public IEnumerable<Occurrence> After(Cursor cursor, LocalDate? last = null)
    {
        // On which days a quota will be done, nobody knows.
        if (schedule.Main.Quota is not null)
        {
            return [];
        }

        if (track == schedule.Main)
        {
            return track.Series.All(cursor, last);
        }

        var afterMainStamp = new NextDate(schedule, schedule.Main, history).AfterStamp();
        if (track.Follow is not { } follow)
        {
            return Deadlines(schedule.Main.Series.All(afterMainStamp, last), cursor, last);
        }

        // A main date past the last day can still have its SCHEDULED before that.
        return schedule.Main.Series.All(afterMainStamp)
            .Select(main => Occurrence.On(follow.DayFor(main.Day)))
            .TakeWhile(next => last is null || next.Day <= last);
    }

    // Each completion moves both timestamps, and puts DEADLINE on no day before SCHEDULED.
    private IEnumerable<Occurrence> Deadlines(IEnumerable<Occurrence> scheduledDates, Cursor cursor, LocalDate? last)
    {
        var (before, lastDeadline) = (schedule.Main.Stamp?.At, track.Stamp?.Day);
        foreach (var scheduled in scheduledDates)
        {
            var keepsDeadline = lastDeadline >= scheduled.Day && before is { } from && schedule.Main.IsOnlyExtraStep(from, scheduled.At);
            before = scheduled.At;
            if (keepsDeadline)
            {
                continue;
            }

            if (track.Series.Next(cursor.OrLater(Cursor.From(scheduled.Day)), last) is not { } deadline)
            {
                break;
            }

            yield return deadline;
            (cursor, lastDeadline) = (Cursor.After(deadline.At), deadline.Day);
        }
    }
}
