using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Chooses what an interval counts from, for an entry that has no REPEAT_START.</summary>
/// <remarks>
/// A start keeps a time only where the interval needs one. Otherwise the series is one of dates, and the timestamp's time
/// stays the user's to change.
/// </remarks>
internal sealed class IntervalStart(Recurrence recurrence, Timestamp? stamp, Timestamp? anchor, Situation situation)
{
    private readonly Series fromToday = new(recurrence with { Start = Occurrence.On(situation.Today) }, situation.Budget);

    /// <summary>For REPEAT_INTERVAL: the timestamp if the rule matches that, else the anchor, the timestamp or today.</summary>
    public Occurrence ForInterval(RepeatInterval interval)
    {
        var origin = OriginOfInterval() ?? new Timestamp(situation.Today);
        origin = origin with { Time = origin.Time ?? stamp?.Time };
        var at = Meant(origin);
        return interval.IsWithinDay || IsFixedInZone(origin) ? new(at, HasTime: true) : Occurrence.On(at.Date);
    }

    /// <summary>For a rule that has its own interval: the first match on or after the timestamp, else today.</summary>
    public Occurrence ForRule()
    {
        var origin = stamp switch
        {
            null => fromToday.HasTimes ? Timestamp.Of(new(situation.Now, HasTime: true)) : new(situation.Today),
            _ when IsLeftOver() => stamp with { Day = situation.Today },
            _ => stamp,
        };
        return IsFixedInZone(origin) && stamp is not null
            ? new(Meant(origin), HasTime: true)
            : recurrence.Pattern.StartFrom(Meant(origin), new(null, recurrence.WorkingDays, situation.Budget));
    }

    private Timestamp? OriginOfInterval()
    {
        if (recurrence.Pattern is not EveryNthPeriod { Matches: var rule } || stamp is not { Day: var day })
        {
            return anchor ?? stamp;
        }

        var ruleAlone = fromToday.With(recurrence with { Pattern = rule, Start = rule.NeedsStart ? Occurrence.On(day) : null });
        if (ruleAlone.Next(Cursor.From(day), day) is not null)
        {
            return stamp;
        }

        return IsLeftOver() ? null : anchor ?? stamp;
    }

    // This rule would have written a start along with the anchor, so another rule gave the date. If that is periods away, as
    // after a yearly rule is edited to a weekly one, counting from it would lose every occurrence in between.
    private bool IsLeftOver() => stamp is { Day: var day } && day == anchor?.Day && day > situation.Today
        && fromToday.FirstOfEachDay(Cursor.After(situation.Today.LastSecond()), day.PlusDays(-1)).Skip(1).Any();

    // An interval alone has no time but the timestamp's, and that is the time which the zone is to hold still.
    private bool IsFixedInZone(Timestamp origin) =>
        recurrence is { Pattern: IntervalPattern, Zones: not null } && origin.Time is not null;

    // The origin on the clock that the series goes by. A series of dates has none, and for it 24:00 is not the next day.
    private LocalDateTime Meant(Timestamp origin)
    {
        if (!IsFixedInZone(origin) && !fromToday.HasTimes)
        {
            return origin.Day.AtMidnight();
        }

        return origin is { Time: not null, Day.Year: < 9999 } && recurrence.Zones is { } zones ? zones.ToMeant(origin.At) : origin.At;
    }
}
