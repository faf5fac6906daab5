using OrgCronBridge.Core;
using OrgCronBridge.Core.Tasks;

namespace OrgCronBridge.Rpc;

internal sealed record ServerInfo(int Protocol, string Version);

/// <summary>A refusal. It is the data of an error, or the answer for one task of a batch.</summary>
/// <param name="Start">With <paramref name="End"/>, the offending characters of a rule.</param>
internal sealed record Fault(string Message, string? Field, int? Start, int? End, bool? NoRule)
{
    public static Fault Of(Refusal refusal) => new(
        refusal.Message,
        refusal.Field is { } field ? System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(field.ToString()) : null,
        refusal.Place?.Start.Value,
        refusal.Place?.End.Value,
        refusal.NoRule ? true : null);
}

internal sealed record YearNeeded(int Year);

/// <param name="Time">Such as <c>10:00-11:30</c>.</param>
internal sealed record DayAndTime(int Day, string? Time)
{
    public static DayAndTime Of(Timestamp stamp) => new(stamp.Day.Number(), stamp.TimeText);
}

internal sealed record TrackDescription(string Summary, IReadOnlyList<string> Details, string? Hint, DayAndTime[] Dates);

internal sealed record Description(TrackDescription? Scheduled, TrackDescription? Deadline, TrackDescription? Event);

/// <summary>The answer for one task of a batch. Each method fills in its own part.</summary>
internal sealed record BatchAnswer(
    Fault? Fault = null,
    DayAndTime[]? Scheduled = null,
    DayAndTime[]? Deadline = null,
    DayAndTime[]? Event = null,
    int[]? Due = null,
    string[]? ScheduledLines = null,
    string[]? DeadlineLines = null,
    string[]? EventLines = null)
{
    private const int CharactersPerOccurrence = 16;

    /// <summary>The answer's share of <see cref="Limits.Occurrences"/>, which also keeps a batch within the message limit.</summary>
    internal int Weight => Math.Max(1, Days + (Texts.Sum(text => text?.Length ?? 0) / CharactersPerOccurrence));

    private int Days => (Scheduled?.Length ?? 0) + (Deadline?.Length ?? 0) + (Event?.Length ?? 0) + (Due?.Length ?? 0);

    private IEnumerable<string?> Texts => [Fault?.Message, .. ScheduledLines ?? [], .. DeadlineLines ?? [], .. EventLines ?? []];
}
