using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>An entry as it would be with a new schedule, which was typed on one line: "Change the rule" in docs/editing.md.</summary>
public sealed class NewRule
{
    private readonly EntryValues old;
    private readonly Situation situation;

    // Whether the rule is unchanged, and was held by REPEAT_INTERVAL or by Org's repeater instead of REPEAT_CRON.
    private readonly bool isSameRuleOutsideCron;

    // Null if the task is to get its first date under the new rule.
    private readonly KeptDate? keptDate;

    /// <param name="offered">The line that the text was edited from, if any. What was deleted from that is removed.</param>
    public NewRule(Entry entry, string text, Situation situation, string? offered = null)
    {
        old = new(entry);
        this.situation = situation;

        var phrase = Phrase.Read(text, situation.Today).OrRefuse(EntryField.Cron);
        var oldRule = new OldRule(old, situation);
        var isSameRule = oldRule.MeansButForBounds(phrase.Rule);
        isSameRuleOutsideCron = entry.Cron is null && oldRule.Means(phrase.Rule);

        var edited = isSameRule ? oldRule.EntryForSameRule() : oldRule.EntryForOtherRule();
        edited = WithoutOffered(edited, offered);
        edited = With(phrase, phrase.IsEndless ? edited with { Until = null, Count = null } : edited, situation);
        edited = CanDoWithoutCron(edited) ? edited with { Cron = null } : WithStampToMove(edited);
        var schedule = ReadSchedule(edited, text);

        keptDate = isSameRule && !BeginsAfresh(edited) ? KeptDate.In(oldRule.Track ?? schedule.Main) : null;
        Schedule = keptDate is null ? schedule : KeptDate.WithStartAtDate(schedule);
    }

    public Schedule Schedule { get; }

    /// <summary>Puts the parts of a phrase into an entry. Days off are added to those that it has.</summary>
    public static Entry With(Phrase phrase, Entry entry, Situation situation)
    {
        var edited = entry with
        {
            Cron = phrase.Rule,
            Start = phrase.Start ?? entry.Start,
            Until = phrase.Until ?? entry.Until,
            Count = phrase.Count ?? entry.Count,
            Zone = phrase.Zone ?? entry.Zone,
            Skip = phrase.Skip is null ? entry.Skip : AddDaysOff(entry.Skip, WithOwnHolidays(phrase.Skip, situation)),
        };
        return phrase.IsCourse && phrase.Count is null
            ? Course.MadeWhole(edited, hasOwnStart: phrase.Start is not null, situation)
            : edited;
    }

    /// <summary>The edits that give the entry its properties and its date.</summary>
    public Change Edits()
    {
        // The repeater was the rule, and no property is left that asks more of it than Org can do.
        if (isSameRuleOutsideCron && Schedule.Entry.Cron is not null)
        {
            return BackToOrgsRepeater();
        }

        var dates = keptDate is null ? Alignment.Of(Schedule, restart: true) : keptDate.Edits(Schedule);
        return dates.Ended is null ? WithProperties(dates) : dates;
    }

    /// <summary>The schedule as it is once the edits are made. Null if it has no date left to give.</summary>
    public Schedule? Outcome()
    {
        var edits = Edits();
        return edits.Ended is null ? new(edits.AppliedTo(Schedule.Entry) with { State = null }, situation) : null;
    }

    // One who has named a country means its holidays by "except holidays". In REPEAT_SKIP, that word stays Emacs's list.
    private static string WithOwnHolidays(string list, Situation situation) => EntryValues.IsGiven(situation.DaysOff)
        ? string.Join(", ", list.Split(", ").Select(item => item == SkipNames.EmacsHolidays ? SkipNames.PublicHolidaysInQuotes : item))
        : list;

    private static string? AddDaysOff(string? list, string added)
    {
        var isListed = $", {list}, ".Contains($", {added}, ", StringComparison.OrdinalIgnoreCase);
        if (isListed)
        {
            return list;
        }

        return EntryValues.IsGiven(list) ? $"{list}, {added}" : added;
    }

