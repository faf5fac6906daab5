using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Views;

/// <summary>What there is to say of a completion, besides its dates.</summary>
public static class Remarks
{
    private const int MostTimesNamed = 3;

    /// <param name="schedule">As it was before the completion.</param>
    public static string? On(Schedule schedule, Change completion)
    {
        if (completion.Ended is not null)
        {
            return null;
        }

        var today = schedule.Situation.Today;
        string?[] remarks =
        [
            PassedOverToday(schedule, completion),
            schedule.Main.Quota is { } quota ? Progress(quota.With(today), today) : null,
            schedule.Entry is { IsHabit: true, Log: not null, LogsRepeats: not false } ? StreakAfter(schedule, completion) : null,
        ];
        return remarks.OfType<string>().ToArray() is [_, ..] some ? string.Join("; ", some) : null;
    }

    internal static string Progress(QuotaLog log, LocalDate today) => $"{log.DoneBy(today)} of {log.Quota.Days} this {log.Quota.Noun}";

    private static string? StreakAfter(Schedule schedule, Change completion)
    {
        var after = completion.AppliedTo(schedule.Entry).CompletedAt(schedule.Situation.Now);
        return Streak.IfAny(new(after, schedule.Situation)) is { Best: > 0 } streak ? streak.Text : null;
    }

    // The noon dose, when the morning's is ticked in the afternoon.
    private static string? PassedOverToday(Schedule schedule, Change completion)
    {
        var main = schedule.Main;
        if (!main.Series.HasTimes || main.IsFromCompletion || main.Stamp is not { } done || completion.MoveOf(main)?.Stamp is not { } next)
        {
            return null;
        }

        var today = schedule.Situation.Today;
        var afterDone = Cursor.After(main.OccurrenceOrPosition(done)).OrLater(Cursor.From(today));
        string[] times =
        [
            .. main.Series.All(afterDone, schedule.Situation.Now.Date)
                .TakeWhile(passed => passed.At < next.At && passed.At <= schedule.Situation.Now)
                .Select(passed => Timestamp.Of(passed).TimeText)
                .OfType<string>(),
        ];
        return times.Length switch
        {
            0 => null,
            <= MostTimesNamed => $"passed over today's {Words.List(times)}",
            _ => $"passed over {times.Length} of today's times",
        };
    }
}
