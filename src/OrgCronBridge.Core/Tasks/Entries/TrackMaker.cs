using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Makes the tracks of one entry, which share its settings and its start.</summary>
internal sealed class TrackMaker(EntryValues values, Settings settings, Situation situation)
{
    /// <summary>The start that was chosen for the first track that needed one.</summary>
    public Occurrence? NewStart { get; private set; }

    private bool HasMainRule => settings.Rule is not null || settings.Interval is not null;

    /// <summary>The main track, and the other timestamp's if anything moves that.</summary>
    public Track[] MakeTracks()
    {
        var main = WithOneOffs(Make(values.HasOwnRule ? MainRule() : MainRepeater()));
        if (main.IsEvent)
        {
            return [main];
        }

        return MakeSecond(main) is { } second ? [main, second] : [main];
    }

    private TrackSource MainRule()
    {
        if (!HasMainRule)
        {
            return DeadlineRule();
        }

        var planningField = values.MovesDeadline ? EntryField.Deadline : EntryField.Scheduled;
        return new(settings.Rule, settings.Interval, values.Event is null ? planningField : EntryField.Event, EntryField.Anchor);
    }

    private TrackSource DeadlineRule()
    {
        // An interval alone is SCHEDULED's own series, and says nothing of which deadlines count.
        var interval = settings.Rule is null ? null : settings.Interval;
        return new(settings.DeadlineRule, interval, EntryField.Deadline, EntryField.DeadlineAnchor);
    }

    private TrackSource MainRepeater()
    {
        if (values.DeadlineRepeater is { } onDeadline && (values.ScheduledRepeater is null || values.MovesDeadline))
        {
            return TrackSource.Of(onDeadline, EntryField.Deadline, EntryField.Anchor);
        }

        return values.ScheduledRepeater is { } onScheduled
            ? TrackSource.Of(onScheduled, EntryField.Scheduled, EntryField.Anchor)
            : TrackSource.Of(values.EventRepeater!.Value, EntryField.Event, EntryField.Anchor);
    }

    private Track WithOneOffs(Track main)
    {
        if (!settings.HasOneOffs)
        {
            return main;
        }

        var rule = main.Series.Recurrence;
        var calledOff = new CalledOff(settings.Except.Select(item => (item.First, item.Last)));
        var asWritten = new OneOffs(calledOff, [.. settings.Also.Select(item => item.Occurrence)]);
        var oneOffs = OneOffTimes.WithRulesTime(asWritten, main.Series, situation.Today);
        var pattern = rule.Pattern is FromCompletionPattern chain ? chain.Through(oneOffs.Extra) : rule.Pattern;
        var track = main with { Series = main.Series.With(rule with { Pattern = pattern, OneOffs = oneOffs }) };

        var hasOnlyExtraTimes = track.Series.HasTimes && !main.Series.HasTimes;
        return hasOnlyExtraTimes && track.Stamp is not null ? OneOffTimes.WithOwnTime(track, oneOffs) : track;
    }

    // A rule for DEADLINE goes before REPEAT_LEAD, and that goes before a repeater on DEADLINE.
    private Track? MakeSecond(Track main)
    {
        if (HasMainRule && settings.DeadlineRule is not null)
        {
            return Make(DeadlineRule());
        }

        if (settings.Lead is { } lead)
        {
            return MakeFollower(main, lead);
        }

        // Beside a rule, the other timestamp's repeater is left to Org.
        var isMainARepeaterOnScheduled = !values.HasOwnRule && main.StampField == EntryField.Scheduled;
        return isMainARepeaterOnScheduled && values.DeadlineRepeater is { } repeater ? MakeSecondRepeater(repeater) : null;
    }

