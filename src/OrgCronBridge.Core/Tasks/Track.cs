using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks;

/// <summary>One timestamp of an entry, with the series that moves it and the anchor that marks its place there.</summary>
/// <param name="StampField"><see cref="EntryField.Scheduled"/> or <see cref="EntryField.Deadline"/>.</param>
/// <param name="AnchorField"><see cref="EntryField.DeadlineAnchor"/> for an independent deadline rule.</param>
public sealed record Track(Series Series, EntryField StampField, Timestamp? Stamp, EntryField AnchorField, Timestamp? Anchor, bool CatchUp)
{
    /// <summary>Null for an interval alone.</summary>
    public Rule? Rule { get; init; }

    /// <summary>REPEAT_INTERVAL, if it bears on this track.</summary>
    public RepeatInterval? Interval { get; init; }

    internal EntryField RuleField => AnchorField == EntryField.DeadlineAnchor ? EntryField.DeadlineRule : EntryField.Cron;

    /// <summary>The occurrence that a completion hands out, or null when there is none.</summary>
    internal Occurrence? AfterCompletion(Situation situation)
    {
        var next = Series.Next(Base(situation));
        return Anchor is null && next is { } first && IsAt(first) ? Series.Next(Cursor.After(first.At)) : next;
    }

    /// <summary>What a completion counts from.</summary>
    internal Cursor Base(Situation situation)
    {
        // An anchor written before the rule gained its time stands for the timestamp on its day.
        var handedOut = Anchor is { Time: null } && Stamp?.Day == Anchor.Day ? Stamp : Anchor;
        return CatchUp && (handedOut ?? Stamp) is { } owed
            ? Cursor.After(Position(owed))
            : situation.AfterNow.OrLater(handedOut is null ? null : Cursor.After(Position(handedOut)));
    }

    /// <summary>Where the occurrences that follow the present timestamp begin.</summary>
    internal Cursor AfterStamp(Situation situation) => Stamp is null
        ? Base(situation)
        : Base(situation).OrLater(Cursor.After(Stamp.Time is null ? Stamp.Day.LastSecond() : Position(Stamp)));

    internal bool OccursOn(LocalDate day) => Series.Next(Cursor.From(day), day) is not null;

    /// <summary>The timestamp for an occurrence. Its time is the rule's, else its own, else the anchor's.</summary>
    /// <remarks>Where a rule mixes dates and times, a time is left over from another occurrence and is not kept.</remarks>
    internal Timestamp StampFor(Occurrence occurrence)
    {
        var time = Series.HasTimes ? Timestamp.Of(occurrence).Time : Stamp?.Time ?? Anchor?.Time;
        return Stamp?.MovedTo(occurrence.Day, time) ?? new(occurrence.Day, time);
    }

    /// <summary>The anchor for an occurrence. A timestamp's own time stays out of it, so that the user can drop that time.</summary>
    internal Timestamp AnchorFor(Occurrence occurrence) =>
        Series.HasTimes || Stamp?.Time is not null ? Timestamp.Of(occurrence) : new(occurrence.Day, Anchor?.Time);

    private bool IsAt(Occurrence occurrence) =>
        Stamp is not null && (occurrence.HasTime ? Stamp.Time is not null && Stamp.At == occurrence.At : Stamp.Day == occurrence.Day);

    // A date rule compares dates, so for it 24:00 is not the next day.
    private LocalDateTime Position(Timestamp stamp) => Series.HasTimes ? stamp.At : stamp.Day.AtMidnight();
}
