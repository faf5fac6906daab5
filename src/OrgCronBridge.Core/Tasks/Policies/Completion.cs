using System.Globalization;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>What happens to an entry when it is marked done.</summary>
public static class Completion
{
    public static Change Of(Schedule schedule)
    {
        var (change, count) = (MoveOn(schedule, reckoning => reckoning.Next()), schedule.Settings.Count);
        if (change.Ended is not null)
        {
            return change;
        }

        return count == 1
            ? new() { Ended = "this was the last occurrence (REPEAT_COUNT)" }
            : change with { Count = (count - 1)?.ToString(CultureInfo.InvariantCulture) };
    }

    /// <summary>The completion in Emacs. An ended task that could pass for one left done by a phone app is marked.</summary>
    public static Change Now(Schedule schedule)
    {
        var change = Of(schedule);
        var wouldBeRevived = change.Ended is not null && schedule.Entry.State is not null
            && Of(new(schedule.Entry, Sync.AtOccurrence(schedule))).Ended is null;
        return wouldBeRevived ? change with { EndedOn = DateText.Format(schedule.Situation.Today) } : change;
    }

    /// <summary>Moves on as a completion would, but counts nothing.</summary>
    /// <param name="through">A day to go past instead.</param>
    public static Change Skip(Schedule schedule, LocalDate? through)
    {
        if (schedule.Main.IsEvent)
        {
            throw new RefusalException("an event stays where it is; to leave a day out, add it to REPEAT_SKIP");
        }

        return through is { } day
            ? MoveOn(schedule, _ => schedule.Main.Series.Next(Cursor.After(day.LastSecond())))
            : MoveOn(schedule, reckoning => reckoning.Next());
    }

    private static Change MoveOn(Schedule schedule, Func<NextDate, Occurrence?> pick)
    {
        var reckoning = new NextDate(schedule, schedule.Main);
        if (pick(reckoning) is not { } next)
        {
            return new() { Ended = SeriesEnd.Explain(schedule, schedule.Main, reckoning.Base) };
        }

        var change = Change.Begin(schedule).With(WithoutFirstDelay(schedule.Main), next);
        return schedule.Second switch
        {
            null => change,
            { Follow: { } follow } other => change.With(WithoutFirstDelay(other), Occurrence.On(follow(next.Day))),
            var deadline => MoveDeadline(change, schedule, deadline, next.Day),
        };
    }

    private static Change MoveDeadline(Change change, Schedule schedule, Track deadline, LocalDate scheduled)
    {
        var reckoning = new NextDate(schedule, deadline);
        var next = reckoning.Next();
        if (next?.Day < scheduled)
        {
            next = deadline.Series.Next(Cursor.From(scheduled));
        }

        if (next is not null)
        {
            return change.With(WithoutFirstDelay(deadline), next.Value);
        }

        // The task goes on although its deadlines have run out, and the one just met must not fall overdue.
        SeriesEnd.Explain(schedule, deadline, reckoning.Base.OrLater(Cursor.From(scheduled)));
        return change with { Deadline = new(null, null) };
    }

    private static Track WithoutFirstDelay(Track track) => track with { Stamp = track.Stamp?.WithoutFirstDelay() };
}
