using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>What a track is made of. It has a rule, an interval or both.</summary>
internal sealed record TrackSource(Rule? Rule, RepeatInterval? Interval, EntryField StampField, EntryField AnchorField)
{
    public bool CatchesUp { get; private init; }

    public bool IsFromCompletion => Rule?.FromCompletion == true;

    public Pattern Pattern => (Rule, Interval) switch
    {
        (_, null) => Rule!.Pattern,
        (null, { } interval) => new IntervalPattern(interval),
        ({ } rule, { } interval) => new EveryNthPeriod(rule.Pattern, interval),
    };

    public static TrackSource Of(Repeater repeater, EntryField stampField, EntryField anchorField) =>
        new(repeater.AsRule(), null, stampField, anchorField) { CatchesUp = repeater.Kind == RepeaterKind.Step };
}

/// <summary>Makes the tracks of one entry, which share its settings and its start.</summary>
internal sealed class TrackMaker(Settings settings, Situation situation)
{
    /// <summary>The start that was chosen for the first track that needed one.</summary>
    public Occurrence? NewStart { get; private set; }

    public Track Make(TrackSource source)
    {
        var stamp = Read(source.StampField);
        var anchor = source.StampField == EntryField.Event ? null : Read(source.AnchorField);
        var recurrence = new Recurrence(source.Pattern)
        {
            Start = settings.Start ?? NewStart,
            Until = settings.Until,
            WorkingDays = settings.WorkingDays,
            Shift = settings.Shift,
            Zones = settings.Zones,
        };
        if (recurrence is { Pattern.NeedsStart: true, Start: null } && !source.IsFromCompletion)
        {
            var starts = new IntervalStart(recurrence, stamp, anchor, situation);
            NewStart = source.Interval is { } interval ? starts.ForInterval(interval) : starts.ForRule();
            recurrence = recurrence with { Start = NewStart };
        }

        return Compose(source, recurrence, stamp, anchor);
    }

    /// <summary>For DEADLINE's repeater, beside one on SCHEDULED.</summary>
    /// <remarks>
    /// REPEAT_START is SCHEDULED's, so this counts from where it stands, as in Org. A shift would make that drift.
    /// </remarks>
    public Track SecondRepeater(Repeater repeater)
    {
        var (source, stamp) = (TrackSource.Of(repeater, EntryField.Deadline, EntryField.DeadlineAnchor), Read(EntryField.Deadline)!);
        var recurrence = new Recurrence(source.Pattern)
        {
            Start = repeater.Interval.IsWithinDay ? new(stamp.At, HasTime: true) : Occurrence.On(stamp.Day),
            WorkingDays = settings.Shift is null ? settings.WorkingDays : new(situation.Weekend),
        };
        return Compose(source, source.IsFromCompletion ? recurrence with { Start = null } : recurrence, stamp, anchor: null);
    }

    public Track Follower(Track leader, Lead lead)
    {
        var (field, direction) = leader.StampField == EntryField.Scheduled ? (EntryField.Deadline, 1) : (EntryField.Scheduled, -1);
        return leader with
        {
            StampField = field,
            Stamp = Read(field),
            Anchor = null,
            Follow = day => lead.From(day, direction, settings.WorkingDays, situation.Budget),
        };
    }

    private Track Compose(TrackSource source, Recurrence recurrence, Timestamp? stamp, Timestamp? anchor)
    {
        if (source.IsFromCompletion)
        {
            // Nobody completes an event, so its chain does not wait for now.
            var (today, now) = source.StampField == EntryField.Event ? (stamp!.Day, stamp.At) : (situation.Today, situation.Now);
            var first = stamp is null ? today + now.ToMinute().TimeOfDay : stamp.Day + stamp.At.TimeOfDay;
            recurrence = recurrence with { Pattern = new FromCompletionPattern(recurrence, first, today, now), Shift = null };
        }

        var series = new Series(recurrence, situation.Budget, situation.SearchYears);
        var catchUp = (settings.CatchUp || source.CatchesUp) && !source.IsFromCompletion;
        return new(series, source.StampField, stamp, source.AnchorField, anchor, catchUp)
        {
            Rule = source.Rule,
            Interval = source.Interval,
            OwesOnlyAfterStamp = source.CatchesUp,
        };
    }

    private Timestamp? Read(EntryField field) => (field switch
    {
        EntryField.Scheduled => settings.Scheduled,
        EntryField.Deadline => settings.Deadline,
        EntryField.Anchor => settings.Anchor,
        EntryField.DeadlineAnchor => settings.DeadlineAnchor,
        _ => settings.Event,
    })?.OrRefuse(field);
}
