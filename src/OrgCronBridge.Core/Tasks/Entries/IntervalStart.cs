using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Chooses what an interval counts from, for an entry that has no REPEAT_START.</summary>
/// <remarks>
/// A start keeps a time only where the interval needs one. Otherwise the series is one of dates, and the timestamp's time stays
/// the user's to change.
/// </remarks>
internal sealed class IntervalStart(Recurrence recurrence, Timestamp? stamp, Timestamp? anchor, Situation situation)
{
    // What the series would be if it counted from today.
    private readonly Series fromToday = new(recurrence with { Start = Occurrence.On(situation.Today) }, situation.Budget);

    /// <summary>For an English rule or an RRULE: the first match on or after the timestamp, else today.</summary>
    public Occurrence ForRule()
    {
        if (stamp is null)
        {
            return FirstMatchFrom(fromToday.HasTimes ? Timestamp.Of(new(situation.Now, HasTime: true)) : new(situation.Today));
        }

        var origin = IsStampFromEarlierRule() ? stamp with { Day = situation.Today } : stamp;
        return IsTimeHeldByZone(origin) ? new(OnSeriesClock(origin), HasTime: true) : FirstMatchFrom(origin);
    }

    /// <summary>For REPEAT_INTERVAL: the timestamp if the rule matches that, else the anchor, the timestamp or today.</summary>
    public Occurrence ForInterval(RepeatInterval interval)
    {
        var date = DateToCountFrom() ?? new Timestamp(situation.Today);
        var origin = date with { Time = date.Time ?? stamp?.Time };
        var at = OnSeriesClock(origin);
        return interval.IsWithinDay || IsTimeHeldByZone(origin) ? new(at, HasTime: true) : Occurrence.On(at.Date);
    }

    private Occurrence FirstMatchFrom(Timestamp origin) =>
        recurrence.Pattern.StartFrom(OnSeriesClock(origin), new(Start: null, recurrence.WorkingDays, situation.Budget));

    // Null for today.
    private Timestamp? DateToCountFrom()
    {
        if (recurrence.Pattern is EveryNthPeriod withRule && stamp is not null)
        {
            if (Matches(withRule.Matches, stamp.Day))
            {
                return stamp;
            }

            if (IsStampFromEarlierRule())
            {
                return null;
            }
        }

        return anchor ?? stamp;
    }

    private bool Matches(Pattern rule, LocalDate day)
    {
        var ruleAlone = fromToday.With(recurrence with { Pattern = rule, Start = rule.NeedsStart ? Occurrence.On(day) : null });
        return ruleAlone.Next(Cursor.From(day), day) is not null;
    }

    // This rule would have written a start along with the anchor, so a date at its anchor was given by another. If it is more
    // than two occurrences away, as after a yearly rule is edited to a weekly one, counting from it would lose all in between.
    private bool IsStampFromEarlierRule()
    {
        if (stamp is null || stamp.Day != anchor?.Day || stamp.Day <= situation.Today)
        {
            return false;
        }

        var daysBetween = fromToday.FirstOfEachDay(Cursor.After(situation.Today.LastSecond()), stamp.Day.PlusDays(-1));
        return daysBetween.Skip(1).Any();
    }

    // An interval alone has no time but the timestamp's, and that is the time which REPEAT_TZ is to hold still.
    private bool IsTimeHeldByZone(Timestamp origin) =>
        recurrence.Pattern is IntervalPattern && recurrence.Zones is not null && origin.Time is not null;

    private LocalDateTime OnSeriesClock(Timestamp origin)
    {
        // A series of dates has no clock, and for it 24:00 is not the next day.
        var hasClock = fromToday.HasTimes || IsTimeHeldByZone(origin);
        if (!hasClock)
        {
            return origin.Day.AtMidnight();
        }

        var canConvert = origin.Time is not null && origin.Day.Year < WallTime.LastDay.Year;
        return canConvert && recurrence.Zones is { } zones ? zones.ToMeant(origin.At) : origin.At;
    }
}
