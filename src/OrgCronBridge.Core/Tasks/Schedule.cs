using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks;

/// <summary>Which series moves which timestamp of an entry. Making one refuses any value that is bad.</summary>
public sealed class Schedule
{
    private readonly Lazy<PhoneMove?> phoneMove;

    public Schedule(Entry entry, Situation situation)
    {
        var reader = new SettingsReader(entry, situation);
        if (!reader.HasOwnRule && !reader.HasRepeaterRule)
        {
            throw new RefusalException(new Refusal("there is no rule and no interval", EntryField.Cron) { NoRule = true });
        }

        (Entry, Situation, Settings) = (entry, situation, reader.Read());
        RefuseContradictions();
        List<Track> tracks = [.. reader.HasOwnRule ? RuleTracks() : RepeaterTracks()];
        Tracks = tracks is [{ IsEvent: false } only] && Settings.Lead is { } lead ? [only, Follower(only, lead)] : tracks;
        phoneMove = new(() => PhoneMove.In(this), LazyThreadSafetyMode.None);
    }

    public Entry Entry { get; }

    public Settings Settings { get; }

    public Situation Situation { get; }

    /// <summary>One for each timestamp that moves. When the first runs out, the task is finished.</summary>
    public IReadOnlyList<Track> Tracks { get; }

    public Track Main => Tracks[0];

    /// <summary>The other timestamp's track, if it has one.</summary>
    public Track? Second => Tracks.ElementAtOrDefault(1);

    /// <summary>The start that an interval counts from, when the entry does not have one yet.</summary>
    public Occurrence? NewStart { get; private set; }

    internal PhoneMove? PhoneMove => phoneMove.Value;

    private void RefuseContradictions()
    {
        if (Settings is { Until: { } until, Start.Day: var first } && until < first)
        {
            throw new RefusalException(
                $"the task can never occur: {DateText.Format(until)} is before its start, {DateText.Format(first)}", EntryField.Until);
        }

        if (Settings is { Interval: not null, Rule: { } rule } && (HasInterval(rule) || HasInterval(Settings.DeadlineRule)))
        {
            throw new RefusalException("the rule has an interval of its own; remove this property, or take it out of the rule", EntryField.Interval);
        }

        static bool HasInterval(Rule? rule) => rule is { HasInterval: true } or { FromCompletion: true };
    }

    private IEnumerable<Track> RuleTracks()
    {
        if (Settings is not { Rule: null, Interval: null })
        {
            var field = Settings.Event is not null ? EntryField.Event : Settings.MovesDeadline ? EntryField.Deadline : EntryField.Scheduled;
            yield return MakeTrack(new(Settings.Rule, Settings.Interval, field, EntryField.Anchor));
        }

        if (Settings.DeadlineRule is { } rule && (Settings.Event is null || Settings is { Rule: null, Interval: null }))
        {
            // An interval alone is SCHEDULED's own series, and says nothing of which deadlines count.
            yield return MakeTrack(new(rule, Settings.Rule is null ? null : Settings.Interval, EntryField.Deadline, EntryField.DeadlineAnchor));
        }
    }

    private IEnumerable<Track> RepeaterTracks()
    {
        var (scheduled, deadline) = (Repeater.In(Entry.Scheduled), Repeater.In(Entry.Deadline));
        var (field, repeater) = deadline is not null && (scheduled is null || Settings.MovesDeadline) ? (EntryField.Deadline, deadline)
            : scheduled is not null ? (EntryField.Scheduled, scheduled)
            : (EntryField.Event, Repeater.In(Entry.Event));
        yield return MakeTrack(new(repeater!.Value.AsRule(), null, field, EntryField.Anchor, repeater.Value.Kind == RepeaterKind.Step));

        if (field == EntryField.Scheduled && deadline is { } second && Settings.Lead is null)
        {
            yield return SecondRepeaterTrack(second);
        }
    }

