using System.Globalization;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks;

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

    private static Change MoveOn(Schedule schedule, Func<Reckoning, Occurrence?> pick)
    {
        var reckoning = new Reckoning(schedule.Main, schedule.Situation);
        if (pick(reckoning) is not { } next)
        {
            return new() { Ended = Ending.Explain(schedule, schedule.Main, reckoning.Base) };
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
        var reckoning = new Reckoning(deadline, schedule.Situation);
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
        Ending.Explain(schedule, deadline, reckoning.Base.OrLater(Cursor.From(scheduled)));
        return change with { Deadline = new(null, null) };
    }

    private static Track WithoutFirstDelay(Track track) => track with { Stamp = track.Stamp?.WithoutFirstDelay() };
}
