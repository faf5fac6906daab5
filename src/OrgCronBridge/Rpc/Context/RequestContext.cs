using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Files;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Rpc.Context;

/// <summary>A request's <see cref="Core.Tasks.Entries.Situation"/>, and the notes of what it turns out to lack.</summary>
/// <remarks>
/// Calendars and the local zone are read once, and only if an entry needs them. For a client that sends no <c>calendarNames</c>
/// nothing is ever noted: the first thing that is lacking stops the work.
/// </remarks>
internal sealed class RequestContext
{
    private readonly SituationRequest request;
    private readonly KnownYears years;
    private DateTimeZone? localZone;

    public RequestContext(SituationRequest request, CalendarFiles files)
    {
        this.request = request;
        years = new(request.Years ?? [], CanAskForMore ? NoteYear : null);

        var budget = new SearchBudget();
        var requestFiles = new RequestFiles(files, budget);
        var sent = new SentCalendars(request.Calendars ?? [], years, requestFiles, CalendarUse.DaysOff);
        var sentEvents = new SentCalendars(request.Calendars ?? [], years, requestFiles, CalendarUse.Events);
        var now = Parameters.Time(request.Now, "now");
        var today = request.Today is null ? now.Date : Parameters.Day(request.Today, "today");
        var searchYears = Parameters.SearchYears(request.SearchYears);
        Needs = new(CanAskForMore ? WhatWasSent(sent) : Context.Needs.None, now.Date, searchYears);

        var unsent = new UnsentCalendars(request.CalendarNames ?? [], years, Needs);
        Situation = new(now, today)
        {
            SearchYears = searchYears,
            DayStartHour = Parameters.Within(request.DayStartHour ?? 0, "dayStartHour", 0, 24),
            Weekend = Parameters.WeekendOf(request.Weekend),
            DaysOff = request.DaysOff,
            HasPhoneRepeaters = request.PhoneRepeater == true,
            Budget = budget,
            FindCalendar = name => sent.Find(name) ?? unsent.Find(name),
            FindEvents = name => sentEvents.Find(name) ?? unsent.Find(name),
            LocalZone = () => localZone ??= ReadLocalZone(),
        };
    }

    public Situation Situation { get; }

    public NeedsTracker Needs { get; }

    private bool CanAskForMore => request.CalendarNames is not null;

    /// <summary>Gives the result of some work in the request's situation, or else asks the client for what that lacked.</summary>
    public static T Answer<T>(SituationRequest request, CalendarFiles files, Func<Situation, T> work)
    {
        var context = new RequestContext(request, files);
        return context.Needs.AnswerOrAsk(() => work(context.Situation));
    }

    private Needs WhatWasSent(SentCalendars calendars) => new(
        calendars.Names(),
        request.Years is null ? [] : [.. request.Years.Distinct().Order()],
        request.Offsets is null ? null : true);

    private void NoteYear(int year) => Needs.NoteYear(year);

    private ReportedZone ReadLocalZone()
    {
        if (request.Offsets is not null || !CanAskForMore)
        {
            return new(ClockChanges.Read(request.Offsets ?? []), years);
        }

        // UTC stands in. Offsets are noted only when it is looked at, which it is not for a rule without a time of day.
        var noYears = new KnownYears([], noteMissing: year =>
        {
            Needs.NoteOffsets();
            years.Require(year);
        });
        return new([(Instant.MinValue, Offset.Zero)], noYears);
    }
}
