using System.Text.Json.Serialization;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Export;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Rpc.Answers;

/// <summary>The answer for one task of a batch: its method's own kind, or else a <see cref="FaultAnswer"/>.</summary>
[JsonDerivedType(typeof(FaultAnswer))]
[JsonDerivedType(typeof(CheckAnswer))]
[JsonDerivedType(typeof(SummaryAnswer))]
[JsonDerivedType(typeof(SyncAnswer))]
[JsonDerivedType(typeof(ProjectAnswer))]
[JsonDerivedType(typeof(HabitAnswer))]
[JsonDerivedType(typeof(ExportAnswer))]
internal abstract record TaskAnswer
{
    /// <summary>The answer's share of <see cref="Limits.Occurrences"/>, which also keeps a batch within the message limit.</summary>
    public int Weight() => Math.Max(1, CountDays() + (Texts().Sum(text => text.Length) / CharactersPerOccurrence));

    protected virtual int CharactersPerOccurrence => 16;

    protected virtual int CountDays() => 0;

    protected virtual IEnumerable<string> Texts() => [];
}

internal sealed record FaultAnswer(Fault Fault) : TaskAnswer
{
    protected override IEnumerable<string> Texts() => [Fault.Message];
}

internal sealed record CheckAnswer(Refusal[]? Warnings) : TaskAnswer
{
    protected override IEnumerable<string> Texts() => (Warnings ?? []).Select(warning => warning.Message);
}

internal sealed record SummaryAnswer(Summary Summary) : TaskAnswer
{
    protected override IEnumerable<string> Texts() => [Summary.Meaning];
}

/// <summary>A schedule in short.</summary>
/// <param name="Gap">The most days from one occurrence to the next.</param>
internal sealed record Summary(string Meaning, DayAndTime? Next, int Gap, Streak? Streak);

/// <param name="Sync">Null unless the task was completed elsewhere.</param>
/// <param name="Anchors">For any other task, those that it needs for its next tick on a phone to be certain.</param>
internal sealed record SyncAnswer(CompletionElsewhere? Sync, Change? Anchors = null) : TaskAnswer
{
    protected override IEnumerable<string> Texts() => (Sync?.Change ?? Anchors) is { } change ? [change.ToString()] : [];
}

internal sealed record CompletionElsewhere(Change Change, string At, int Today, bool Logged, int Ticks);

/// <param name="CalledOff">True for an event that does not take place at its own timestamp.</param>
internal sealed record ProjectAnswer(DayAndTime[]? Scheduled, DayAndTime[]? Deadline, DayAndTime[]? Event, bool? CalledOff) : TaskAnswer
{
    protected override int CountDays() => (Scheduled?.Length ?? 0) + (Deadline?.Length ?? 0) + (Event?.Length ?? 0);
}

internal sealed record HabitAnswer(int[] Due) : TaskAnswer
{
    protected override int CountDays() => Due.Length;
}

internal sealed record ExportAnswer(string[]? ScheduledLines, string[]? DeadlineLines = null, string[]? EventLines = null) : TaskAnswer
{
    /// <summary>The zones that the lines name, to be handed to <c>zones/export</c>.</summary>
    public ZoneUse[]? Zones => ZoneUse.In(Texts()) is [_, ..] zones ? zones : null;

    // These lines are plain ASCII, so on the wire they are hardly longer than here.
    protected override int CharactersPerOccurrence => 64;

    protected override IEnumerable<string> Texts() => [.. ScheduledLines ?? [], .. DeadlineLines ?? [], .. EventLines ?? []];
}
