using System.Text.RegularExpressions;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>An entry as it would be with a new schedule, which was typed on one line.</summary>
public sealed partial class NewRule
{
    private readonly Entry old;

    // Whether the rule is unchanged, and stays in REPEAT_INTERVAL or in Org's repeater, and not in REPEAT_CRON.
    private readonly bool staysWhereItIs;

    // The main track as it was, if the task keeps its place in that.
    private readonly Track? keptPlace;

    /// <param name="offered">The line that the text was edited from, if any. What was deleted from that is removed.</param>
    public NewRule(Entry entry, string text, Situation situation, string? offered = null)
    {
        var phrase = Phrase.Read(text, situation.Today).OrRefuse(EntryField.Cron);
        var oldRule = new OldRule(entry, situation);
        var isSameRule = oldRule.MeansButForBounds(phrase.Rule);
        (old, staysWhereItIs) = (entry, entry.Cron is null && oldRule.Means(phrase.Rule));

        entry = isSameRule ? oldRule.Keep() : oldRule.TakeOut();
        entry = offered is null ? entry : WithoutOffered(entry, offered, situation.Today);
        entry = With(phrase, phrase.IsEndless ? entry with { Until = null, Count = null } : entry);
        entry = CanDoWithoutCron(entry, situation) ? entry with { Cron = null } : WithStampToMove(entry, situation);

        var schedule = Read(entry, situation, text);
        var oldTrack = oldRule.Track ?? schedule.Main;
        keptPlace = isSameRule && !BeginsAfresh(entry, situation.Today) && KeptDate.IsIn(oldTrack) ? oldTrack : null;
        Schedule = keptPlace is null ? schedule : KeptDate.WithStart(schedule);
    }

    public Schedule Schedule { get; }

    /// <summary>Puts the parts of a phrase into an entry. Days off are added to those that it has.</summary>
    public static Entry With(Phrase phrase, Entry entry) => entry with
    {
        Cron = phrase.Rule,
        Start = phrase.Start ?? entry.Start,
        Until = phrase.Until ?? entry.Until,
        Count = phrase.Count ?? entry.Count,
        Skip = phrase.Skip is null || Lists(entry.Skip, phrase.Skip) ? entry.Skip
            : string.IsNullOrWhiteSpace(entry.Skip) ? phrase.Skip
            : $"{entry.Skip}, {phrase.Skip}",
    };

    /// <summary>The edits that give the entry its properties and its date.</summary>
    public Change Edits()
    {
        if (staysWhereItIs && Schedule.Entry.Cron is not null)
        {
            return BackToOrgsRepeater();
        }

        var entry = Schedule.Entry;
        var change = keptPlace is null ? Alignment.Of(Schedule, restart: true) : KeptDate.Edits(Schedule, keptPlace);
        return change.Ended is not null ? change : change with
        {
            Cron = entry.Cron,
            DeadlineRule = Changed(old.DeadlineRule, entry.DeadlineRule),
            Interval = Changed(old.Interval, entry.Interval),
            Start = ChangedDate(old.Start, change.Start ?? entry.Start),
            Until = ChangedDate(old.Until, entry.Until),
            Count = Changed(old.Count, entry.Count),
            Skip = ScheduleLine.AreSameDaysOff(old.Skip, entry.Skip) ? null : Changed(old.Skip, entry.Skip),

            // An event's timestamp is its first occurrence, and stays.
            Event = old.Event == entry.Event ? null : change.Event,
        };
    }

    /// <summary>The schedule as it is once the edits are made. Null if it has no date left to give.</summary>
    public Schedule? Outcome() =>
        Edits() is { Ended: null } edits ? new(edits.AppliedTo(Schedule.Entry) with { State = null }, Schedule.Situation) : null;

    private static string? Changed(string? before, string? after) => before == after ? null : after ?? Change.Removed;

    private static string? ChangedDate(string? before, string? after) => IsSameDate(before, after) ? null : Changed(before, after);

    // What is typed takes the place of all that was on the line. An interval was there if it was the whole rule.
    private Entry WithoutOffered(Entry entry, string offered, LocalDate today)
    {
        if (Phrase.Read(offered, today).OrNull() is not { } line)
        {
            return entry;
        }

        var isIntervalReplaced = entry.Cron is null && !staysWhereItIs && EquivalentRule.ForInterval(entry) is not null;
        return ScheduleLine.WithoutOffered(entry, line) with { Interval = isIntervalReplaced ? null : entry.Interval };
    }

    // A repeater is a rule only while some property asks more of it than Org can do.
    private bool CanDoWithoutCron(Entry entry, Situation situation) => staysWhereItIs
        && (entry.Interval is not null || new SettingsReader(entry with { Cron = null }, situation).HasRepeaterRule);

    // A task that has not begun has no place but its start. Nor has one that is done, since it is being started again.
    private bool BeginsAfresh(Entry entry, LocalDate today) =>
        old.State == TaskState.Done || (Timestamp.InProperty(old.Start)?.Day > today && !IsSameDate(old.Start, entry.Start));

    // Nothing is left that Org cannot do by itself.
    private Change BackToOrgsRepeater() => new()
    {
        Start = Changed(old.Start, null),
        Until = Changed(old.Until, null),
        Count = Changed(old.Count, null),
        Skip = Changed(old.Skip, null),
        Anchor = Changed(old.Anchor, null),
        DeadlineAnchor = Changed(old.DeadlineAnchor, null),
    };

    private static Schedule Read(Entry entry, Situation situation, string typed)
    {
        try
        {
            return new(entry, situation);
        }
        catch (RefusalException refused) when (refused.Refusal is { Field: EntryField.Cron, Place: { } place })
        {
            // The place is one in the rule, which may not be the start of what was typed.
            var offset = typed.IndexOf(entry.Cron!, StringComparison.Ordinal);
            Range? inTyped = offset < 0 ? null : (place.Start.Value + offset)..(place.End.Value + offset);
            throw new RefusalException(refused.Refusal with { Place = inTyped });
        }
    }

    // The rule moves the timestamp that the entry has, and a diary sexp gives way to a date.
    private static Entry WithStampToMove(Entry entry, Situation situation)
    {
        if (entry.Event is not null)
        {
            return entry with { Event = WithoutSexp(entry.Event, situation) };
        }

        entry = entry is { Deadline: not null, Scheduled: null, DeadlineRule: null } ? entry with { DeadlineRule = "t" } : entry;
        return TypedText.Flag(entry.DeadlineRule) == true
            ? entry with { Deadline = WithoutSexp(entry.Deadline, situation) }
            : entry with { Scheduled = WithoutSexp(entry.Scheduled, situation) };
    }

    private static bool Lists(string? list, string item) =>
        $", {list}, ".Contains($", {item}, ", StringComparison.OrdinalIgnoreCase);

    private static bool IsSameDate(string? one, string? other) =>
        (Timestamp.InProperty(one)?.Bare ?? one) == (Timestamp.InProperty(other)?.Bare ?? other);

    // Today stands in for a diary sexp, with any time that follows it.
    private static string? WithoutSexp(string? stamp, Situation situation) => Sexp().Match(stamp ?? "") is { Success: true } match
        ? $"<{DateText.Format(situation.Today)}{match.Groups["time"].Value}>"
        : stamp;

    [GeneratedRegex(@"^[<&]?%%\(.*?(?:\)(?<time> +[0-9]{1,2}:[0-9]{2}(?:-[0-9]{1,2}:[0-9]{2})?) *>)?\z")]
    private static partial Regex Sexp();
}
