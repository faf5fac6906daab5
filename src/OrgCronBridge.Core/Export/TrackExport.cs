using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks;

namespace OrgCronBridge.Core.Export;

/// <summary>Says a track's dates as a rule with exceptions, or failing that as a list.</summary>
/// <remarks>A component has either dates or times, so a track that has both needs two.</remarks>
internal sealed class TrackExport(Schedule schedule, Track track, ExportSettings settings)
{
    private const int YearsListed = 2;
    private const int StepsPerConversion = 40;

    private readonly Situation situation = schedule.Situation;

    public Ahead Ahead { get; } = Ahead.Of(schedule, track);

    /// <summary>The zone in which the rule keeps its time of day, if that is not the local one.</summary>
    public Zones? OwnZones => track.Series.HasTimes ? schedule.Settings.Zones : null;

    /// <summary>The one that goes on furthest comes first, so that it keeps the entry's UID from one export to the next.</summary>
    /// <param name="withPresent">Whether to include the present timestamp.</param>
    public IEnumerable<Component> Components(bool withPresent = true)
    {
        var ahead = withPresent ? Ahead : Ahead with { Dates = Ahead.Dates[1..] };
        return ahead.Dates.Reverse().Select(date => date.HasTime).Distinct().SelectMany(timed => Components(ahead.OfKind(timed), timed));
    }

    /// <summary>The clock for a date that stands by itself.</summary>
    public CalendarClock Clock(bool timed) => Clocks(timed).First();

    private Component[] Components(LocalDateTime[] dates, bool timed)
    {
        var alone = new Component(Clock(timed), Clock(timed).FromLocal(dates[0]));
        return dates.Length == 1 ? [alone] : ByRule(dates, timed, alone) ?? [Listed(dates, Clock(timed))];
    }

    private Component[]? ByRule(LocalDateTime[] dates, bool timed, Component alone)
    {
        foreach (var (ideal, clock, shift, rule) in Fits(dates, timed))
        {
            var whole = new RuleAndExceptions(rule, clock, dates);
            var isFarBehind = whole.IsFarBehind;
            if ((isFarBehind ? new(rule, clock, dates[1..]) : whole).Lay(schedule.Settings.Count is not null) is var (endless, last, count))
            {
                var ended = Ahead.GoesOn ? EndingLater(endless, count, LastDay(ideal)?.LastSecond().Plus(shift)) : EndingAt(endless, last, count);
                return isFarBehind ? [ended, alone] : [ended];
            }
        }

        return null;
    }

    private IEnumerable<(Ideal Ideal, CalendarClock Clock, Period Shift, FittedRule Rule)> Fits(LocalDateTime[] dates, bool timed)
    {
        var own = (track.Rule?.Pattern as RrulePattern)?.Recur;
        foreach (var clock in Clocks(timed))
        {
            if (SteadyShift(dates, clock) is not { } shift)
            {
                continue;
            }

            foreach (var ideal in Ideal.Of(schedule, track))
            {
                foreach (var sample in ideal.Samples(timed, shift))
                {
                    if (FittedRule.To(sample, own, clock.NamesZone, situation.Budget) is { } rule)
                    {
                        yield return (ideal, clock, shift, rule);
                    }
                }
            }
        }
    }

    // UTC has no summer time, so a rule that has it needs the name of its zone.
    private IEnumerable<CalendarClock> Clocks(bool timed)
    {
        if (!timed)
        {
            return [CalendarClock.Dates];
        }

        if (track.Stamp!.Day > Ahead.LastDay)
        {
            return [CalendarClock.Floating];
        }

        var asked = CalendarClock.Like(settings.TimeExample, situation.LocalZone);
        if (OwnZones is { } zones)
        {
            return asked.IsUtc ? [asked, CalendarClock.In(zones)] : [CalendarClock.In(zones)];
        }

        return asked.IsUtc && DateTimeZoneProviders.Tzdb.GetZoneOrNull(settings.ZoneName ?? "") is { } named
            ? [asked, CalendarClock.In(new(named, situation.LocalZone()))]
            : [asked];
    }

    // How far a clock is ahead of the rule's own, if that is the same on all the dates.
    private Period? SteadyShift(LocalDateTime[] dates, CalendarClock clock)
    {
        if (clock.Zones is null || clock.Zones == OwnZones)
        {
            return Period.Zero;
        }

        situation.Budget.Spend(dates.Length * StepsPerConversion);
        var shifts = dates.Select(date => (clock.FromLocal(date).InUtc() - (OwnZones?.ToMeant(date) ?? date).InUtc()).TotalSeconds);
        return shifts.Distinct().Take(2).ToArray() is [var seconds] ? Period.FromSeconds((long)seconds) : null;
    }

    private LocalDate? LastDay(Ideal ideal) =>
        new[] { schedule.Settings.Until, ideal.LastDay() }.Min() is { Year: < 9999 } last ? last : null;

    private Component EndingAt(Component endless, LocalDateTime last, int count)
    {
        var rule = schedule.Settings.Count is null ? Through(endless, last) : endless.Rule! with { Count = count };
        return endless with { Rule = rule, Excluded = [.. endless.Excluded.Where(time => time < last)] };
    }

    private Component EndingLater(Component endless, int countSoFar, LocalDateTime? last)
    {
        var counted = endless.Rule! with { Count = countSoFar + schedule.Settings.Count - Ahead.Dates.Length };
        var endsByDate = last is { } time && new Expansion(counted, endless.Start, situation.Budget).Next(time, WallTime.LastDay) is not null;
        return endless with { Rule = endsByDate ? Through(endless, last!.Value) : counted };
    }

    private Recur Through(Component endless, LocalDateTime last) =>
        endless.Rule! with { Until = endless.Clock.Until(last, situation.LocalZone) };

    private Component Listed(LocalDateTime[] dates, CalendarClock clock)
    {
        var last = Ahead.YearsAfter(LocalDate.Max(situation.Today, dates[0].Date), YearsListed);
        var wanted = dates.TakeWhile((date, index) => date.Date <= last || index < 2).ToArray();

        // An event can have begun long ago. If the list is too long, its past gives way first.
        var tooMany = Math.Min(wanted.Length - Component.MostListed, wanted.Count(date => date.Date < situation.Today) - 1);
        var listed = wanted.Where((_, index) => index == 0 || index > tooMany).Take(Component.MostListed);

        // DTSTART is listed too, since some readers count it only beside an RRULE.
        return new(clock, clock.FromLocal(dates[0])) { Added = [.. listed.Select(clock.FromLocal)] };
    }
}
