using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Rpc;

// The parameters of the methods in docs/protocol.md. Any may be missing from what a client sends.
// Times are written as 2026-03-06T09:00:00, and days as Emacs's calendar numbers them.

internal sealed record NamesRequest(string? Of, string? Prefix);

internal sealed record OccurrencesRequest(
    string? Rule, string? After, int? Count, bool? DayAnd, bool? ByMinute, int? SearchYears, int[]? Weekend);

internal sealed record DaysRequest(string? Rule, int? First, int? Last, int[]? Weekend);

/// <summary>Serves every <c>task/</c> and <c>tasks/</c> method; each reads the part that it needs.</summary>
internal sealed record TaskRequest(
    string? Now,
    int? Today,
    int? DayStartHour,
    int? SearchYears,
    string?[]? CalendarNames,
    NamedCalendar?[]? Calendars,
    int[]? Weekend,
    int[]? Years,
    long[]?[]? Offsets,
    Entry? Entry,
    BatchItem?[]? Tasks,
    bool? Restart,
    string? Text,
    string? Offered,
    string? Through,
    string? DateStyle,
    int? Passed,
    int? First,
    int? Last,
    int? Count,
    int? PerDay,
    bool? Latest,
    string? ExportZone,
    string? ExportFormat,
    int? ExportMinutes,
    string?[]? ExportTodo);

/// <param name="Done">A habit's days of completion.</param>
internal sealed record BatchItem(Entry? Entry, int[]? Done, int? Slack);
