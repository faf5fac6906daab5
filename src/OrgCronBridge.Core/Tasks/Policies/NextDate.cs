using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Which occurrence a completion hands out: the first after the later of now and the anchor.</summary>
/// <remarks>
/// The timestamp is what the user sees and the anchor is a hidden note, so where they disagree the timestamp is heard first.
/// The steps here are those of "Which date comes next" in docs/properties.md.
/// </remarks>
internal sealed class NextDate
{
    private readonly Track track;
    private readonly Situation situation;

    // The occurrence that the timestamp is, and the place in the series that the task was last given.
    private readonly Occurrence? shown;
    private readonly LocalDateTime? place;

    // Whether an app has completed the anchor, and moved the timestamp by its repeater.
    private readonly bool isMovedOn;

    public NextDate(Schedule schedule, Track track)
    {
        situation = schedule.Situation;
        this.track = track = schedule.Entry.State == TaskState.Repeated ? BeforeOrgMovedIt(track) : track;
        shown = track.Stamp is { } stamp ? track.OccurrenceAt(stamp) : null;
        isMovedOn = schedule.PhoneCompletion is not null && (track == schedule.Main || track.Anchor is not null);
        place = isMovedOn ? schedule.PhoneCompletion!.DoneThrough(track) : FindPlace();
    }

    /// <summary>What a completion picks from.</summary>
    public Series Series => track.IsEvent ? track.Series : track.SeriesWhenDone(situation.Today, situation.Now);

    /// <summary>What a completion counts from.</summary>
    public Cursor Base => track switch
    {
        { IsEvent: true, Stamp: { } first } => Cursor.After(track.Position(first)),
        { IsFromCompletion: true } => situation.AfterNow,
        { CatchUp: true } when Owed() is { } owed => Cursor.After(owed),
        _ => Present().OrLater(place is { } given ? Cursor.After(given) : null),
    };

    /// <summary>Where the occurrences that follow the present timestamp begin.</summary>
    public Cursor AfterStamp => track.Stamp switch
    {
        null => Base,
        { Time: null } stamp => Base.OrLater(Cursor.After(stamp.Day.LastSecond())),
        var stamp => Base.OrLater(Cursor.After(Shows()?.At ?? track.Position(stamp))),
    };

    /// <summary>The occurrence that a completion hands out, or null when there is none.</summary>
    public Occurrence? Next()
    {
        var next = Series.Next(Base);
        var isThisOne = next is { } first && !track.IsFromCompletion && first == Shows() && !WasPutOffTo(first);
        return isThisOne ? Series.Next(Cursor.After(next!.Value.At)) : next;
    }

    // Only a + repeater shows where the timestamp stood.
    private static Track BeforeOrgMovedIt(Track track) =>
        track with { Stamp = track.OwesOnlyAfterStamp ? track.Stamp?.OneStepBack() : null };

    private LocalDateTime? FindPlace()
    {
        if (track.Anchor is not { } anchor)
        {
            return null;
        }

        // An anchor written before the rule gained its times stands for the timestamp on its day.
        var isStamps = anchor.Time is null && track.Stamp?.Day == anchor.Day;
        var occurrence = (isStamps ? shown : null) ?? track.OccurrenceAt(anchor);
        var position = occurrence?.At ?? track.Position(isStamps ? track.Stamp! : anchor);

        // The date was put back.
        if (shown?.At < position)
        {
            return shown.Value.At;
        }

        return occurrence is null && IsOfAnEditedRule(anchor) ? null : position;
    }

    // An anchor that is past holds nothing back, whichever rule gave it.
    private bool IsOfAnEditedRule(Timestamp anchor) => anchor.Day >= situation.Today
        && !track.WithFewerSettings().Any(any => Gives(any, anchor));

    private static bool Gives(Track track, Timestamp anchor) =>
        anchor.Time is null ? track.OccursOn(anchor.Day) : track.OccurrenceAt(anchor) is not null;

    // What comes after this is still owed.
    private LocalDateTime? Owed()
    {
        var atStamp = track.Stamp is { } stamp ? shown?.At ?? track.Position(stamp) : (LocalDateTime?)null;
        if (track.OwesOnlyAfterStamp && atStamp is not null)
        {
            return place > atStamp ? place : atStamp;
        }

        // The timestamp beside an ignored anchor is of the old rule too, and says nothing of what is owed.
        return place ?? (track.Anchor is { } ignored ? LocalDateTime.Min(track.Position(ignored), situation.Now) : atStamp);
    }

    // Last night's task, ticked after midnight, is not tonight's.
    private Cursor Present()
    {
        var todayIsOpen = !track.Series.HasTimes
            && track.Stamp is { Time: { } time } stamp
            && stamp.Day < situation.Today
            && new Timestamp(situation.Today, time).At > situation.Now;
        return todayIsOpen ? situation.AfterNow with { ForDates = situation.Today.JustBefore() } : situation.AfterNow;
    }

    // Today's task is today's only occurrence, whatever time was written on it before it had a rule.
    private Occurrence? Shows() =>
        shown ?? (place is null && track.Stamp?.Day == situation.Today ? track.OccurrenceAt(new(situation.Today)) : null);

    // Then the completion is a late one for the anchor, and the occurrence that the timestamp shows is still to do.
    private bool WasPutOffTo(Occurrence occurrence)
    {
        if (place is not { } anchor || isMovedOn)
        {
            return false;
        }

        var now = track.Series.HasTimes ? situation.Now : situation.Today.AtMidnight();
        return track.CatchUp || now.MinutesFrom(occurrence.At) >= now.MinutesFrom(anchor);
    }
}
