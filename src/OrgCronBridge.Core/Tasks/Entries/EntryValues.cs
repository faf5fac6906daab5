using System.Diagnostics.CodeAnalysis;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>The texts of an entry that are of use even if the entry is faulty, each read once. Nothing is refused here.</summary>
/// <remarks>
/// A bad entry can still be given a new rule, and a bad timestamp that no rule moves does no harm. So each value is null if it is
/// absent, and otherwise holds either what it means or why it is bad.
/// </remarks>
internal sealed class EntryValues
{
    public EntryValues(Entry entry)
    {
        Entry = entry;
        DayAnd = TypedText.Flag(entry.DayAnd);

        var deadlineFlag = TypedText.Flag(entry.DeadlineRule);
        MovesDeadline = deadlineFlag == true;
        DeadlineRuleText = deadlineFlag is null ? entry.DeadlineRule : null;

        Interval = IsGiven(entry.Interval) ? RepeaterReader.ReadInterval(entry.Interval) : default(Parsed<RepeatInterval>?);
        Start = ReadDate(entry.Start);
        Until = ReadDate(entry.Until);
        Anchor = ReadDate(entry.Anchor);
        DeadlineAnchor = ReadDate(entry.DeadlineAnchor);
        Scheduled = ReadStamp(entry.Scheduled);
        Deadline = ReadStamp(entry.Deadline);
        Event = ReadStamp(entry.Event);

        // Org finds a repeater even in a timestamp that we cannot read.
        ScheduledRepeater = Repeater.In(entry.Scheduled);
        DeadlineRepeater = Repeater.In(entry.Deadline);
        EventRepeater = Repeater.In(entry.Event);
    }

    public Entry Entry { get; }

    /// <summary>Null if REPEAT_DAY_AND is neither a yes nor a no.</summary>
    public bool? DayAnd { get; }

    /// <summary>Whether REPEAT_DEADLINE is a yes.</summary>
    public bool MovesDeadline { get; }

    /// <summary>REPEAT_DEADLINE, if it is neither a yes nor a no and so must be a rule.</summary>
    public string? DeadlineRuleText { get; }

    public Parsed<RepeatInterval>? Interval { get; }

    public Parsed<Timestamp>? Start { get; }

    public Parsed<Timestamp>? Until { get; }

    public Parsed<Timestamp>? Anchor { get; }

    public Parsed<Timestamp>? DeadlineAnchor { get; }

    public Parsed<Timestamp>? Scheduled { get; }

    public Parsed<Timestamp>? Deadline { get; }

    public Parsed<Timestamp>? Event { get; }

    public Repeater? ScheduledRepeater { get; }

    public Repeater? DeadlineRepeater { get; }

    public Repeater? EventRepeater { get; }

    /// <summary>Read on need, since few requests ask about the past.</summary>
    public CompletionTimes CompletionTimes => field ??= new(Entry);

    /// <summary>Whether a property holds a rule or an interval, good or bad.</summary>
    public bool HasOwnRule => IsGiven(Entry.Cron) || Interval is not null || DeadlineRuleText is not null;

    /// <summary>Org's own repeater, if it is to serve as the rule because a property asks more of it than Org can do.</summary>
    public Repeater? RepeaterRule =>
        !HasOwnRule && AsksMoreThanOrgCanDo ? ScheduledRepeater ?? DeadlineRepeater ?? EventRepeater : null;

    /// <summary>Whether the entry is ours to repeat, by a rule of its own or by Org's repeater.</summary>
    public bool HasSchedule => HasOwnRule || RepeaterRule is not null;

    private bool AsksMoreThanOrgCanDo =>
        new[] { Entry.Until, Entry.Count, Entry.Skip, Entry.Shift, Entry.Lead, Entry.Except, Entry.Also }.Any(IsGiven);

    /// <summary>An empty property is the same as none.</summary>
    public static bool IsGiven([NotNullWhen(true)] string? value) => !string.IsNullOrWhiteSpace(value);

    private static Parsed<Timestamp>? ReadStamp(string? text) => text is null ? default(Parsed<Timestamp>?) : Timestamp.Parse(text);

    private static Parsed<Timestamp>? ReadDate(string? text) =>
        IsGiven(text) ? Timestamp.ParseProperty(text) : default(Parsed<Timestamp>?);
}
