using System.Text.Json;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

// The methods for many tasks.
internal sealed partial class Methods
{
    [JsonRpcMethod("tasks/check", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Check(JsonElement parameters) => Batch(parameters, (_, _, schedule) =>
    {
        Completion.Of(schedule);
        Refusal[] warnings = [.. Warnings.Of(schedule)];
        return new(Warnings: warnings is [] ? null : warnings);
    });

    [JsonRpcMethod("tasks/describe", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Summarize(JsonElement parameters) =>
        Batch(parameters, (_, _, schedule) => new(Summary: Summary.Of(schedule)));

    [JsonRpcMethod("tasks/sync", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Synchronize(JsonElement parameters) =>
        Batch(parameters, (_, _, schedule) => new(Sync: Sync.Of(schedule) is { } sync ? SyncAnswer.Of(sync) : null));

    [JsonRpcMethod("tasks/project", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Project(JsonElement parameters) => Batch(parameters, (request, _, schedule) =>
    {
        var perDay = Parameters.PerDay(request.PerDay);
        var (scheduled, deadline, @event) = ForEachStamp(schedule, track =>
        {
            var stamps = request.Latest == true
                ? new[] { FutureDates.Latest(schedule, track) }.OfType<Timestamp>()
                : FutureDates.Days(schedule, track, Parameters.Stretch(request.First, request.Last, 2 * perDay), perDay);
            return stamps.Take(Parameters.Count(request.Count ?? Limits.Occurrences)).Select(DayAndTime.Of).ToArray();
        });
        return new(Scheduled: scheduled, Deadline: deadline, Event: @event);
    });

    [JsonRpcMethod("tasks/habits", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Habits(JsonElement parameters) => Batch(parameters, (request, item, schedule) =>
    {
        var done = (item.Done ?? []).Select(day => Parameters.Day(day, "done"));
        var slack = Parameters.Within(item.Slack ?? 0, "slack", 0, int.MaxValue);
        var due = Habit.DueDays(schedule, done, slack, Parameters.Stretch(request.First, request.Last));
        return new(Due: [.. due.Select(day => day.Number())]);
    });

    // Answers as many tasks as the limits of one request allow, and always one. The client asks again for the rest.
    private List<BatchAnswer> Batch(JsonElement parameters, Func<TaskRequest, BatchItem, Schedule, BatchAnswer> answerOne) =>
        Answer(parameters, (request, situation, needs) => Batch(request, situation, needs, answerOne));

    private static List<BatchAnswer> Batch(
        TaskRequest request, Situation situation, NeedsTracker? needs, Func<TaskRequest, BatchItem, Schedule, BatchAnswer> answerOne)
    {
        List<BatchAnswer> answers = [];
        var weight = 0;
        foreach (var item in Parameters.Required(request.Tasks, "tasks"))
        {
            var lackingBefore = needs?.Lacking;
            BatchAnswer answer;
            try
            {
                BatchAnswer Work() => answerOne(request, item!, new(Parameters.Required(item?.Entry, "entry"), situation));
                answer = needs is null || answers.Count > 0 ? Work() : needs.RefuseIfOutOfYears(Work);
            }
            catch (RefusalException refused)
            {
                answer = new(Fault.Of(refused.Refusal));
            }

            weight += answer.Weight;
            if (answers.Count > 0 && (weight > Limits.Occurrences || situation.Budget.IsSpent || needs?.HasTooManyYearsToShare == true))
            {
                needs?.Lacking = lackingBefore!;
                break;
            }

            answers.Add(answer);
        }

        return answers;
    }
}
