using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>One timestamp of an entry, with the series that moves it and the anchor that marks its place there.</summary>
/// <param name="StampField">SCHEDULED, DEADLINE or an event's timestamp.</param>
/// <param name="AnchorField"><see cref="EntryField.DeadlineAnchor"/> for an independent deadline rule.</param>
public sealed record Track(
    Series Series, EntryField StampField, Timestamp? Stamp, EntryField AnchorField, Timestamp? Anchor, bool CatchUp)
{
    /// <summary>Null for an interval alone.</summary>
    public Rule? Rule { get; init; }

    /// <summary>REPEAT_INTERVAL, if it bears on this track.</summary>
    public RepeatInterval? Interval { get; init; }

    /// <summary>
    /// For a timestamp that keeps REPEAT_LEAD from the other: its day, from the other's. The series is the other's too.
    /// </summary>
    internal Func<LocalDate, LocalDate>? Follow { get; init; }

    /// <summary>Under Org's own <c>+</c> repeater, a date that is moved on by hand forgives all that lay before it.</summary>
    internal bool OwesOnlyAfterStamp { get; init; }

    internal bool IsEvent => StampField == EntryField.Event;

    internal bool IsFromCompletion => Series.Recurrence.Pattern is FromCompletionPattern;

    internal EntryField RuleField => AnchorField == EntryField.DeadlineAnchor ? EntryField.DeadlineRule : EntryField.Cron;

    /// <summary>
    /// Whether the timestamp is still where it was last put. A time that only one of the two has makes no difference.
    /// </summary>
    internal bool IsAtAnchor => Stamp is not null && Stamp.Day == Anchor?.Day
        && (!Series.HasTimes || Stamp.Time is null || Anchor.Time is null || Stamp.Time == Anchor.Time);

    /// <summary>The series as a completion at some time sees it. Only a rule that counts from the completion cares.</summary>
    internal Series SeriesWhenDone(LocalDate today, LocalDateTime now) => Series.Recurrence is { Pattern: FromCompletionPattern chain } recurrence
        ? Series.With(recurrence with { Pattern = chain.AfterCompletion(today, now) })
        : Series;

    internal bool OccursOn(LocalDate day) => Series.Next(Cursor.From(day), day) is not null;

    /// <summary>
    /// This track, and then what it may have been before it was given its bounds, days off, shift or zone. The last is the rule
    /// by itself. A date that none of them gives must be from another rule.
    /// </summary>
    internal IEnumerable<Track> WithFewerSettings()
    {
        var whole = Series.Recurrence;
        var unbounded = whole with { Start = whole.Pattern.NeedsStart ? whole.Start : null, Until = null };
        var withoutDaysOff = unbounded with { WorkingDays = new(whole.WorkingDays.Weekend) };
        Recurrence[] simpler =
        [
            unbounded,
            withoutDaysOff,
            unbounded with { Shift = null },
            withoutDaysOff with { Shift = null },
            withoutDaysOff with { Shift = null, Zones = null },
        ];
        return simpler.Select(recurrence => this with { Series = Series.With(recurrence) }).Prepend(this);
    }

    /// <summary>The occurrence that a timestamp is, if any. One without a time is its day's only occurrence.</summary>
    internal Occurrence? OccurrenceAt(Timestamp stamp)
    {
        var at = stamp.At;
        if (stamp.Time is not null && Series.HasTimes
            && Series.Next(new(at.Date.LastSecond(), at.JustBefore()), at.Date) is { } timed && timed.At.ToMinute() == at)
        {
            return timed;
        }

        return Series.All(Cursor.From(stamp.Day), stamp.Day).Take(2).ToArray() switch
        {
            [{ HasTime: false } date, ..] => date,
            [var only] when stamp.Time is null => only,
            _ => null,
        };
    }

    /// <summary>
    /// Where a timestamp lies among the occurrences. A rule of dates compares dates, so for it 24:00 is not the next day.
    /// </summary>
    internal LocalDateTime Position(Timestamp stamp) => Series.HasTimes ? stamp.At : stamp.Day.AtMidnight();

    /// <summary>The timestamp for an occurrence. Its time is the rule's, else its own, else the anchor's.</summary>
    /// <remarks>Where a rule mixes dates and times, a time is left over from another occurrence and is not kept.</remarks>
    internal Timestamp StampFor(Occurrence occurrence)
    {
        var time = Series.HasTimes && Follow is null ? Timestamp.Of(occurrence).Time : Stamp?.Time ?? Anchor?.Time;
        return Stamp?.MovedTo(occurrence.Day, time) ?? new(occurrence.Day, time);
    }

    /// <summary>
    /// The anchor for an occurrence. A timestamp's own time stays out of it, so that the user can drop that time.
    /// </summary>
    internal Timestamp AnchorFor(Occurrence occurrence) =>
        Series.HasTimes || Stamp?.Time is not null ? Timestamp.Of(occurrence) : new(occurrence.Day, Anchor?.Time);
}
