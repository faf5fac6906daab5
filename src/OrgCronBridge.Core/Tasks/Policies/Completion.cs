using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.History;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>What happens to an entry when it is marked done: docs/next-date.md.</summary>
public static class Completion
{
    /// <summary>The task moves to its next date and REPEAT_COUNT goes down, or else its series has ended.</summary>
    public static Change Of(Schedule schedule)
    {
        var history = new TaskHistory(schedule);
        var change = PastOneOffs.DroppedBy(MoveOn(schedule, history, after: null), schedule);
        if (change.Ended is not null || schedule.Settings.Count is not { } count)
        {
            return change;
        }

        var left = count - OccurrencesDone(schedule, history, change);
        if (left < 1)
        {
            return new Change { Ended = SeriesEnd.LastByCount }.WithCount(count > 1 ? 1 : null);
        }

        return change.WithCount(left);
    }

    /// <summary>The completion in Emacs. A task that ends late also gets REPEAT_ENDED.</summary>
    public static Change Now(Schedule schedule)
    {
        if (schedule.Main.Quota is not null && schedule.Entry.Log is null)
        {
            const string Message = "a quota is counted in the task's log, which was not sent; upgrade the Emacs package";
            throw new RefusalException(new Refusal(Message, EntryField.Cron) { NeedsLog = true });
        }

        var change = Of(schedule);
        if (change.Ended is not null && WouldSyncRepeatIt(schedule))
        {
            return change with { EndedOn = DateText.Format(schedule.Situation.Today) };
        }

        return change;
    }

    /// <summary>Moves on as a completion would, but counts nothing.</summary>
    /// <param name="through">A day to go past instead.</param>
    public static Change Skip(Schedule schedule, LocalDate? through)
    {
        if (schedule.Main.IsEvent)
        {
            throw new RefusalException("an event stays where it is; to leave a day out, add it to REPEAT_EXCEPT");
        }

        // A quota is open on any day, and its skip must not count as a day that was done.
        var today = schedule.Situation.Today;
        through ??= schedule.Main.Quota is null ? null : LocalDate.Max(today, schedule.Main.Stamp?.Day ?? today);
        return MoveOn(schedule, new TaskHistory(schedule), through?.LastSecond());
    }

    /// <summary>The same, to the first occurrence after a time.</summary>
    internal static Change SkipPast(Schedule schedule, LocalDateTime time) => MoveOn(schedule, new TaskHistory(schedule), time);

    /// <summary>Refuses what a completion would: a timestamp that can get no next date, although its series has not ended.</summary>
    public static void RefuseIfNeverOccurs(Schedule schedule)
    {
        var history = new TaskHistory(schedule);
        var nextDate = new NextDate(schedule, schedule.Main, history);
        if (nextDate.Find() is not { } next)
        {
            // A task that is on its calendar's last day still has that date. A warning tells of the rest.
            var end = SeriesEnd.Of(schedule, schedule.Main, nextDate.SearchFrom());
            if (!end.HasRunOut || !(schedule.Main.Stamp?.Day >= schedule.Situation.Today))
            {
                end.RefuseIfBroken();
            }
        }
        else if (schedule.Second?.Follow is { } follow)
        {
            follow.RefuseIfOutsideCalendar(next.Day);
        }
        else if (schedule.Second is { } deadline)
        {
            var nextDeadline = new NextDate(schedule, deadline, history);
            if (FindDeadline(deadline, nextDeadline, next.Day) is null)
            {
                EndOfDeadlines(schedule, deadline, nextDeadline, next.Day).RefuseIfBroken();
            }
        }
    }

    // A sync takes a done task that shows no time as completed on its own date, and would bring back what was missed since.
    private static bool WouldSyncRepeatIt(Schedule schedule)
    {
        if (schedule.Entry.State is null)
        {
            return false;
        }

        var onTime = schedule.AsOf(new TaskHistory(schedule).AtOwnDate());
        return Of(onTime).Ended is null;
    }

    // Ticks on a phone that are not yet synced count too. If this completion leads no further than they do, it is one of them.
    private static int OccurrencesDone(Schedule schedule, TaskHistory history, Change change)
    {
        if (history.PhoneCompletion is not { } onPhone)
        {
            return 1;
        }

        var isFurther = Sync.Of(schedule)?.Change.Anchor != change.Anchor;
        return onPhone.Ticks.Count + (isFurther ? 1 : 0);
    }

    private static Change MoveOn(Schedule schedule, TaskHistory history, LocalDateTime? after)
    {
        var main = schedule.Main;
        var nextDate = new NextDate(schedule, main, history);
        var found = after is { } time ? main.Series.Next(Cursor.After(time)) : nextDate.Find();
        if (found is not { } next)
        {
            return new() { Ended = SeriesEnd.Of(schedule, main, nextDate.SearchFrom()).ReasonOrRefuse() };
        }

        var change = new Change().WithNewStart(schedule).WithDate(WithoutFirstDelay(main), next);
        return MoveSecond(change, schedule, history, next);
    }

    private static Change MoveSecond(Change change, Schedule schedule, TaskHistory history, Occurrence mainDate)
    {
        var (main, mainDay) = (schedule.Main, mainDate.Day);
        if (schedule.Second is not { } second)
        {
            return change;
        }

        if (second.Follow is { } follow)
        {
            return change.WithDate(WithoutFirstDelay(second), Occurrence.On(follow.DayFor(mainDay)));
        }

        // An extra date must not use up a deadline, or all that follow would be one too late.
        if (second.Stamp is { } kept && kept.Day >= mainDay && main.Stamp is { } done && main.IsOnlyExtraStep(done.At, mainDate.At))
        {
            return change.WithMove(second, Move.To(kept));
        }

        var nextDeadline = new NextDate(schedule, second, history);
        if (FindDeadline(second, nextDeadline, mainDay) is { } next)
        {
            return change.WithDate(WithoutFirstDelay(second), next);
        }

        // The task goes on although its deadlines have run out, and the one just met must not fall overdue.
        EndOfDeadlines(schedule, second, nextDeadline, mainDay).RefuseIfBroken();
        return change.WithMove(second, Move.Removal);
    }

    // DEADLINE is put on no day before SCHEDULED.
    private static Occurrence? FindDeadline(Track deadline, NextDate nextDeadline, LocalDate scheduled)
    {
        var next = nextDeadline.Find();
        return next?.Day < scheduled ? deadline.Series.Next(Cursor.From(scheduled)) : next;
    }

    private static SeriesEnd EndOfDeadlines(Schedule schedule, Track deadline, NextDate nextDeadline, LocalDate scheduled) =>
        SeriesEnd.Of(schedule, deadline, nextDeadline.SearchFrom().OrLater(Cursor.From(scheduled)));

    private static Track WithoutFirstDelay(Track track) => track with { Stamp = track.Stamp?.WithoutFirstDelay() };
}
