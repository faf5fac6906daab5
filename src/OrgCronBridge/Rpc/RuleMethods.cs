using OrgCronBridge.Core;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Views;
using OrgCronBridge.Files;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Context;
using OrgCronBridge.Rpc.Requests;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

/// <summary>The methods for a rule that belongs to no task.</summary>
internal sealed class RuleMethods(CalendarFiles files)
{
    [JsonRpcMethod("cron/occurrences")]
    public static string[] Occurrences(OccurrencesRequest request)
    {
        var rule = ReadRule(request.Rule, dayAnd: request.DayAnd == true, keepSeconds: request.ByMinute != true);
        var after = Parameters.Time(request.After, "after");
        var weekend = Parameters.WeekendOf(request.Weekend);
        var series = StandaloneRule.From(rule, after, weekend, Parameters.SearchYears(request.SearchYears));
        return [.. series.All(Cursor.After(after)).Take(Parameters.Count(request.Count)).Select(next => IsoTime.Format(next.At))];
    }

    [JsonRpcMethod("cron/days")]
    public static int[] Days(DaysRequest request)
    {
        var rule = ReadRule(request.Rule, dayAnd: false, keepSeconds: false);
        var stretch = Parameters.Stretch(request.First, request.Last);
        var series = StandaloneRule.From(rule, stretch.Start.AtMidnight(), Parameters.WeekendOf(request.Weekend));
        return [.. series.FirstOfEachDay(Cursor.From(stretch.Start), stretch.End).Select(next => next.Day.Number())];
    }

    [JsonRpcMethod("diary/days")]
    public DayAndTime[] DiaryDays(DiaryRequest request) => RequestContext.Answer(request, files, situation =>
    {
        var stretch = Parameters.Stretch(request.First, request.Last, Limits.TimesPerDay);
        return StandaloneRule.InDiary(Parameters.Required(request.Text, "text"), situation, stretch).Select(DayAndTime.Of).ToArray();
    });

    private static Rule ReadRule(string? rule, bool dayAnd, bool keepSeconds) =>
        RuleReader.Read(Parameters.Required(rule, "rule"), dayAnd, keepSeconds).OrRefuse();
}
