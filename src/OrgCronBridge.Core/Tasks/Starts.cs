using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks;

/// <summary>Chooses what an interval counts from, for an entry that has no REPEAT_START.</summary>
/// <remarks>
/// A start keeps a time only where the interval needs one. Otherwise the series is one of dates, and the timestamp's time
/// stays the user's to change.
/// </remarks>
internal static class Starts
{
    /// <summary>For REPEAT_INTERVAL: the timestamp if the rule matches that, else the anchor, else the timestamp, else today.</summary>
    public static Occurrence ForInterval(Recurrence recurrence, RepeatInterval interval, Timestamp? stamp, Timestamp? anchor, Situation situation)
    {
        var origin = Origin() ?? new Timestamp(situation.Today);
        origin = origin with { Time = origin.Time ?? stamp?.Time };
        var at = Meant(origin, recurrence, situation);
        return interval.IsWithinDay || IsFixedInZone(recurrence, origin) ? new(at, HasTime: true) : Occurrence.On(at.Date);

        Timestamp? Origin()
        {
            if (recurrence.Pattern is not EveryNthPeriod { Matches: var rule } || stamp is null)
            {
                return anchor ?? stamp;
            }

            var ruleAlone = new Series(recurrence with { Pattern = rule, Start = rule.NeedsStart ? Occurrence.On(stamp.Day) : null }, situation.Budget);
            return ruleAlone.Next(Cursor.From(stamp.Day), stamp.Day) is not null ? stamp
                : IsLeftOver(recurrence, stamp, anchor, situation) ? null
                : anchor ?? stamp;
        }
    }

    /// <summary>For a rule that has its own interval: the first match on or after the timestamp, else today.</summary>
    public static Occurrence ForRule(Recurrence recurrence, Timestamp? stamp, Timestamp? anchor, Situation situation)
    {
        if (stamp is not null && IsLeftOver(recurrence, stamp, anchor, situation))
        {
            stamp = stamp with { Day = situation.Today };
        }

        if (stamp is not null && IsFixedInZone(recurrence, stamp))
        {
            return new(Meant(stamp, recurrence, situation), HasTime: true);
        }

        var origin = stamp ?? (HasTimes(recurrence, situation) ? Timestamp.Of(new(situation.Now, HasTime: true)) : new(situation.Today));
        return recurrence.Pattern.StartFrom(Meant(origin, recurrence, situation), new(null, recurrence.WorkingDays, situation.Budget));
    }

    // This rule would have written a start along with the anchor, so another rule gave the date. If that is periods away, as
    // after a yearly rule is edited to a weekly one, counting from it would lose every occurrence in between.
    private static bool IsLeftOver(Recurrence recurrence, Timestamp stamp, Timestamp? anchor, Situation situation)
    {
        if (stamp.Day != anchor?.Day || stamp.Day <= situation.Today)
        {
            return false;
        }

        var fromToday = new Series(recurrence with { Start = Occurrence.On(situation.Today) }, situation.Budget);
        return Projection.FirstOfEachDay(fromToday, Cursor.After(situation.Today.LastSecond()), stamp.Day.PlusDays(-1)).Skip(1).Any();
    }

    // An interval alone has no time but the timestamp's, and that is the time which the zone is to hold still.
    private static bool IsFixedInZone(Recurrence recurrence, Timestamp origin) =>
        recurrence is { Pattern: IntervalPattern, Zones: not null } && origin.Time is not null;

    private static bool HasTimes(Recurrence recurrence, Situation situation) =>
        new Series(recurrence with { Start = Occurrence.On(situation.Today) }, situation.Budget).HasTimes;

    // The origin on the clock that the series goes by. A series of dates has none, and for it 24:00 is not the next day.
    private static LocalDateTime Meant(Timestamp origin, Recurrence recurrence, Situation situation)
    {
        if (!IsFixedInZone(recurrence, origin) && !HasTimes(recurrence, situation))
        {
            return origin.Day.AtMidnight();
        }

        return origin is { Time: not null, Day.Year: < 9999 } && recurrence.Zones is { } zones ? zones.ToMeant(origin.At) : origin.At;
    }
}
