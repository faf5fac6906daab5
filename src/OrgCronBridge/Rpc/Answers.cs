using System.Text.Json;
using System.Text.Json.Serialization;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Rpc;

internal sealed record ServerInfo(int Protocol, string Version);

/// <summary>A refusal. It is the data of an error, or the answer for one task of a batch.</summary>
/// <param name="Start">With <paramref name="End"/>, the offending characters of a rule.</param>
internal sealed record Fault(string Message, string? Field, int? Start, int? End, bool? NoRule)
{
    public static Fault Of(Refusal refusal) => new(
        refusal.Message,
        refusal.Field is { } field ? JsonNamingPolicy.CamelCase.ConvertName(field.ToString()) : null,
        refusal.Place?.Start.Value,
        refusal.Place?.End.Value,
        refusal.NoRule ? true : null);
}

/// <summary>Writes a warning as a <see cref="Fault"/>.</summary>
internal sealed class RefusalConverter : JsonConverter<Refusal>
{
    public override Refusal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException();

    public override void Write(Utf8JsonWriter writer, Refusal value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, Fault.Of(value), WireJson.Default.Fault);
}

internal sealed record YearNeeded(int Year);

/// <param name="Time">Such as <c>10:00-11:30</c>.</param>
internal sealed record DayAndTime(int Day, string? Time)
{
    public static DayAndTime Of(Timestamp stamp) => new(stamp.Day.Number(), stamp.TimeText);
}

internal sealed record TrackDescription(string Summary, IReadOnlyList<string> Details, string? Hint, DayAndTime[] Dates);

internal sealed record Description(
    TrackDescription? Scheduled, TrackDescription? Deadline, TrackDescription? Event, Refusal[]? Warnings)
{
    public static Description Of(Schedule schedule, bool restart, int count)
    {
        // A schedule that can never occur is refused here as it would be in earnest.
        _ = restart ? Alignment.Of(schedule, restart) : Completion.Of(schedule);
        Refusal[] warnings = [.. Core.Tasks.Views.Warnings.Lasting(schedule)];
        return new(For(EntryField.Scheduled), For(EntryField.Deadline), For(EntryField.Event), warnings is [] ? null : warnings);

        TrackDescription? For(EntryField field)
        {
            if (schedule.Tracks.FirstOrDefault(track => track.StampField == field) is not { } track)
            {
                return null;
            }

            var (summary, details, hint) = Explanation.Of(schedule, track);
            return new(summary, details, hint, [.. FutureDates.Ahead(schedule, track, restart).Take(count).Select(DayAndTime.Of)]);
        }
    }
}

/// <summary>A schedule in short.</summary>
/// <param name="Gap">The most days from one occurrence to the next.</param>
internal sealed record Summary(string Meaning, DayAndTime? Next, int Gap)
{
    public static Summary Of(Schedule schedule) => new(
        Explanation.Summarize(schedule.Main),
        FutureDates.Ahead(schedule, schedule.Main, restart: false).Select(DayAndTime.Of).FirstOrDefault(),
        Habit.LongestGap(schedule));
}

internal sealed record SyncAnswer(Change Change, string At, int Today, bool Logged)
{
    public static SyncAnswer Of(Sync sync) => new(sync.Change, Parameters.Format(sync.At), sync.Today.Number(), sync.IsLogged);
}

/// <summary>The answer for one task of a batch. Each method fills in its own part.</summary>
internal sealed record BatchAnswer(
    Fault? Fault = null,
    DayAndTime[]? Scheduled = null,
    DayAndTime[]? Deadline = null,
    DayAndTime[]? Event = null,
    int[]? Due = null,
    Refusal[]? Warnings = null,
    Summary? Summary = null,
    SyncAnswer? Sync = null,
    string[]? ScheduledLines = null,
    string[]? DeadlineLines = null,
    string[]? EventLines = null)
{
    private const int CharactersPerOccurrence = 16;

    /// <summary>The answer's share of <see cref="Limits.Occurrences"/>, which also keeps a batch within the message limit.</summary>
    internal int Weight => Math.Max(1, Days + (Texts.Sum(text => text?.Length ?? 0) / CharactersPerOccurrence));

    private int Days => (Scheduled?.Length ?? 0) + (Deadline?.Length ?? 0) + (Event?.Length ?? 0) + (Due?.Length ?? 0);

    private IEnumerable<string?> Texts =>
    [
        Fault?.Message, Summary?.Meaning, Sync?.Change.ToString(), .. (Warnings ?? []).Select(warning => warning.Message),
        .. ScheduledLines ?? [], .. DeadlineLines ?? [], .. EventLines ?? [],
    ];
}
