using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>The rule that an entry has when it is given a new schedule, and what goes with it. It may be bad, or missing.</summary>
internal sealed class OldRule
{
    private readonly EntryValues values;
    private readonly Situation situation;
    private readonly Rule? rule;

    public OldRule(EntryValues values, Situation situation)
    {
        this.values = values;
        this.situation = situation;
        rule = Read(Entry.Cron ?? values.RepeaterRule?.InWords() ?? EquivalentRule.ForInterval(values));
        Track = Schedule.OrNull(values, situation)?.Main;
    }

    /// <summary>The main track as it is. Null if the entry has no schedule, or a faulty one.</summary>
    public Track? Track { get; }

    private Entry Entry => values.Entry;

    private Timestamp? Anchor => values.Anchor?.OrNull();

    /// <summary>Whether a text says the same, in whichever spelling.</summary>
    public bool Means(string text) => rule is not null && rule.InWords() == Read(text)?.InWords();

    /// <summary>The same, but an end or days off in the words of either make no difference.</summary>
    public bool MeansButForBounds(string text) => rule is not null && rule.InWordsUnbounded() == Read(text)?.InWordsUnbounded();

    /// <summary>The entry, for a schedule that has this rule still. An unreadable anchor is no reason to refuse that.</summary>
    public Entry EntryForSameRule() => WithTodaysCompletion() with { Anchor = Anchor is null ? null : Entry.Anchor };

    /// <summary>The entry without what served only this rule.</summary>
    public Entry EntryForOtherRule() => WithoutRulesEnd(WithTodaysCompletion()) with
    {
        Start = IsStartOnlyForThisRule() ? null : Entry.Start,

        // The anchor is about to be replaced. All that it can still tell is that the old rule gave the task's date.
        Anchor = IsAnchorOnAStamp() ? Entry.Anchor : null,
    };

    private static bool CountsFromStart(Rule? rule) => rule is not null && rule.Pattern.NeedsStart && !rule.FromCompletion;

    // "Every other Tuesday" counts from the start. So may REPEAT_INTERVAL and a deadline's rule, and those stay.
    private bool IsStartOnlyForThisRule()
    {
        if (!CountsFromStart(rule))
        {
            return false;
        }

        var isShared = values.Interval is not null || CountsFromStart(Read(values.DeadlineRuleText));
        return !isShared;
    }

    // The 19:00 that "6-7pm" put on the timestamp goes with that rule. An end that the user wrote there stays.
    private Entry WithoutRulesEnd(Entry entry) => Track switch
    {
        { HasEnds: true, StampField: EntryField.Scheduled, Stamp: { } stamp } => entry with { Scheduled = $"{stamp.Lasting(null)}" },
        { HasEnds: true, StampField: EntryField.Deadline, Stamp: { } stamp } => entry with { Deadline = $"{stamp.Lasting(null)}" },
        _ => entry,
    };

    private bool IsAnchorOnAStamp() =>
        Anchor is { Day: var day } && (values.Scheduled?.OrNull()?.Day == day || values.Deadline?.OrNull()?.Day == day);

    // The new rule must not give today to a task that was done today, so it is told of that by a LAST_REPEAT that is never written.
    private Entry WithTodaysCompletion() =>
        WasDoneTodayUnlogged() ? Entry with { LastRepeat = Timestamp.Of(new(situation.Now, HasTime: true)).Bare } : Entry;

    // Where Emacs logs no repeats, all that shows today's completion is that this rule has today, and the task is past it.
    private bool WasDoneTodayUnlogged()
    {
        if (Entry.LogsRepeats != false || Track is null || Track.Series.HasTimes)
        {
            return false;
        }

        return Track.Anchor?.Day > situation.Today && Track.OccursOn(situation.Today);
    }

    private Rule? Read(string? text) => text is null ? null : RuleReader.Read(text, dayAnd: values.DayAnd == true).OrNull();
}