    // REPEAT_START holds SCHEDULED's phase, so DEADLINE counts from where it stands, as in Org. A shift would make that drift.
    private Track SecondRepeaterTrack(Repeater repeater)
    {
        var source = new Source(repeater.AsRule(), null, EntryField.Deadline, EntryField.DeadlineAnchor, repeater.Kind == RepeaterKind.Step);
        var stamp = ReadStamp(EntryField.Deadline)!;
        var workingDays = Settings.Shift is null ? Settings.WorkingDays : new(Situation.Weekend);
        var start = source.Rule!.Pattern.StartFrom(repeater.Interval.IsWithinDay ? stamp.At : stamp.Day.AtMidnight(), new(null, workingDays, Situation.Budget));
        return Compose(source, new(source.Rule.Pattern) { Start = start, WorkingDays = workingDays }, stamp, anchor: null);
    }

    private Track Follower(Track leader, Lead lead)
    {
        var (field, direction) = leader.StampField == EntryField.Scheduled ? (EntryField.Deadline, 1) : (EntryField.Scheduled, -1);
        return leader with
        {
            StampField = field,
            Stamp = ReadStamp(field),
            Anchor = null,
            Follow = day => lead.From(day, direction, Settings.WorkingDays, Situation.Budget),
        };
    }

    private Track MakeTrack(Source source)
    {
        var stamp = ReadStamp(source.StampField);
        var anchor = source.StampField == EntryField.Event ? null
            : (source.AnchorField == EntryField.Anchor ? Settings.Anchor : Settings.DeadlineAnchor)?.OrRefuse(source.AnchorField);
        var recurrence = new Recurrence(source.Pattern)
        {
            Start = Settings.Start ?? NewStart,
            Until = Settings.Until,
            WorkingDays = Settings.WorkingDays,
            Shift = Settings.Shift,
            Zones = Settings.Zones,
        };
        if (recurrence is { Pattern.NeedsStart: true, Start: null } && source.Rule?.FromCompletion != true)
        {
            NewStart = source.Interval is { } interval
                ? Starts.ForInterval(recurrence, interval, stamp, anchor, Situation)
                : Starts.ForRule(recurrence, stamp, anchor, Situation);
            recurrence = recurrence with { Start = NewStart };
        }

        return Compose(source, recurrence, stamp, anchor);
    }

    private Track Compose(Source source, Recurrence recurrence, Timestamp? stamp, Timestamp? anchor)
    {
        if (source.Rule?.FromCompletion == true)
        {
            // Nobody completes an event, so its chain does not wait for now.
            var (today, now) = source.StampField == EntryField.Event ? (stamp!.Day, stamp.At) : (Situation.Today, Situation.Now);
            var first = stamp is null ? today + now.ToMinute().TimeOfDay : stamp.Day + stamp.At.TimeOfDay;
            recurrence = recurrence with { Pattern = new Chain(recurrence.Pattern, first, today, now, recurrence.Shift, recurrence.Zones), Shift = null };
        }

        var series = new Series(recurrence, Situation.Budget, Situation.SearchYears);
        var catchUp = (Settings.CatchUp || source.CatchesUp) && source.Rule?.FromCompletion != true;
        return new(series, source.StampField, stamp, source.AnchorField, anchor, catchUp) { Rule = source.Rule, Interval = source.Interval };
    }

    private Timestamp? ReadStamp(EntryField field) =>
        (field == EntryField.Scheduled ? Settings.Scheduled : field == EntryField.Deadline ? Settings.Deadline : Settings.Event)?.OrRefuse(field);

    /// <summary>What a track is made of. It has a rule, an interval or both.</summary>
    private sealed record Source(Rule? Rule, RepeatInterval? Interval, EntryField StampField, EntryField AnchorField, bool CatchesUp = false)
    {
        public Pattern Pattern => Interval is not { } interval ? Rule!.Pattern
            : Rule is null ? new IntervalPattern(interval)
            : new EveryNthPeriod(Rule.Pattern, interval);
    }
}
