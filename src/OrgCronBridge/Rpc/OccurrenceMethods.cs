using OrgCronBridge.Core;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Occurrences;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Files;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Context;
using OrgCronBridge.Rpc.Requests;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

/// <summary>The methods for single occurrences of a task or an event.</summary>
internal sealed class OccurrenceMethods(CalendarFiles files)
{
    [JsonRpcMethod("occurrence/find")]
    public FoundOccurrence Find(OccurrenceRequest request) => RequestContext.Answer(request, files, situation =>
    {
        var schedule = new Schedule(request.RequiredEntry(), situation);
        var date = DayAndTime.Of(PickFor(request, schedule).Stamp with { EndTime = null });
        return new FoundOccurrence(date, IsDeadline: schedule.Main.StampField == EntryField.Deadline);
    });

    [JsonRpcMethod("occurrence/skip")]
    public PlanChange Skip(OccurrenceRequest request) => Answer(request, schedule =>
    {
        var through = Parameters.WrittenDay(request.Through);
        if (schedule.Main.Stamp is null && request.Date is null)
        {
            return CallingOff.OfTaskWithoutDate(schedule, through);
        }

        if (through is { } last)
        {
            var start = Parameters.WrittenDay(request.Date) is { } day
                ? Pick.FirstOfBreak(schedule, day, last)
                : PickFor(request, schedule);
            return Pause.Of(schedule, start, last);
        }

        return request.Date is not null && Pick.FirstOfWholeDay(schedule, request.Date) is { } first
            ? Pause.Of(schedule, first, first.Stamp.Day)
            : CallingOff.Of(schedule, PickFor(request, schedule));
    });

    [JsonRpcMethod("occurrence/move")]
    public PlanChange Move(OccurrenceRequest request) =>
        Answer(request, schedule => Moving.Of(schedule, PickFor(request, schedule), Parameters.Required(request.To, "to")));

    [JsonRpcMethod("occurrence/add")]
    public PlanChange Add(OccurrenceRequest request) =>
        Answer(request, schedule => Moving.Extra(schedule, Parameters.Required(request.Date, "date")));

    private static Pick PickFor(OccurrenceRequest request, Schedule schedule)
    {
        if (request.Date is not null)
        {
            return Pick.Named(schedule, request.Date);
        }

        if (request.Line is not { } line)
        {
            return Pick.Nearest(schedule);
        }

        EntryField? field = line.Of switch
        {
            "scheduled" => EntryField.Scheduled,
            "deadline" => EntryField.Deadline,
            "event" => EntryField.Event,
            null => null,
            _ => throw new BadParameterException("line.of must be scheduled, deadline or event"),
        };
        int? minute = line.Minute is null ? null : Parameters.Within(line.Minute, "line.minute", 0, 2 * NodaConstants.MinutesPerDay);
        return Pick.OnLine(schedule, new(Parameters.Day(line.Day, "line.day"), minute), field);
    }

    private PlanChange Answer(OccurrenceRequest request, Func<Schedule, PlanChange> work) =>
        RequestContext.Answer(request, files, situation =>
        {
            var schedule = new Schedule(request.RequiredEntry(), situation);
            var plan = work(schedule);
            return plan with { Change = PhoneRepeater.AddTo(SubtaskDays.AddTo(plan.Change, schedule), schedule.Entry, situation) };
        });
}
