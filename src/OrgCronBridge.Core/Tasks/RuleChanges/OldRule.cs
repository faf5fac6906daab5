using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>The rule that an entry has when it is given a new schedule, and what goes with it. It may be bad, or missing.</summary>
internal sealed class OldRule
{
    private readonly Entry entry;
    private readonly Situation situation;
    private readonly Rule? rule;

    public OldRule(Entry entry, Situation situation)
    {
        (this.entry, this.situation) = (entry, situation);
        var repeater = new SettingsReader(entry, situation).RepeaterRule;
        rule = Read(entry.Cron ?? repeater?.InWords() ?? EquivalentRule.ForInterval(entry));
        Track = ReadTrack();
    }

    /// <summary>The main track as it is. Null if the entry has no schedule, or a faulty one.</summary>
    public Track? Track { get; }

    private Timestamp? Anchor => Timestamp.InProperty(entry.Anchor);

    /// <summary>Whether a text says the same, in whichever spelling.</summary>
    public bool Means(string text) => rule is not null && rule.InWords() == Read(text)?.InWords();

    /// <summary>The same, but an end or days off in the words of either make no difference.</summary>
    public bool MeansButForBounds(string text) => rule is not null && rule.InWordsUnbounded() == Read(text)?.InWordsUnbounded();

    /// <summary>The entry, for a schedule that has this rule still. An unreadable anchor is no reason to refuse that.</summary>
    public Entry Keep() => WithLastCompletion() with { Anchor = Anchor is null ? null : entry.Anchor };

    /// <summary>The entry without what served only this rule.</summary>
    public Entry TakeOut() => WithLastCompletion() with
    {
        Start = HasOwnStart() ? null : entry.Start,

        // The anchor is replaced. All that it can tell is that the old rule gave the date.
        Anchor = IsAnchorOnAStamp() ? entry.Anchor : null,
    };

    private static bool CountsFromStart(Rule? rule) => rule is { Pattern.NeedsStart: true, FromCompletion: false };

    // "Every other Tuesday" counts from the start. So may REPEAT_INTERVAL and a deadline's rule, and those stay.
    private bool HasOwnStart() => CountsFromStart(rule) && string.IsNullOrWhiteSpace(entry.Interval)
        && !CountsFromStart(TypedText.Flag(entry.DeadlineRule) is null ? Read(entry.DeadlineRule) : null);

    private bool IsAnchorOnAStamp() => Anchor is { Day: var day }
        && new[] { entry.Scheduled, entry.Deadline }.Any(stamp => Timestamp.Parse(stamp ?? "").OrNull()?.Day == day);

    // Where Emacs logs no repeats, all that shows today's completion is that this rule has today, and the task is past it.
    private Entry WithLastCompletion()
    {
        var today = situation.Today;
        var wasDoneToday = entry.LogsRepeats == false && Track?.Anchor?.Day > today && !Track.Series.HasTimes && Track.OccursOn(today);
        return wasDoneToday ? entry with { LastRepeat = Timestamp.Of(new(situation.Now, HasTime: true)).Bare } : entry;
    }

    private Track? ReadTrack()
    {
        try
        {
            return new Schedule(entry, situation).Main;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private Rule? Read(string? text) => text is null ? null : RuleReader.Read(text, TypedText.Flag(entry.DayAnd) == true).OrNull();
}