    // What is typed takes the place of all that was on the line.
    private Entry WithoutOffered(Entry entry, string? offered)
    {
        if (offered is null || Phrase.Read(offered, situation.Today).OrNull() is not { } line)
        {
            return entry;
        }

        // REPEAT_INTERVAL was on the line if it was the whole rule.
        var wasIntervalOffered = entry.Cron is null && EquivalentRule.ForInterval(old) is not null;
        var isIntervalReplaced = wasIntervalOffered && !isSameRuleOutsideCron;
        return ScheduleLine.WithoutOffered(entry, line) with { Interval = isIntervalReplaced ? null : entry.Interval };
    }

    // A repeater is a rule only while some property asks more of it than Org can do.
    private bool CanDoWithoutCron(Entry entry) => isSameRuleOutsideCron
        && (entry.Interval is not null || new EntryValues(entry with { Cron = null }).RepeaterRule is not null);

    // The rule moves the timestamp that the entry has, and a diary sexp there gives way to a date.
    private Entry WithStampToMove(Entry entry)
    {
        if (entry.Event is not null)
        {
            return entry with { Event = DateForSexp(entry.Event) };
        }

        if (entry.BecomesEvent == true && CanBeEvent(entry))
        {
            return entry with { Event = $"<{DateText.Format(situation.Today)}>" };
        }

        var hasOnlyDeadline = entry.Deadline is not null && entry.Scheduled is null;
        if (hasOnlyDeadline && entry.DeadlineRule is null)
        {
            return entry with { DeadlineRule = "t", Deadline = DateForSexp(entry.Deadline) };
        }

        return old.MovesDeadline
            ? entry with { Deadline = DateForSexp(entry.Deadline) }
            : entry with { Scheduled = DateForSexp(entry.Scheduled) };
    }

    // Nobody completes an event, and it has no deadline.
    private static bool CanBeEvent(Entry entry) => entry is { DeadlineRule: null, Lead: null }
        && RuleReader.Read(entry.Cron!).OrNull() is null or { FromCompletion: false, Quota: null };

    // Today stands in for a diary sexp, with any time that follows it.
    private string? DateForSexp(string? stamp) =>
        DiarySexp.In(stamp) is { } sexp ? $"<{DateText.Format(situation.Today)}{sexp.TimeText}>" : stamp;

    private Schedule ReadSchedule(Entry entry, string typed)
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

    private bool BeginsAfresh(Entry edited)
    {
        // A task that is done is being started again, and another zone gives other times.
        if (old.Entry.State == TaskState.Done || old.Entry.Zone != edited.Zone)
        {
            return true;
        }

        // One that has not begun got its date from its start alone, so the date goes when the start does.
        var startsInFuture = old.Start?.OrNull()?.Day > situation.Today;
        return startsInFuture && PropertyEdit.OfDate(old.Entry.Start, edited.Start) is not null;
    }

    private Change WithProperties(Change dates)
    {
        var before = old.Entry;
        var after = Schedule.Entry;
        return dates with
        {
            Cron = after.Cron,
            DeadlineRule = PropertyEdit.OfText(before.DeadlineRule, after.DeadlineRule),
            Interval = PropertyEdit.OfText(before.Interval, after.Interval),
            Start = PropertyEdit.OfDate(before.Start, dates.Start ?? after.Start),
            Until = PropertyEdit.OfDate(before.Until, after.Until),
            Count = PropertyEdit.OfText(before.Count, after.Count),
            Zone = PropertyEdit.OfText(before.Zone, after.Zone),
            Skip = PropertyEdit.OfDaysOff(before.Skip, after.Skip),

            // An event's timestamp is its first occurrence, and stays unless it was a diary sexp, or missing.
            Event = before.Event == after.Event ? null : dates.Event,
        };
    }

    private Change BackToOrgsRepeater() => new()
    {
        Start = PropertyEdit.Removing(old.Entry.Start),
        Until = PropertyEdit.Removing(old.Entry.Until),
        Count = PropertyEdit.Removing(old.Entry.Count),
        Skip = PropertyEdit.Removing(old.Entry.Skip),
        Anchor = PropertyEdit.Removing(old.Entry.Anchor),
        DeadlineAnchor = PropertyEdit.Removing(old.Entry.DeadlineAnchor),
    };
}
