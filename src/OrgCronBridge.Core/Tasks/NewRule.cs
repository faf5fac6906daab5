using System.Text.RegularExpressions;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks;

/// <summary>An entry as it would be with a new schedule, which was typed on one line.</summary>
public sealed partial class NewRule
{
    private readonly Entry old;

    public NewRule(Entry entry, string text, Situation situation)
    {
        var phrase = Phrase.Read(text, situation.Today).OrRefuse(EntryField.Cron);
        var hasOnlyDeadline = entry is { Deadline: not null, Scheduled: null, DeadlineRule: null };
        old = entry;
        entry = With(phrase, entry with { Start = IsOfAnIntervalWithinADay(entry, phrase) ? null : entry.Start }) with
        {
            DeadlineRule = hasOnlyDeadline ? "t" : entry.DeadlineRule,

            // The old anchor is replaced, so it may as well be unreadable. All that it can tell is that the old rule gave the date.
            Anchor = IsOnAStamp(entry.Anchor, entry) ? entry.Anchor : null,
            LastRepeat = WasDoneTodayUnlogged(entry, situation) ? Timestamp.Of(new(situation.Now, HasTime: true)).Bare : entry.LastRepeat,
        };
        entry = entry.Event is not null ? entry with { Event = WithoutSexp(entry.Event, situation) }
            : TypedText.Flag(entry.DeadlineRule) == true ? entry with { Deadline = WithoutSexp(entry.Deadline, situation) }
            : entry with { Scheduled = WithoutSexp(entry.Scheduled, situation) };
        try
        {
            Schedule = new(entry, situation);
        }
        catch (RefusalException refused) when (refused.Refusal is { Field: EntryField.Cron, Place: { } place })
        {
            // The place is one in the rule, which may not be the start of what was typed.
            var offset = text.IndexOf(phrase.Rule, StringComparison.Ordinal);
            Range? typed = offset < 0 ? null : (place.Start.Value + offset)..(place.End.Value + offset);
            throw new RefusalException(refused.Refusal with { Place = typed });
        }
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

    /// <summary>The edits that give the entry its properties and its first date.</summary>
    public Change Edits()
    {
        var (entry, change) = (Schedule.Entry, Alignment.Of(Schedule, restart: true));
        return change.Ended is not null ? change : change with
        {
            Cron = entry.Cron,
            DeadlineRule = Changed(old.DeadlineRule, entry.DeadlineRule),
            Start = change.Start ?? Changed(old.Start, entry.Start),
            Until = Changed(old.Until, entry.Until),
            Count = Changed(old.Count, entry.Count),
            Skip = Changed(old.Skip, entry.Skip),

            // An event's timestamp is its first occurrence, and stays.
            Event = old.Event == entry.Event ? null : change.Event,
        };

        static string? Changed(string? before, string? after) => before == after ? null : after;
    }

    /// <summary>The schedule as it is once the edits are made. Null if it has no date left to give.</summary>
    public Schedule? Outcome() =>
        Edits() is { Ended: null } edits ? new(edits.AppliedTo(Schedule.Entry) with { State = null }, Schedule.Situation) : null;

    // Where Emacs logs no repeats, all that shows today's completion is that the old rule has today and the task is past it.
    private static bool WasDoneTodayUnlogged(Entry entry, Situation situation)
    {
        if (entry.LogsRepeats != false)
        {
            return false;
        }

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

    private static bool Lists(string? list, string item) =>
        $", {list}, ".Contains($", {item}, ", StringComparison.OrdinalIgnoreCase);

    // The start of "every 90 minutes" has a time, which would become that of "every 3 days" too.
    private static bool IsOfAnIntervalWithinADay(Entry entry, Phrase phrase) =>
        entry.Cron != phrase.Rule && RuleReader.Read(entry.Cron ?? "").OrNull()?.Pattern is IntervalPattern { Interval.IsWithinDay: true };

    private static bool IsOnAStamp(string? anchor, Entry entry) =>
        Timestamp.ParseProperty(anchor ?? "").OrNull() is { } known
        && new[] { entry.Scheduled, entry.Deadline }.Any(stamp => Timestamp.Parse(stamp ?? "").OrNull()?.Day == known.Day);

    // Today stands in for a diary sexp, with any time that follows it.
    private static string? WithoutSexp(string? stamp, Situation situation) => Sexp().Match(stamp ?? "") is { Success: true } match
        ? $"<{DateText.Format(situation.Today)}{match.Groups["time"].Value}>"
        : stamp;

    [GeneratedRegex(@"^[<&]?%%\(.*?(?:\)(?<time> +[0-9]{1,2}:[0-9]{2}(?:-[0-9]{1,2}:[0-9]{2})?) *>)?\z")]
    private static partial Regex Sexp();
}
