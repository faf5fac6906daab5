using System.Text.Json;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Views;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

// The methods for a rule that belongs to no task.
internal sealed partial class Methods
{
    [JsonRpcMethod("cron/occurrences", UseSingleObjectParameterDeserialization = true)]
    public string[] Occurrences(JsonElement parameters)
    {
        var request = Parameters.Read(parameters, WireJson.Default.OccurrencesRequest);
        var rule = ReadRule(request.Rule, request.DayAnd, keepSeconds: request.ByMinute != true);
        var after = Parameters.Time(request.After, "after");
        var series = StandaloneRule.From(rule, after, Parameters.Weekend(request.Weekend), Parameters.SearchYears(request.SearchYears));
        return [.. series.All(Cursor.After(after)).Take(Parameters.Count(request.Count)).Select(next => Parameters.Format(next.At))];
    }

    [JsonRpcMethod("cron/days", UseSingleObjectParameterDeserialization = true)]
    public int[] Days(JsonElement parameters)
    {
        var request = Parameters.Read(parameters, WireJson.Default.DaysRequest);
        var rule = ReadRule(request.Rule, dayAnd: false, keepSeconds: false);
        var stretch = Parameters.Stretch(request.First, request.Last);
        var series = StandaloneRule.From(rule, stretch.Start.AtMidnight(), Parameters.Weekend(request.Weekend));
        return [.. series.FirstOfEachDay(Cursor.From(stretch.Start), stretch.End).Select(next => next.Day.Number())];
    }

    [JsonRpcMethod("diary/days", UseSingleObjectParameterDeserialization = true)]
    public DayAndTime[] DiaryDays(JsonElement parameters) => Answer<DayAndTime[]>(parameters, (request, situation) =>
    {
        var stretch = Parameters.Stretch(request.First, request.Last, Limits.TimesPerDay);
        return [.. StandaloneRule.InDiary(Parameters.Required(request.Text, "text"), situation, stretch).Select(DayAndTime.Of)];
    });

    private static Rule ReadRule(string? rule, bool? dayAnd, bool keepSeconds) =>
        RuleReader.Read(Parameters.Required(rule, "rule"), dayAnd == true, keepSeconds).OrRefuse();
}
