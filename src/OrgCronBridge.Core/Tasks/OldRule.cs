using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks;

/// <summary>The rule that an entry has when it is given a new schedule, and what goes with it. It may be bad, or missing.</summary>
internal sealed class OldRule(Entry entry, Situation situation)
{
    private Rule? Rule => field ??= Read(new SettingsReader(entry, situation).HasRepeaterRule ? RepeaterInWords() : entry.Cron);

    private Timestamp? Anchor => Timestamp.ParseProperty(entry.Anchor ?? "").OrNull();

    /// <summary>Whether a text says the same, in whichever spelling.</summary>
    public bool Means(string text) => Rule is not null && Rule.InWords() == Read(text)?.InWords();

    /// <summary>The entry, for a schedule that has this rule still. An anchor that cannot be read is no reason to refuse that.</summary>
    public Entry Keep() => WithLastCompletion() with { Anchor = Anchor is null ? null : entry.Anchor };

    /// <summary>The entry without what served only this rule.</summary>
    public Entry TakeOut() => WithLastCompletion() with
    {
        Start = HasOwnStart() ? null : entry.Start,

        // The anchor is replaced. All that it can tell is that the old rule gave the date.
        Anchor = IsAnchorOnAStamp() ? entry.Anchor : null,
    };

    // "Every other Tuesday" counts from the start. So may REPEAT_INTERVAL and a deadline's rule, and those stay.
    private bool HasOwnStart() => CountsFromStart(Rule) && string.IsNullOrWhiteSpace(entry.Interval)
        && !CountsFromStart(TypedText.Flag(entry.DeadlineRule) is null ? Read(entry.DeadlineRule) : null);

    private static bool CountsFromStart(Rule? rule) => rule is { Pattern.NeedsStart: true, FromCompletion: false };

    private bool IsAnchorOnAStamp() => Anchor is { Day: var day }
        && new[] { entry.Scheduled, entry.Deadline }.Any(stamp => Timestamp.Parse(stamp ?? "").OrNull()?.Day == day);

    // Where Emacs logs no repeats, all that shows today's completion is that this rule has today, and the task is past it.
    private Entry WithLastCompletion() => entry.LogsRepeats == false && IsPastTodaysDate()
        ? entry with { LastRepeat = Timestamp.Of(new(situation.Now, HasTime: true)).Bare }
        : entry;

    private bool IsPastTodaysDate()
    {
        try
        {
            var track = new Schedule(entry, situation).Main;
            return track.Anchor?.Day > situation.Today && !track.Series.HasTimes && track.OccursOn(situation.Today);
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    private string? RepeaterInWords() => (Repeater.In(entry.Scheduled) ?? Repeater.In(entry.Deadline) ?? Repeater.In(entry.Event))?.InWords();

    private Rule? Read(string? text) => text is null ? null : RuleReader.Read(text, TypedText.Flag(entry.DayAnd) == true).OrNull();
}
