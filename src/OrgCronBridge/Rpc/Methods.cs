using System.Reflection;
using System.Text.Json;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks;
using PolyType;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

/// <summary>The methods of docs/protocol.md. They take raw JSON, so that a bad parameter is refused in our words.</summary>
[GenerateShape(IncludeMethods = MethodShapeFlags.PublicInstance)]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "StreamJsonRpc calls instance methods.")]
internal sealed partial class Methods
{
    /// <summary>Goes up when the package can no longer work with an older program.</summary>
    internal const int Protocol = 1;

    private readonly CalendarFiles files = new();

    [JsonRpcMethod("server/info")]
    public ServerInfo Info() =>
        new(Protocol, typeof(Methods).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion);

    [JsonRpcMethod("cron/occurrences", UseSingleObjectParameterDeserialization = true)]
    public string[] Occurrences(JsonElement parameters)
    {
        var request = Parameters.Read(parameters, WireJson.Default.OccurrencesRequest);
        var rule = ReadRule(request.Rule, request.DayAnd, keepSeconds: request.ByMinute != true);
        var series = new Series(new(rule.Pattern), new(), Parameters.SearchYears(request.SearchYears));
        var cursor = Cursor.After(Parameters.Time(request.After, "after"));
        return [.. series.All(cursor).Take(Parameters.Count(request.Count)).Select(next => Parameters.Format(next.At))];
    }

    [JsonRpcMethod("cron/days", UseSingleObjectParameterDeserialization = true)]
    public int[] Days(JsonElement parameters)
    {
        var request = Parameters.Read(parameters, WireJson.Default.DaysRequest);
        var series = new Series(new(ReadRule(request.Rule, dayAnd: false, keepSeconds: false).Pattern), new());
        var stretch = Parameters.Stretch(request.First, request.Last);
        return [.. Projection.FirstOfEachDay(series, Cursor.From(stretch.Start), stretch.End).Select(next => next.Day.Number())];
    }

    [JsonRpcMethod("task/complete", UseSingleObjectParameterDeserialization = true)]
    public Change Complete(JsonElement parameters) => Completion.Of(ReadSchedule(parameters, out _));

    [JsonRpcMethod("task/align", UseSingleObjectParameterDeserialization = true)]
    public Change Align(JsonElement parameters) => Alignment.Of(ReadSchedule(parameters, out var request), request.Restart == true);

    [JsonRpcMethod("task/describe", UseSingleObjectParameterDeserialization = true)]
    public Description Describe(JsonElement parameters)
    {
        var schedule = ReadSchedule(parameters, out var request);
        var count = Parameters.Within(request.Count, "count", 0, Limits.Occurrences / 2);
        var restart = request.Restart == true;

        // A schedule that can never occur is refused here as it would be in earnest.
        _ = restart ? Alignment.Of(schedule, restart) : Completion.Of(schedule);
        var (scheduled, deadline, @event) = ForEachStamp(schedule, track =>
        {
            var (summary, details, hint) = Meaning.Of(schedule, track);
            var dates = Projection.Ahead(schedule, track, restart).Take(count);
            return new TrackDescription(summary, details, hint, [.. dates.Select(DayAndTime.Of)]);
        });
        return new(scheduled, deadline, @event);
    }

    [JsonRpcMethod("tasks/check", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Check(JsonElement parameters) => Batch(parameters, (_, _, schedule) =>
    {
        Completion.Of(schedule);
        return new();
    });

    [JsonRpcMethod("tasks/project", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Project(JsonElement parameters) => Batch(parameters, (request, _, schedule) =>
    {
        var (scheduled, deadline, @event) = ForEachStamp(schedule, track =>
        {
            var stamps = request.Latest == true
                ? new[] { Projection.Latest(schedule, track) }.OfType<Timestamp>()
                : Projection.Days(schedule, track, Parameters.Stretch(request.First, request.Last), Parameters.PerDay(request.PerDay));
            return stamps.Take(Parameters.Count(request.Count ?? Limits.Occurrences)).Select(DayAndTime.Of).ToArray();
        });
        return new(Scheduled: scheduled, Deadline: deadline, Event: @event);
    });

    [JsonRpcMethod("tasks/habits", UseSingleObjectParameterDeserialization = true)]
    public List<BatchAnswer> Habits(JsonElement parameters) => Batch(parameters, (request, item, schedule) =>
    {
        var done = (item.Done ?? []).Select(day => Parameters.Day(day, "done"));
        var due = Habit.DueDays(schedule, done, Parameters.Within(item.Slack ?? 0, "slack", 0, int.MaxValue), Parameters.Stretch(request.First, request.Last));
        return new(Due: [.. due.Select(day => day.Number())]);
    });

    private static Rule ReadRule(string? rule, bool? dayAnd, bool keepSeconds) =>
        RuleReader.Read(Parameters.Required(rule, "rule"), dayAnd == true, keepSeconds).OrRefuse();

    private static (T? Scheduled, T? Deadline, T? Event) ForEachStamp<T>(Schedule schedule, Func<Track, T> answer)
    {
        return (For(EntryField.Scheduled), For(EntryField.Deadline), For(EntryField.Event));

        T? For(EntryField field) => schedule.Tracks.Where(track => track.StampField == field).Select(answer).SingleOrDefault();
    }

    private Schedule ReadSchedule(JsonElement parameters, out TaskRequest request)
    {
        request = Parameters.Read(parameters, WireJson.Default.TaskRequest);
        return new(Parameters.Required(request.Entry, "entry"), new SituationReader(request, files).Read());
    }

    // Answers as many tasks as the limits of one request allow, and always one. The client asks again for the rest.
    private List<BatchAnswer> Batch(JsonElement parameters, Func<TaskRequest, BatchItem, Schedule, BatchAnswer> answerOne)
    {
        var request = Parameters.Read(parameters, WireJson.Default.TaskRequest);
        var situation = new SituationReader(request, files).Read();
        List<BatchAnswer> answers = [];
        var weight = 0;
        foreach (var item in Parameters.Required(request.Tasks, "tasks"))
        {
            BatchAnswer answer;
            try
            {
                answer = answerOne(request, item!, new(Parameters.Required(item?.Entry, "entry"), situation));
            }
            catch (RefusalException refused)
            {
                answer = new(Fault.Of(refused.Refusal));
            }

            weight += answer.Weight;
            if (answers.Count > 0 && (weight > Limits.Occurrences || situation.Budget.IsSpent))
            {
                break;
            }

            answers.Add(answer);
        }

        return answers;
    }
}
