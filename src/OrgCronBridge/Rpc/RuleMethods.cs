using OrgCronBridge.Core;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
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
    public string[] Occurrences(OccurrencesRequest request)
    {
        var rule = Parameters.Required(request.Rule, "rule");
        var after = Parameters.Time(request.After, "after");
        return RequestContext.Answer<string[]>(request with { Now = request.After }, files, situation =>
        {
            situation = situation with { KeepSeconds = request.ByMinute != true };
            var series = StandaloneRule.From(rule, request.DayAnd == true, after, situation);
            return [.. series.All(Cursor.After(after)).Take(Parameters.Count(request.Count)).Select(next => IsoTime.Format(next.At))];
        });
    }

    [JsonRpcMethod("cron/days")]
    public static int[] Days(DaysRequest request)
    {
        var rule = Parameters.Required(request.Rule, "rule");
        var stretch = Parameters.Stretch(request.First, request.Last);
        Situation situation = new(stretch.Start.AtMidnight(), stretch.Start) { Weekend = Parameters.WeekendOf(request.Weekend) };
        var series = StandaloneRule.From(rule, dayAnd: false, situation.Now, situation);
        return [.. series.FirstOfEachDay(Cursor.From(stretch.Start), stretch.End).Select(next => next.Day.Number())];
    }

    [JsonRpcMethod("diary/days")]
    public DayAndTime[] DiaryDays(DiaryRequest request) => RequestContext.Answer(request, files, situation =>
    {
        var stretch = Parameters.Stretch(request.First, request.Last, Limits.TimesPerDay);
        return StandaloneRule.InDiary(Parameters.Required(request.Text, "text"), situation, stretch).Select(DayAndTime.Of).ToArray();
    });
}
