using System.Text.Json;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.RuleChanges;
using OrgCronBridge.Core.Tasks.Views;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

// The methods for one task.
internal sealed partial class Methods
{
    [JsonRpcMethod("task/complete", UseSingleObjectParameterDeserialization = true)]
    public Change Complete(JsonElement parameters) => Answer(parameters, (request, situation) =>
    {
        // A heading that is marked done is a task, whatever it was before.
        var schedule = new Schedule(EntryOf(request) with { Event = null }, situation);
        var change = Completion.Now(schedule);
        return change with { Warning = Warnings.After(schedule, change) };
    });

    [JsonRpcMethod("task/skip", UseSingleObjectParameterDeserialization = true)]
    public Change Skip(JsonElement parameters) => Answer(parameters, (request, situation) =>
    {
        var through = request.Through is { } text ? Timestamp.ParseProperty(text).OrRefuse().Day : (LocalDate?)null;
        return Completion.Skip(new(EntryOf(request), situation), through);
    });

    [JsonRpcMethod("task/align", UseSingleObjectParameterDeserialization = true)]
    public Change Align(JsonElement parameters) => Answer(parameters, (request, situation) =>
    {
        var schedule = new Schedule(EntryOf(request), situation);
        return request.Passed is null
            ? Alignment.Of(schedule, request.Restart == true)
            : Alignment.Adopt(schedule, Parameters.Within(request.Passed, "passed", 0, int.MaxValue));
    });

    [JsonRpcMethod("task/set", UseSingleObjectParameterDeserialization = true)]
    public Change Set(JsonElement parameters) => Answer(parameters, (request, situation) =>
    {
        var rule = new NewRule(EntryOf(request), Parameters.Required(request.Text, "text"), situation, request.Offered);
        var change = rule.Edits();
        return change with { Warning = Warnings.After(rule.Schedule, change) };
    });

    [JsonRpcMethod("task/offer", UseSingleObjectParameterDeserialization = true)]
    public string[] Offer(JsonElement parameters) => Answer<string[]>(parameters, (request, situation) =>
    {
        var entry = EntryOf(request);
        return (entry.Cron ?? EquivalentRule.For(entry, request.DateStyle, situation.Today)) is { } rule
            ? [ScheduleLine.Of(entry, rule, situation.Today)]
            : [];
    });

    [JsonRpcMethod("task/describe", UseSingleObjectParameterDeserialization = true)]
    public Description Describe(JsonElement parameters) => Answer(parameters, (request, situation) =>
    {
        var count = Parameters.Within(request.Count, "count", 0, Limits.Occurrences / 2);
        if (request.Text is null)
        {
            return Description.Of(new(EntryOf(request), situation), request.Restart == true, count);
        }

        var rule = new NewRule(EntryOf(request), request.Text, situation, request.Offered);
        return rule.Outcome() is { } outcome
            ? Description.Of(outcome, restart: false, count)
            : Description.Of(rule.Schedule, restart: true, count: 0);
    });

    private static Entry EntryOf(TaskRequest request) => Parameters.Required(request.Entry, "entry");
}
