using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>How many due days in a row were kept: "Streaks" in docs/habits.md.</summary>
/// <param name="Unit">For a quota, the period that is counted instead.</param>
public sealed record Streak(int Current, int Best, string? Unit = null)
{
    /// <summary>Such as "2 weeks in a row, best 4".</summary>
    public string Text => $"{(Unit is null ? Current : Words.Counted(Current, Unit))} in a row, best {Best}";

    public static Streak Of(Schedule schedule)
    {
        var (main, today) = (schedule.Main, schedule.Situation.Today);
        if (main.Quota is { } quota)
        {
            return new QuotaPeriods(main, quota, today).Streak();
        }

        var slack = schedule.Values.Scheduled?.OrNull()?.Slack ?? 0;
        var done = schedule.Values.CompletionTimes.Days(schedule.Situation).Where(day => day <= today);
        var (turns, nextDue) = new HabitTurns(schedule, main, done).Replay();
        var (current, best) = (0, 0);
        foreach (var turn in turns)
        {
            current = IsInTime(turn.Done, turn.Due) ? current + (Counts(turn) ? 1 : 0) : (KeepsLaterDueDay(turn.Done) ? 1 : 0);
            best = Math.Max(best, current);
        }

        return new(IsInTime(today, nextDue) ? current : 0, best);

        bool IsInTime(LocalDate day, LocalDate? due) => due is not null && Period.DaysBetween(due.Value, day) <= slack;

        // No early completion has kept a day that the task still waits for.
        bool Counts(Turn turn) => turn.Done >= turn.Due || main.IsFromCompletion || (turn.MovedOn && !(turn.Due >= main.Stamp?.Day));

        bool KeepsLaterDueDay(LocalDate day) =>
            !main.IsFromCompletion && main.Series.Next(Cursor.From(day.PlusDays(-Math.Min(slack, day.Number() - 1))), day) is not null;
    }

    /// <summary>Null where there is none to show: for an event, for a task without a log, and if it cannot be worked out.</summary>
    public static Streak? IfAny(Schedule schedule)
    {
        if (schedule.Main.IsEvent || schedule.Values.CompletionTimes.NewestLogLine is null)
        {
            return null;
        }

        try
        {
            return Of(schedule);
        }
        catch (RefusalException)
        {
            // A fault in some past year's days off must not stop a completion.
            return null;
        }
    }
}
