using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks;

/// <summary>Which series moves which timestamp of an entry. Making one refuses any value that is bad.</summary>
public sealed class Schedule
{
    public Schedule(Entry entry, Situation situation)
    {
        (Entry, Situation) = (entry, situation);
        Settings = new SettingsReader(entry, situation).Read();
        if (Settings is { Until: { } until, Start.Day: var first } && until < first)
        {
            throw new RefusalException(
                $"the task can never occur: {DateText.Format(until)} is before its start, {DateText.Format(first)}", EntryField.Until);
        }

        Tracks = [.. new[] { MainTrack(), DeadlineTrack() }.OfType<Track>()];
        if (Tracks.Count == 0)
        {
            throw new RefusalException("there is no rule and no interval", EntryField.Cron);
        }
    }

    public Entry Entry { get; }

    public Settings Settings { get; }

    public Situation Situation { get; }

    /// <summary>One for each timestamp that a rule moves. When the first runs out, the task is finished.</summary>
    public IReadOnlyList<Track> Tracks { get; }

    public Track Main => Tracks[0];

    /// <summary>The other timestamp's track, if it has one.</summary>
    public Track? Second => Tracks.ElementAtOrDefault(1);

    /// <summary>The start that an interval counts from, when the entry does not have one yet.</summary>
    public Occurrence? NewStart { get; private set; }

    private Track? MainTrack()
    {
        if (Settings is { Rule: null, Interval: null })
        {
            return null;
        }

        var (field, stamp) = Settings.MovesDeadline ? (EntryField.Deadline, Settings.Deadline) : (EntryField.Scheduled, Settings.Scheduled);
        return MakeTrack(Settings.Rule, Settings.Interval, field, stamp, EntryField.Anchor, Settings.Anchor);
    }

    private Track? DeadlineTrack()
    {
        // An interval alone is SCHEDULED's own series, and says nothing of which deadlines count.
        var interval = Settings.Rule is null ? null : Settings.Interval;
        return Settings.DeadlineRule is { } rule
            ? MakeTrack(rule, interval, EntryField.Deadline, Settings.Deadline, EntryField.DeadlineAnchor, Settings.DeadlineAnchor)
            : null;
    }

    private Track MakeTrack(
        Rule? rule, RepeatInterval? interval, EntryField stampField, Parsed<Timestamp>? stampText, EntryField anchorField, Parsed<Timestamp>? anchorText)
    {
        var (stamp, anchor) = (stampText?.OrRefuse(stampField), anchorText?.OrRefuse(anchorField));
        var pattern = interval is not { } period ? rule!.Pattern
            : rule is null ? new IntervalPattern(period)
            : new EveryNthPeriod(rule.Pattern, period);
        var recurrence = new Recurrence(pattern)
        {
            Start = Settings.Start ?? NewStart,
            Until = Settings.Until,
            WorkingDays = Settings.WorkingDays,
            Shift = Settings.Shift,
            Zones = Settings.Zones,
        };
        if (pattern.NeedsStart && recurrence.Start is null)
        {
            NewStart = interval is null
                ? Starts.ForRule(recurrence, stamp, anchor, Situation)
                : Starts.ForInterval(recurrence, interval.Value, stamp, anchor, Situation);
            recurrence = recurrence with { Start = NewStart };
        }

        var series = new Series(recurrence, Situation.Budget, Situation.SearchYears);
        return new(series, stampField, stamp, anchorField, anchor, Settings.CatchUp) { Rule = rule, Interval = interval };
    }
}
