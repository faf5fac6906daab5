using OrgCronBridge.Core;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.RuleChanges;
using OrgCronBridge.Core.Tasks.Views;
using OrgCronBridge.Files;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Context;
using OrgCronBridge.Rpc.Requests;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

/// <summary>The methods for one task.</summary>
internal sealed class TaskMethods(CalendarFiles files)
{
    [JsonRpcMethod("task/complete")]
    public Change Complete(CompleteRequest request) => RequestContext.Answer(request, files, situation =>
    {
        // A heading that is marked done is a task, whatever it was before.
        var schedule = new Schedule(request.RequiredEntry() with { Event = null }, situation);
        var dates = SubtaskDays.AddTo(Completion.Now(schedule), schedule);
        var change = PhoneRepeater.AddTo(dates, schedule.Entry.CompletedAt(situation.Now), situation);
        return change with { Warning = Warnings.After(schedule, change), Remark = Remarks.On(schedule, change) };
    });

    [JsonRpcMethod("task/skip")]
    public Change Skip(SkipRequest request) => RequestContext.Answer(request, files, situation =>
    {
        var through = Parameters.WrittenDay(request.Through);
        return PhoneRepeater.AddTo(Completion.Skip(new(request.RequiredEntry(), situation), through), request.RequiredEntry(), situation);
    });

    [JsonRpcMethod("task/align")]
    public Change Align(AlignRequest request) => RequestContext.Answer(request, files, situation =>
    {
        var schedule = new Schedule(request.RequiredEntry(), situation);
        return request.Passed is null
            ? PhoneRepeater.AddTo(Alignment.Of(schedule, restart: request.Restart == true), schedule.Entry, situation)
            : Alignment.Adopt(schedule, Parameters.NotNegative(request.Passed, "passed"));
    });

    [JsonRpcMethod("task/set")]
    public Change Set(SetRequest request) => RequestContext.Answer(request, files, situation =>
    {
        var rule = new NewRule(request.RequiredEntry(), Parameters.Required(request.Text, "text"), situation, request.Offered);
        var change = PhoneRepeater.AddTo(rule.Edits(), request.RequiredEntry(), situation);
        return change with { Warning = Warnings.After(rule.Schedule, change) };
    });

    [JsonRpcMethod("task/offer")]
    public string[] Offer(OfferRequest request) => RequestContext.Answer<string[]>(request, files, situation =>
    {
        var entry = request.RequiredEntry();
        var rule = entry.Cron ?? EquivalentRule.For(entry, request.DateStyle, situation.Today);
        return rule is null ? [] : [ScheduleLine.Of(entry, rule, situation.Today)];
    });

    [JsonRpcMethod("task/describe")]
    public Description Describe(DescribeRequest request) => RequestContext.Answer(request, files, situation =>
    {
        var count = Parameters.Within(request.Count, "count", 0, Limits.Occurrences / 2);
        if (request.Text is null)
        {
            var schedule = new Schedule(request.RequiredEntry(), situation);
            return Description.Of(schedule, restart: request.Restart == true, count) with { Streak = Streak.IfAny(schedule) };
        }

        var rule = new NewRule(request.RequiredEntry(), request.Text, situation, request.Offered);
        return rule.Outcome() is { } outcome
            ? Description.Of(outcome, restart: false, count)
            : Description.Of(rule.Schedule, restart: true, count: 0);
    });
}