    private Track Make(TrackSource source)
    {
        var stamp = Require(source.StampField);
        var anchor = source.StampField == EntryField.Event ? null : Require(source.AnchorField);
        var recurrence = new Recurrence(source.ToPattern())
        {
            Start = settings.Start ?? NewStart,
            Until = settings.Until,
            WorkingDays = source.Rule?.AsksForDaysOff == true ? settings.WorkingDays with { Skipped = null } : settings.WorkingDays,
            Shift = settings.Shift,
            Zones = settings.Zones,
        };
        if (recurrence.Start is null && recurrence.Pattern.NeedsStart && !source.IsFromCompletion)
        {
            var start = new IntervalStart(recurrence, stamp, anchor, situation);
            NewStart = source.Interval is { } interval ? start.ForInterval(interval) : start.ForRule();
            recurrence = recurrence with { Start = NewStart };
        }

        return Assemble(source, recurrence, stamp, anchor);
    }

    // REPEAT_START is SCHEDULED's, so DEADLINE's repeater counts from where it stands, as in Org. A shift would make that drift.
    private Track MakeSecondRepeater(Repeater repeater)
    {
        var source = TrackSource.Of(repeater, EntryField.Deadline, EntryField.DeadlineAnchor);
        var stamp = Require(EntryField.Deadline)!;
        var start = repeater.Interval.IsWithinDay ? new(stamp.At, HasTime: true) : Occurrence.On(stamp.Day);
        var recurrence = new Recurrence(source.ToPattern())
        {
            Start = source.IsFromCompletion ? null : start,
            WorkingDays = settings.Shift is null ? settings.WorkingDays : new(situation.Weekend),
        };
        return Assemble(source, recurrence, stamp, anchor: null);
    }

    private Track MakeFollower(Track main, Lead lead)
    {
        var isDeadline = main.StampField == EntryField.Scheduled;
        var field = isDeadline ? EntryField.Deadline : EntryField.Scheduled;
        return main with
        {
            StampField = field,
            Stamp = Require(field),
            Anchor = null,
            Follow = new(lead, isDeadline ? Shift.After : Shift.Before, settings.WorkingDays, situation.Budget),
        };
    }

    private Track Assemble(TrackSource source, Recurrence recurrence, Timestamp? stamp, Timestamp? anchor)
    {
        if (source.IsFromCompletion)
        {
            // That pattern does its own shifting.
            recurrence = recurrence with { Pattern = FromCompletion(recurrence, source.StampField, stamp), Shift = null };
        }

        var series = new Series(recurrence, situation.Budget, situation.SearchYears);
        var catchUp = (settings.CatchUp || source.IsStepRepeater) && !source.IsFromCompletion && source.Rule?.Quota is null;
        return new(series, source.StampField, stamp, source.AnchorField, anchor, catchUp)
        {
            Rule = source.Rule,
            Quota = source.Rule?.Quota is { } quota ? new(quota, values.CompletionTimes.Days(situation).ToHashSet()) : null,
            Interval = source.Interval,
            IsStepRepeater = source.IsStepRepeater,
        };
    }

    private FromCompletionPattern FromCompletion(Recurrence plain, EntryField stampField, Timestamp? stamp)
    {
        if (stamp is null)
        {
            return new(plain, first: situation.Today + situation.Now.ToMinute().TimeOfDay, situation.Today, situation.Now);
        }

        // Nobody completes an event, so its occurrences follow one another from its timestamp and do not wait for now.
        var first = stamp.Day + stamp.At.TimeOfDay;
        return stampField == EntryField.Event
            ? new(plain, first, today: stamp.Day, now: stamp.At)
            : new(plain, first, situation.Today, situation.Now);
    }

    // A track needs this timestamp or anchor, so a bad one is refused now. It may still be absent.
    private Timestamp? Require(EntryField field)
    {
        var value = field switch
        {
            EntryField.Scheduled => values.Scheduled,
            EntryField.Deadline => values.Deadline,
            EntryField.Anchor => values.Anchor,
            EntryField.DeadlineAnchor => values.DeadlineAnchor,
            _ => values.Event,
        };
        return value?.OrRefuse(field);
    }
}
