using OrgCronBridge.Core;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
using OrgCronBridge.Files;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Context;
using OrgCronBridge.Rpc.Requests;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

/// <summary>The methods for many tasks.</summary>
internal sealed class BatchMethods(CalendarFiles files)
{
    [JsonRpcMethod("tasks/check")]
    public List<TaskAnswer> Check(BatchRequest request) => BatchFor(request).Answer(request.Tasks, (_, schedule) =>
    {
        Completion.RefuseIfNeverOccurs(schedule);
        Refusal[] warnings = [.. Warnings.Of(schedule)];
        return new CheckAnswer(warnings is [] ? null : warnings);
    });

    [JsonRpcMethod("tasks/describe")]
    public List<TaskAnswer> Describe(BatchRequest request) => BatchFor(request).Answer(request.Tasks, (_, schedule) =>
    {
        var meaning = Explanation.Summarize(schedule, schedule.Main);
        var next = FutureDates.Ahead(schedule, schedule.Main, restart: false).Select(DayAndTime.Of).FirstOrDefault();
        return new SummaryAnswer(new(meaning, next, Habit.LongestGap(schedule), Streak.IfAny(schedule)));
    });

    [JsonRpcMethod("tasks/sync")]
    public List<TaskAnswer> Synchronize(BatchRequest request) => BatchFor(request).Answer(request.Tasks, (_, schedule) =>
    {
        if (Sync.Of(schedule) is not { } sync)
        {
            return new SyncAnswer(Sync: null, Sync.AnchorsFor(schedule));
        }

        var dates = sync.Ticks > 0 ? SubtaskDays.AddTo(sync.Change, schedule) : sync.Change;
        var change = PhoneRepeater.AddTo(dates, schedule.Entry, schedule.Situation);
        return new SyncAnswer(new(change, IsoTime.Format(sync.At), sync.Today.Number(), sync.IsLogged, sync.Ticks));
    });

    [JsonRpcMethod("tasks/project")]
    public List<TaskAnswer> Project(ProjectRequest request) => BatchFor(request).Answer(request.Tasks, (_, schedule) =>
    {
        var perDay = Parameters.Within(request.PerDay ?? 1, "perDay", 1, Limits.TimesPerDay);
        var (scheduled, deadline, @event) = ByTimestamp.Of(schedule, track =>
            Repeats(request, schedule, track, perDay)
                .Take(Parameters.Count(request.Count ?? Limits.Occurrences))
                .Select(DayAndTime.Of)
                .ToArray());
        return new ProjectAnswer(scheduled, deadline, @event, FutureDates.IsFirstCalledOff(schedule) ? true : null);
    });

    [JsonRpcMethod("tasks/habits")]
    public List<TaskAnswer> Habits(HabitsRequest request) => BatchFor(request).Answer(request.Tasks, (habit, schedule) =>
    {
        var done = (habit.Done ?? []).Select(day => Parameters.Day(day, "done"));
        var slack = Parameters.NotNegative(habit.Slack ?? 0, "slack");
        var due = Habit.DueDays(schedule, done, slack, Parameters.Stretch(request.First, request.Last));
        return new HabitAnswer([.. due.Select(day => day.Number())]);
    });

    private static IEnumerable<Timestamp> Repeats(ProjectRequest request, Schedule schedule, Track track, int perDay)
    {
        if (request.Latest == true)
        {
            return FutureDates.Latest(schedule, track) is { } latest ? [latest] : [];
        }

        // An entry can have two timestamps that repeat.
        var stretch = Parameters.Stretch(request.First, request.Last, 2 * perDay);
        return FutureDates.Days(schedule, track, stretch, perDay);
    }

    private Batch BatchFor(SituationRequest request) => new(new RequestContext(request, files));
}
