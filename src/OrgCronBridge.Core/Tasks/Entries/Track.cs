using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>One timestamp of an entry, with the series that moves it and its anchor, the date that it was last given.</summary>
/// <param name="StampField">SCHEDULED, DEADLINE or an event's timestamp.</param>
/// <param name="AnchorField"><see cref="EntryField.DeadlineAnchor"/> for an independent deadline rule.</param>
/// <param name="CatchUp">Whether missed occurrences stay owed.</param>
public sealed record Track(
    Series Series, EntryField StampField, Timestamp? Stamp, EntryField AnchorField, Timestamp? Anchor, bool CatchUp)
{
    /// <summary>Null for an interval alone.</summary>
    public Rule? Rule { get; init; }

    /// <summary>REPEAT_INTERVAL, if it bears on this track.</summary>
    public RepeatInterval? Interval { get; init; }

    /// <summary>Set for a timestamp that follows the main one by REPEAT_LEAD. The series is then the main one's too.</summary>
    internal LeadOffset? Follow { get; init; }

    /// <summary>Whether the rule is Org's <c>+</c> repeater, which moves a timestamp by one step however late it is.</summary>
    internal bool IsStepRepeater { get; init; }

    /// <summary>Whether its rule has only dates, and some extra occurrence a time. See <see cref="OneOffTimes.WithOwnTime"/>.</summary>
    internal bool AnchorHoldsOwnTime { get; init; }

    internal bool IsEvent => StampField == EntryField.Event;

    /// <summary>Set for a rule such as "3 times a week". The series then has each day on which the task may be done.</summary>
    internal QuotaLog? Quota { get; init; }

    /// <summary>Whether its next date depends on when it is done, and not on its anchor.</summary>
    internal bool IsFromCompletion => Series.Recurrence.Pattern is FromCompletionPattern || Quota is not null;

    /// <summary>Whether an anchor is written for it. An event is never moved on, and a follower goes by the main anchor.</summary>
    internal bool KeepsAnchor => !IsEvent && Follow is null;

    /// <summary>Whether its rule says when an occurrence ends, as "Thursdays 6-7pm" does.</summary>
    internal bool HasEnds => Rule?.LengthAt is not null;

    internal EntryField RuleField => AnchorField == EntryField.DeadlineAnchor ? EntryField.DeadlineRule : EntryField.Cron;

    /// <summary>Whether the timestamp is still where it was last put.</summary>
    internal bool IsAtAnchor
    {
        get
        {
            if (Stamp is null || Anchor is null || Stamp.Day != Anchor.Day)
            {
                return false;
            }

            var timesCount = Series.HasTimes && Stamp.Time is not null && Anchor.Time is not null;
            return !timesCount || Stamp.Time == Anchor.Time;
        }
    }

    /// <summary>The series as a completion at some time sees it. Only a rule that counts from the completion cares.</summary>
    /// <param name="due">The day for which it was due, if that is known.</param>
    internal Series SeriesWhenDone(LocalDate today, LocalDateTime now, LocalDate? due = null)
    {
        var recurrence = Series.Recurrence;
        if (Quota is { } quota)
        {
            var firstOpenDay = quota.With(today).RestsThrough(today).PlusDaysCapped(1);
            return recurrence.Start?.Day >= firstOpenDay ? Series : Series.With(recurrence with { Start = Occurrence.On(firstOpenDay) });
        }

        if (recurrence.Pattern is not FromCompletionPattern pattern)
        {
            return Series;
        }

        // An extra date that is done early is not due again.
        var oneOffs = recurrence.OneOffs is { } all ? all with { Extra = [.. all.Extra.Where(extra => !IsBeingDone(extra))] } : null;
        var fromNow = pattern.AfterCompletion(today, now, due).Through(oneOffs?.Extra ?? []);
        return Series.With(recurrence with { Pattern = fromNow, OneOffs = oneOffs });

        bool IsBeingDone(Occurrence extra) => extra.Day < due || (extra.Day == due && !(extra.At > Stamp?.At && Stamp.Day == due));
    }

    /// <summary>Whether going from one time on to another passes none of the rule's own dates, as a step to an extra one may.</summary>
    internal bool IsOnlyExtraStep(LocalDateTime from, LocalDateTime to) =>
        Series.Recurrence.OneOffs is { Extra.Count: > 0 } && !IsFromCompletion
        && !(Series.WithoutOneOffs().Next(Cursor.After(from), to.Date)?.At <= to);

    /// <summary>The extra occurrences that lie before a time.</summary>
    internal IEnumerable<Occurrence> ExtraBefore(LocalDateTime time) =>
        Series.Recurrence.OneOffs?.ExtraOccurrences().TakeWhile(extra => extra.At < time) ?? [];

    /// <summary>Whether REPEAT_EXCEPT holds a timestamp, and no extra occurrence is there.</summary>
    internal bool IsCalledOff(Timestamp stamp)
    {
        if (Series.Recurrence.OneOffs is not { } oneOffs)
        {
            return false;
        }

        // A day's date may have been moved to a time on that same day.
        var isMovedToATime = AnchorHoldsOwnTime && stamp.Time is null;
        if (OccurrenceAt(stamp) is { } occurrence && !(isMovedToATime && occurrence.HasTime))
        {
            return false;
        }

        var (from, through) = stamp.Time is null || !Series.WithoutOneOffs().HasTimes
            ? (stamp.Day.AtMidnight(), stamp.Day.LastSecond())
            : (stamp.At, stamp.At);
        return oneOffs.CalledOff.EndOfStretch(from, through) is not null;
    }

    internal bool OccursOn(LocalDate day) => Series.Next(Cursor.From(day), day) is not null;

    /// <summary>The occurrence that a timestamp stands for, if any.</summary>
    internal Occurrence? OccurrenceAt(Timestamp stamp)
    {
        if (OccurrenceAtTimeOf(stamp) is { } timed)
        {
            return timed;
        }

        return Series.All(Cursor.From(stamp.Day), stamp.Day).Take(2).ToArray() switch
        {
            // The rule gives only the day, so any time on the timestamp is the user's own.
            [{ HasTime: false } date, ..] => date,

            // A timestamp without a time can mean only one thing on a day with one occurrence.
            [var only] when stamp.Time is null => only,
            _ => null,
        };
    }

    /// <summary>
    /// Where a timestamp lies among the occurrences. A rule of dates compares dates, so for it 24:00 is not the next day.
    /// </summary>
    internal LocalDateTime Position(Timestamp stamp) => Series.HasTimes ? stamp.At : stamp.Day.AtMidnight();

    /// <summary>The time of the occurrence that a timestamp stands for, or else its own <see cref="Position"/>.</summary>
    internal LocalDateTime OccurrenceOrPosition(Timestamp stamp) => OccurrenceAt(stamp)?.At ?? Position(stamp);

    /// <summary>The timestamp for an occurrence. Its time is the rule's, else its own, else the anchor's.</summary>
    /// <remarks>Where a rule mixes dates and times, a time is left over from another occurrence and is not kept.</remarks>
    internal Timestamp StampFor(Occurrence occurrence)
    {
        var takesRulesTime = Series.HasTimes && Follow is null;
        var time = takesRulesTime ? Timestamp.Of(occurrence).Time : Stamp?.Time ?? Anchor?.Time;
        var stamp = Stamp?.MovedTo(occurrence.Day, time) ?? new(occurrence.Day, time);
        return takesRulesTime && HasEnds && stamp.End is null ? stamp.Lasting(LengthAt(occurrence.At)) : stamp;
    }

    /// <summary>The minutes that an occurrence lasts by the rule, if that says.</summary>
    internal int? LengthAt(LocalDateTime local)
    {
        if (Rule?.LengthAt is not { } lengthAt)
        {
            return null;
        }

        var recurrence = Series.Recurrence;
        var start = Occurrence.On(recurrence.Start?.Day ?? local.Date);
        return lengthAt(recurrence.Zones?.ToMeant(local) ?? local, new(start, recurrence.WorkingDays, new()));
    }

    /// <summary>
    /// The anchor for an occurrence. A timestamp's own time stays out of it, so that the user can drop that time.
    /// </summary>
    internal Timestamp AnchorFor(Occurrence occurrence)
    {
        if (AnchorHoldsOwnTime)
        {
            var ownTime = Series.Recurrence.OneOffs!.TimeOfDates;
            return Timestamp.Of(new(occurrence.Day + (ownTime ?? LocalTime.Midnight), HasTime: ownTime is not null));
        }

        return Series.HasTimes || Stamp?.Time is not null ? Timestamp.Of(occurrence) : new(occurrence.Day, Anchor?.Time);
    }

    /// <summary>The track for a new rule, to which the time in the old anchor must not carry over.</summary>
    internal Track WithoutAnchor() => this with { Anchor = null };

    private Occurrence? OccurrenceAtTimeOf(Timestamp stamp)
    {
        if (stamp.Time is null || !Series.HasTimes)
        {
            return null;
        }

        var at = stamp.At;
        var timesOnly = new Cursor(ForDates: at.Date.LastSecond(), ForTimes: at.JustBefore());
        var next = Series.Next(timesOnly, at.Date);
        return next?.At.ToMinute() == at ? next : null;
    }
}
